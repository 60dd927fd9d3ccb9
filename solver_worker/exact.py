"""A small problem of several days, solved outright as an integer program."""

from collections.abc import Callable

from solver_worker.aims import Aims
from solver_worker.bounds import Bound
from solver_worker.dive import may_save_seats_or_changes
from solver_worker.relaxation import Relaxation, empty_days

# By the number of variables. Beyond the first size only seats and changes are worth the time.
TINY, SMALL = 400, 1_500
NODES_IF_TINY, NODES_IF_SMALL = 300, 10


def is_worth_solving_outright(aims: Aims, bound: Bound) -> bool:
    score = aims.score()
    if bound.is_met_by(score) and not score.changes:
        return False
    return _variables(aims) <= TINY or (_variables(aims) <= SMALL and may_save_seats_or_changes(aims, bound))


def solve_outright(aims: Aims, should_stop: Callable[[], bool]) -> bool:
    """Improve the roster, one aim after another. Returns whether its Score is proven the best."""
    roster = aims.roster
    before, score = roster.duty.copy(), aims.score()
    indexes = range(len(roster.tables))
    model = Relaxation(aims, empty_days(roster, indexes), should_stop)
    model.program.make_whole(model.takes, NODES_IF_TINY if _variables(aims) <= TINY else NODES_IF_SMALL)
    values, proven = model.values_of(before), True
    for objective, offset in zip(model.objectives, model.offsets, strict=True):
        if len(model.takes) and round(float(objective @ values)) + offset > 0:
            better, is_best = model.program.minimise(objective, start=values)
            values, proven = values if better is None else better, proven and is_best
        model.program.hold(objective, round(float(objective @ values)) + 0.01)
    model.apply(values, indexes)
    if aims.score() >= score:
        roster.set_all(before)
    return proven


def _variables(aims: Aims) -> int:
    return sum(int(table.able.sum()) for table in aims.roster.tables)
