"""A small problem of several days, solved outright as an integer program."""

from collections.abc import Callable

from solver_worker.look_ahead.bounds import Bound
from solver_worker.look_ahead.diving import may_save_seats_or_changes
from solver_worker.programs.linear import Floats
from solver_worker.programs.relaxation import Relaxation, empty_days
from solver_worker.scoring import SHARING, Scorer

# By the number of variables. Beyond the first size only seats and changes are worth the time.
TINY, SMALL = 400, 1_500
NODES_IF_TINY, NODES_IF_SMALL = 300, 10


def is_worth_solving_outright(scorer: Scorer, bound: Bound) -> bool:
    score = scorer.score(with_penalty=False)
    if bound.is_met_by(score) and not (score.changes or score.open_seats or scorer.roster.has_soft_rules):
        return False
    size = _variables(scorer)
    return size <= TINY or (size <= SMALL and may_save_seats_or_changes(scorer, bound))


def solve_outright(scorer: Scorer, should_stop: Callable[[], bool]) -> Bound | None:
    """Improve the roster, one aim after another. Returns the bound, if that proves one."""
    roster = scorer.roster
    before, score = roster.duty.copy(), scorer.score()
    indexes = range(len(roster.tables))
    model = Relaxation(scorer, empty_days(roster, indexes), should_stop, shares=score.open_seats > 0)
    model.program.make_whole(model.takes, NODES_IF_TINY if _variables(scorer) <= TINY else NODES_IF_SMALL)
    values, proven, bound = model.values_of(before), True, None

    def figure(aim: str, of: Floats) -> int:
        return round(float(model.objectives[aim] @ of)) + getattr(model.offsets, aim)

    def minimised(aim: str) -> tuple[Floats, bool]:
        # The penalty has no floor: a wish that is granted counts below zero.
        can_fall = model.objectives[aim].any() and (aim == "penalty" or figure(aim, values) > 0)
        return model.best_plan(model.objectives[aim], values) if can_fall else (values, True)

    for aim, objective in model.objectives.items():
        if aim in SHARING and not figure("open_seats", values):
            continue
        values, is_best = minimised(aim)
        proven &= is_best
        model.program.hold(objective, round(float(objective @ values)) + 0.01)
        # The bound knows only seats and overtime, so it is taken before any aim between them is held.
        if aim == "open_seats" and proven and not (figure("pins", values) or scorer.previous):
            least, is_best = minimised("overtime")
            bound = Bound(figure("open_seats", values), figure("overtime", least)) if is_best else None
            values = least
    model.apply(values, indexes)
    if scorer.score() >= score:
        roster.set_all(before)
    return bound


def _variables(scorer: Scorer) -> int:
    return sum(int(table.able.sum()) for table in scorer.roster.tables)
