"""Moving a shortage to the day that bears it better, which no single day would do.

The week's linear program says how many people each role should have, and the days are then matched to that.
It takes a fraction of the time of a dive.
"""

import math
from collections.abc import Callable

import numpy as np

from shared.domain.shortage import PROPORTION_SCALE
from solver_worker.day.proposals import Day
from solver_worker.look_ahead.diving import MOST_VARIABLES, WORTH, weighed
from solver_worker.programs.relaxation import Relaxation, TooManyVariablesError, empty_days
from solver_worker.scoring import Score, Scorer

SEATS = "open_seats", "beyond_pool", "below_minimum"
# Less than this much disproportion is not worth a program, nor less than this share of it a pass.
LEAST_DISPROPORTION, LEAST_GAIN = PROPORTION_SCALE // 2, 0.05


def may_share_better(score: Score) -> bool:
    is_grave = score.beyond_pool or score.below_minimum or score.urgency
    return bool(is_grave or score.disproportion >= LEAST_DISPROPORTION)


class Outlook:
    """What the linear program expects of the roster's days. It holds among their neighbours as they stand."""

    def __init__(self, scorer: Scorer, should_stop: Callable[[], bool]) -> None:
        self._scorer, roster = scorer, scorer.roster
        self._expected: dict[str, float] = {}
        duties, indexes = roster.duty.copy(), range(len(roster.tables))
        try:
            model = Relaxation(
                scorer, empty_days(roster, indexes), should_stop, True, MOST_VARIABLES, shares=True
            )
            values, _ = model.program.minimise(weighed(model))
        except TooManyVariablesError:
            return
        finally:
            roster.set_all(duties)
        if values is not None:
            self._expected = {
                aim: getattr(model.offsets, aim) + model.objectives[aim] @ values for aim in WORTH
            }
            self._days = [model.fractions(values, index) for index in indexes]

    def promises_seats(self, score: Score) -> bool:
        """Fewer open, or fewer that matter most."""
        expected = tuple(math.ceil(self._expected.get(aim, score.open_seats) - 0.01) for aim in SEATS)
        return bool(self._expected) and expected < tuple(getattr(score, aim) for aim in SEATS)

    def promises_anything(self, score: Score) -> bool:
        return bool(self._expected) and (
            self.promises_seats(score)
            or self._expected["urgency"] < score.urgency - 0.5
            or self._expected["disproportion"] < (1 - LEAST_GAIN) * score.disproportion
        )

    def follow(self) -> bool:
        roster = self._scorer.roster
        roster.clear(range(len(roster.tables)))
        for index, (filled, shares) in enumerate(self._days):
            day = Day(self._scorer, index)
            # Remainders are carried from role to role, so that a shift's total is rounded once.
            seats = np.diff(np.rint(np.cumsum(filled)), prepend=0).astype(np.int64)
            roster.set_day(index, day.fill_up_to(seats, (1 - shares + day.levelling) / 2))
        return True
