"""Moving a shortage to the day that bears it better, which no single day would do.

The week's linear program says how many people each role should have, and the days are then matched to that.
It takes a fraction of the time of a dive.
"""

from collections.abc import Callable

import numpy as np

from shared.domain.shortage import PROPORTION_SCALE
from solver_worker.day.proposals import Day
from solver_worker.look_ahead.diving import MOST_VARIABLES, WORTH, weighed
from solver_worker.programs.relaxation import Relaxation, TooManyVariablesError, empty_days
from solver_worker.scoring import Scorer

# Less than one seat's worth of disproportion is not worth a program, nor less than this share of it a pass.
LEAST_DISPROPORTION, LEAST_GAIN = PROPORTION_SCALE // 2, 0.05


def may_share_better(scorer: Scorer) -> bool:
    score = scorer.score(with_penalty=False)
    is_grave = score.beyond_pool or score.below_minimum or score.urgency
    return len(scorer.roster.tables) > 1 and bool(is_grave or score.disproportion >= LEAST_DISPROPORTION)


def share_anew(scorer: Scorer, should_stop: Callable[[], bool]) -> bool:
    """Returns whether it got through; if not, it leaves the days empty."""
    roster, score = scorer.roster, scorer.score(with_penalty=False)
    indexes = range(len(roster.tables))
    try:
        model = Relaxation(
            scorer, empty_days(roster, indexes), should_stop, True, MOST_VARIABLES, shares=True
        )
    except TooManyVariablesError:
        return False
    values, _ = model.program.minimise(weighed(model))
    if values is None:
        return False
    gain = {
        aim: getattr(score, aim) - getattr(model.offsets, aim) - model.objectives[aim] @ values
        for aim in WORTH
    }
    in_seats = max(gain["beyond_pool"], gain["below_minimum"], gain["urgency"])
    if in_seats < 0.5 and gain["disproportion"] < LEAST_GAIN * score.disproportion:
        return False
    for index in indexes:
        filled, shares = model.fractions(values, index)
        day = Day(scorer, index)
        # Remainders are carried from role to role, so that a shift's total is rounded once.
        seats = np.diff(np.rint(np.cumsum(filled)), prepend=0).astype(np.int64)
        roster.set_day(index, day.fill_up_to(seats, (1 - shares + day.levelling) / 2))
    return True
