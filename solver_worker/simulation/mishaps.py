"""What goes otherwise than planned in one run: late ships, other loads and sickness."""

from collections.abc import Hashable
from dataclasses import replace
from datetime import date

import numpy as np

from shared.documents import Document
from shared.domain.clock import DAY, end_minute, first_minute, span_between
from shared.domain.problem import Absence, Problem, Shift
from shared.schemas.reading import join_doubles

DELAY_STEP_MINUTES = 15
MEAN_SPELL_DAYS = 3


class Mishaps:
    """Drawn from the seed and the run's number alone. Each kind has its own stream of chance."""

    def __init__(self, problem: Problem, uncertainty: Document, run: int) -> None:
        self._expected = problem
        delays, loads, health = (
            np.random.default_rng([uncertainty.get("seed", 0), run, stream]) for stream in range(3)
        )
        shifts = {}
        for call in _calls(problem):
            steps = delays.exponential(uncertainty.get("delay_hours", 0) * 60 / DELAY_STEP_MINUTES)
            factor = max(0, loads.normal(1, uncertainty.get("demand", 0)))
            # One rounding for all of a call's shifts keeps a double's halves in step.
            rounding = dict(zip(problem.skills, loads.random(len(problem.skills)), strict=True))
            for shift in call:
                late = _delayed(problem, shift, round(steps) * DELAY_STEP_MINUTES)
                shifts[shift.id] = _loaded(late, factor, rounding)
        self._shifts = join_doubles(shifts)
        self.days = sorted({*problem.days, *(shift.span.day for shift in self._shifts.values())})
        self._sickness = _sickness(problem, self.days, uncertainty.get("sickness", 0), health)

    def known_on(self, today: date) -> Problem:
        """The problem as a planner sees it that day; the very one expected, until something happens."""
        expected = self._expected
        shifts = [
            self._shifts[key] if shift.span.day <= today else shift for key, shift in expected.shifts.items()
        ]
        # Whoever will be ill before tonight's shift is over does not begin it.
        ends = (shift.span.end for shift in shifts if shift.span.day <= today)
        until = max(end_minute(today, expected.zone), max(ends, default=0))
        sick = [spell for spell in self._sickness if spell.start < until]
        if not sick and shifts == list(expected.shifts.values()):
            return expected
        return replace(
            expected,
            shifts={shift.id: shift for shift in sorted(shifts, key=lambda shift: (shift.span, shift.id))},
            absences=(*expected.absences, *sick),
        )


def _calls(problem: Problem) -> list[list[Shift]]:
    """A vessel's shifts of one day share their fate, and so do a double's halves."""
    calls: dict[Hashable, list[Shift]] = {}
    for shift in problem.shifts.values():
        first = problem.shifts[shift.continues] if shift.continues else shift
        calls.setdefault((first.vessel, first.span.day) if first.vessel else first.id, []).append(shift)
    return list(calls.values())


def _delayed(problem: Problem, shift: Shift, minutes: int) -> Shift:
    span = span_between(shift.span.start + minutes, shift.span.end + minutes, problem.zone)
    return replace(shift, span=span._replace(break_minutes=shift.span.break_minutes))


def _loaded(shift: Shift, factor: float, rounding: dict[str, float]) -> Shift:
    """However light its load, a ship needs its minimum."""
    needs = {
        skill: max(shift.least(skill), int(need * factor + rounding[skill]))
        for skill, need in shift.needs.items()
    }
    return replace(shift, needs={skill: need for skill, need in needs.items() if need})


def _sickness(
    problem: Problem, days: list[date], share: float, chance: "np.random.Generator"
) -> list[Absence]:
    """Spells of whole days, such that this share of everyone is ill on an average day."""
    if not share or not days:
        return []
    recovers = min(1 / MEAN_SPELL_DAYS, (1 - share) / share)
    falls_ill = 1 if share == 1 else recovers * share / (1 - share)
    length = (days[-1] - days[0]).days + 1

    def lasts(ends_daily: float) -> int:
        return int(chance.geometric(ends_daily)) if ends_daily else length

    spells = []
    for key in problem.employees:
        first = 0 if chance.random() < share else lasts(min(1, falls_ill))
        while first < length:
            end = min(length, first + lasts(recovers))
            bounds = (first_minute(days[0] + offset * DAY, problem.zone) for offset in (first, end))
            spells.append(Absence(key, next(bounds), next(bounds)))
            first = end + lasts(min(1, falls_ill))
    return spells
