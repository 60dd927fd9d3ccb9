"""What the days after the last shift may ask for, going by the weeks before."""

from collections import Counter, defaultdict
from datetime import date
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

from shared.domain.clock import DAY, Span, first_minute, monday_of
from shared.domain.problem import Problem, Worked

WEEK = 7 * DAY
LOOK_BACK = 4 * WEEK
SUNDAY = 6
# Liners keep their weekday and tramps do not, so other days have a say as well.
LEAST_WEEKDAY_SHARE = 0.35
OTHER_DAYS = 16
# Weighing an outcome takes time and memory with the people.
PEOPLE_TIMES_OTHER_DAYS = 20_000


class Hours(NamedTuple):
    """One person's work on some day. `start` and `end` count from that day's midnight."""

    start: int
    end: int
    minutes: int
    night_minutes: int


# How many people work which hours in which role. The history need not name the role.
Demand = Counter[tuple[Hours, str | None]]


class Outcome(NamedTuple):
    """One way that a day may turn out: like `demand`, times `scale`."""

    chance: float
    demand: Demand
    scale: float = 1.0


def days_ahead(problem: Problem) -> list[date]:
    """The rest of the last shift's week. After a Sunday, rest still matters to the Monday."""
    last = max(problem.days)
    return [last + ahead * DAY for ahead in range(1, max(1, SUNDAY - last.weekday()) + 1)]


def has_enough_history(problem: Problem) -> bool:
    """It must reach a week back from the first unknown day, and be more than a few stray rows."""
    first, last = min(problem.days), max(problem.days)
    spans = [row.span for row in problem.history if first - LOOK_BACK < row.span.day <= last]
    asked = sum(shift.seats * shift.span.minutes for shift in problem.shifts.values()) / len(problem.days)
    reaches_back = any(span.day <= last + DAY - WEEK for span in spans)
    return reaches_back and 4 * sum(span.minutes for span in spans) >= asked


class Outlook:
    """The work of the four weeks up to the last shift, and what it suggests for a later day."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        last = max(problem.days)
        self._worked = _worked(problem, last - LOOK_BACK + DAY)
        seen = {day: self._worked[day] for day in self._worked if day <= last}
        for day in problem.days:
            if day > last - LOOK_BACK:
                seen[day] = self._worked[day] + self.asked(day)
        days = (last - back * DAY for back in range((last - min(seen)).days + 1))
        self._seen = _without_thin_weeks({day: seen.get(day, Demand()) for day in days})

    def asked(self, day: date) -> Demand:
        """What the problem's shifts ask for. A double's halves are paired within each role."""
        shifts = self._problem.days[day]
        left = {shift.id: Counter(shift.needs) for shift in shifts}
        midnight, demand = first_minute(day, self._problem.zone), Demand()
        for shift in shifts:
            if shift.continues is not None:
                hours = _hours([self._problem.shifts[shift.continues].span, shift.span], midnight)
                both = left[shift.continues] & left[shift.id]
                demand.update({(hours, skill): seats for skill, seats in both.items()})
                left[shift.continues] -= both
                left[shift.id] -= both
        for shift in shifts:
            hours = _hours([shift.span], midnight)
            demand.update({(hours, skill): seats for skill, seats in left[shift.id].items()})
        return demand

    def outcomes(self, day: date) -> list[Outcome]:
        """The same weekday of earlier weeks, and the latest other days brought to that weekday's size."""
        kind = self._kind(day)
        alike = [demand for seen, demand in self._seen.items() if self._kind(seen) == kind]
        usual = fmean(map(_minutes, alike or self._seen.values()))
        # Work that is already booked for that day is a part of what it will ask for.
        unbooked = 1 - _minutes(self._worked[day]) / usual if usual else 0
        if unbooked <= 0:
            return []
        others = [demand for seen, demand in self._seen.items() if demand and self._kind(seen) != kind]
        others = others[: min(OTHER_DAYS, PEOPLE_TIMES_OTHER_DAYS // len(self._problem.employees))]
        share = _weekday_share(alike, len(others))
        return [
            *(Outcome(share / len(alike), demand, unbooked) for demand in alike if demand),
            *(Outcome((1 - share) / len(others), each, unbooked * usual / _minutes(each)) for each in others),
        ]

    def _kind(self, day: date) -> int:
        return SUNDAY if day in self._problem.holidays else day.weekday()


def _hours(spans: list[Span], midnight: int) -> Hours:
    return Hours(
        min(span.start for span in spans) - midnight,
        max(span.end for span in spans) - midnight,
        sum(span.minutes for span in spans),
        max(span.night_minutes for span in spans),
    )


def _worked(problem: Problem, since: date) -> defaultdict[date, Demand]:
    duties: defaultdict[tuple[date, str], list[Worked]] = defaultdict(list)
    for row in problem.history:
        if row.span.day >= since:
            duties[row.span.day, row.employee].append(row)
    alike = Counter(
        (day, tuple(row.span for row in rows), min(rows, key=lambda row: row.span).skill)
        for (day, _), rows in duties.items()
    )
    worked: defaultdict[date, Demand] = defaultdict(Demand)
    for (day, spans, skill), people in alike.items():
        worked[day][_hours(list(spans), first_minute(day, problem.zone)), skill] += people
    return worked


def _weekday_share(alike: list[Demand], others: int) -> float:
    """A weekday's own past is trusted as far as it has repeated itself, and more than any other day."""
    if not alike:
        return 0
    repeated = [
        (one & other).total() / (one | other).total() for one, other in pairwise(alike) if one or other
    ]
    return max(LEAST_WEEKDAY_SHARE, fmean(repeated or [0]), 2 * len(alike) / (2 * len(alike) + others))


def _without_thin_weeks(days: dict[date, Demand]) -> dict[date, Demand]:
    """A week with under half the work of the fullest was not recorded whole, or was no usual week."""
    weeks: defaultdict[date, list[int]] = defaultdict(list)
    for day, demand in days.items():
        weeks[monday_of(day)].append(_minutes(demand))
    fullest = max(map(sum, weeks.values())) / 7
    return {day: demand for day, demand in days.items() if 2 * fmean(weeks[monday_of(day)]) >= fullest}


def _minutes(demand: Demand) -> int:
    return sum(hours.minutes * people for (hours, _), people in demand.items())
