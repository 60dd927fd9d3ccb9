"""Planning a week as its linear program would have it.

This can leave a long shift open to fill two short ones later, which no single day would choose.
"""

from collections import Counter
from collections.abc import Callable

import numpy as np

from solver_worker.aims import Aims, Score
from solver_worker.bounds import Bound
from solver_worker.relaxation import Relaxation, TooManyVariablesError, empty_days

MOST_VARIABLES = 25_000
# What each field of a Score is taken to be worth, in minutes of overtime.
WORTH = Score(pins=3_000_000, open_seats=60_000, changes=3_000, overtime=1)


def may_save_seats_or_changes(aims: Aims, bound: Bound) -> bool:
    """A plan that was handed out is not torn up for the seats that it had open itself."""
    score, roster = aims.score(), aims.roster
    if len(roster.tables) < 2:
        return False
    handed_out = Counter(row.shift for row in set(roster.problem.previous))
    open_before = sum(max(0, roster.problem.shifts[shift].seats - rows) for shift, rows in handed_out.items())
    keepable = sum(aims.most_kept(index, aims.previous_kept(index)) for index in aims.previous)
    return (
        score.open_seats > max(bound.open_seats, open_before) or score.changes > handed_out.total() - keepable
    )


def dive(aims: Aims, should_stop: Callable[[], bool]) -> bool:
    """Fix one day after another. Returns whether it got through; if not, it leaves days empty."""
    indexes = list(range(len(aims.roster.tables)))
    while indexes:
        # A previous plan tells everyone apart, so its program is not merged, and is rounded all at once.
        fixing = indexes if aims.previous else indexes[:1]
        allowed = empty_days(aims.roster, indexes)
        try:
            model = Relaxation(aims, allowed, should_stop, not aims.previous, MOST_VARIABLES)
        except TooManyVariablesError:
            return False
        objective = np.array(WORTH) @ np.array(model.objectives) / 60
        values = model.program.dive(objective, np.concatenate([model.on[index] for index in fixing]))
        if values is None:
            return False
        model.apply(values, fixing)
        indexes = indexes[len(fixing) :]
    return True
