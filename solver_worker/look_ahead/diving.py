"""Planning a week as its linear program would have it.

This can leave a long shift open to fill two short ones later, or move a shortage to the day that bears it
better, which no single day would choose.
"""

from collections import Counter
from collections.abc import Callable

import numpy as np

from shared.domain.shortage import PROPORTION_SCALE
from solver_worker.look_ahead.bounds import Bound
from solver_worker.programs.linear import Floats
from solver_worker.programs.relaxation import Relaxation, TooManyVariablesError, empty_days
from solver_worker.scoring import Score, Scorer

MOST_VARIABLES = 25_000
# What the aims are taken to be worth, in hours of overtime. `urgency` is that of the most urgent seat.
WORTH = {
    "pins": 500_000,
    "open_seats": 20_000,
    "beyond_pool": 4_000,
    "below_minimum": 1_500,
    "changes": 500,
    "urgency": 250,
    "disproportion": 100 / PROPORTION_SCALE,
    "overtime": 1 / 60,
}
# A dive takes time, and rounding loses some of what the program promises.
LEAST_GAIN_IN_PROPORTION = 0.1


def may_save_seats_or_changes(scorer: Scorer, bound: Bound) -> bool:
    """A plan that was handed out is not torn up for the seats that it had open itself."""
    score, roster = scorer.score(with_penalty=False), scorer.roster
    if len(roster.tables) < 2:
        return False
    handed_out = Counter(row.shift for row in set(roster.problem.previous))
    open_before = sum(max(0, roster.problem.shifts[shift].seats - rows) for shift, rows in handed_out.items())
    keepable = sum(scorer.most_kept(index, scorer.previous_kept(index)) for index in scorer.previous)
    return (
        score.open_seats > max(bound.open_seats, open_before) or score.changes > handed_out.total() - keepable
    )


def may_share_better(scorer: Scorer) -> bool:
    """A plan that was handed out is torn up only for a ship that cannot work."""
    score = scorer.score(with_penalty=False)
    return len(scorer.roster.tables) > 1 and bool(
        score.below_minimum if scorer.previous else score.open_seats
    )


def dive(scorer: Scorer, should_stop: Callable[[], bool], for_sharing_alone: bool) -> bool:
    """Fix one day after another. Returns whether it got through; if not, it leaves days empty."""
    indexes, score = list(range(len(scorer.roster.tables))), scorer.score(with_penalty=False)
    while indexes:
        # A previous plan tells everyone apart, so its program is not merged, and is rounded all at once.
        fixing = indexes if scorer.previous else indexes[:1]
        allowed = empty_days(scorer.roster, indexes)
        try:
            model = Relaxation(
                scorer, allowed, should_stop, not scorer.previous, MOST_VARIABLES, score.open_seats > 0
            )
        except TooManyVariablesError:
            return False
        objective = _weighed(model)
        if for_sharing_alone and not _promises_to_share_better(model, objective, score):
            return False
        for_sharing_alone = False
        values = model.program.dive(objective, np.concatenate([model.on[index] for index in fixing]))
        if values is None:
            return False
        model.apply(values, fixing)
        indexes = indexes[len(fixing) :]
    return True


def _weighed(model: Relaxation) -> Floats:
    most_urgent = max(1.0, -model.objectives["urgency"].min(initial=0))
    worth = WORTH | {"urgency": WORTH["urgency"] / most_urgent}
    return np.sum([amount * model.objectives[aim] for aim, amount in worth.items()], axis=0)


def _promises_to_share_better(model: Relaxation, objective: Floats, score: Score) -> bool:
    values, _ = model.program.minimise(objective)
    if values is None:
        return False
    gain = {
        aim: getattr(score, aim) - getattr(model.offsets, aim) - model.objectives[aim] @ values
        for aim in WORTH
    }
    return (
        max(gain["beyond_pool"], gain["below_minimum"], gain["urgency"]) > 0.5
        or gain["disproportion"] > LEAST_GAIN_IN_PROPORTION * score.disproportion
    )
