"""Planning a week as its linear program would have it.

This can leave a long shift open to fill two short ones later, which no single day would choose.
"""

from collections import Counter
from collections.abc import Callable

import numpy as np

from shared.domain.shortage import PROPORTION_SCALE
from solver_worker.look_ahead.bounds import Bound
from solver_worker.programs.linear import Floats
from solver_worker.programs.relaxation import Relaxation, TooManyVariablesError, empty_days
from solver_worker.scoring import Scorer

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


def dive(scorer: Scorer, should_stop: Callable[[], bool]) -> bool:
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
        values = model.program.dive(weighed(model), np.concatenate([model.on[index] for index in fixing]))
        if values is None:
            return False
        model.apply(values, fixing)
        indexes = indexes[len(fixing) :]
    return True


def weighed(model: Relaxation) -> Floats:
    """All the aims as one objective."""
    most_urgent = max(1.0, -model.objectives["urgency"].min(initial=0))
    worth = WORTH | {"urgency": WORTH["urgency"] / most_urgent}
    return np.sum([amount * model.objectives[aim] for aim, amount in worth.items()], axis=0)
