"""Figures that no plan can beat."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solver_worker.day.proposals import Day
from solver_worker.programs.relaxation import Relaxation, TooManyVariablesError, empty_days
from solver_worker.scoring import Score, Scorer

MOST_VARIABLES = 60_000
SLACK = 1e-3


class Bound(NamedTuple):
    """No plan has fewer open seats, and none with that few has fewer minutes of overtime."""

    open_seats: int
    overtime: int

    def is_met_by(self, score: Score) -> bool:
        return (score.open_seats, score.overtime) <= self


NOTHING_LEFT = Bound(0, 0)


def lower_bound(scorer: Scorer, keep_pins: bool, should_stop: Callable[[], bool]) -> Bound | None:
    """For a roster of up to seven days; with `keep_pins`, among the plans that keep them all."""
    roster = scorer.roster
    duties = roster.duty.copy()
    allowed = empty_days(roster, range(len(roster.tables)))
    try:
        if len(allowed) == 1:
            return _by_matching(Day(scorer, 0), keep_pins)
        return _by_relaxation(Relaxation(scorer, allowed, should_stop, True, MOST_VARIABLES), keep_pins)
    except TooManyVariablesError:
        return None
    finally:
        roster.set_all(duties)


def _by_matching(day: Day, keep_pins: bool) -> Bound | None:
    aims = ["pins"] * keep_pins + ["open_seats", "overtime"]
    score = day.score(day.match(np.zeros(day.allowed.shape), aims=aims))
    is_exact = day.exact_fields > Score._fields.index("overtime")
    return Bound(score.open_seats, score.overtime) if is_exact else None


def _by_relaxation(model: Relaxation, keep_pins: bool) -> Bound | None:
    pins, seats, overtime = (model.objectives[aim] for aim in ("pins", "open_seats", "overtime"))
    if not len(model.takes):
        return Bound(model.offsets.open_seats, 0)
    if keep_pins:
        model.program.hold(pins, -model.offsets.pins)
    values, solved = model.program.minimise(seats)
    if values is None or not solved:
        return None
    filled = math.ceil(seats @ values - SLACK)
    model.program.hold(seats, filled)
    values, solved = model.program.minimise(overtime)
    step = model.minute_step
    least = math.ceil(overtime @ values / step - SLACK) * step if values is not None and solved else 0
    return Bound(model.offsets.open_seats + filled, least)
