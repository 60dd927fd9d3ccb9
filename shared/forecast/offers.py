"""The forecast week as the market's arrays.

Who is free is told roughly here, as it only sets prices. No plan is judged by it.
"""

import math
from collections import defaultdict
from datetime import date, time

import numpy as np
from numpy.typing import NDArray

from shared.domain.clock import DAY, first_minute, monday_of
from shared.domain.problem import Employee, Problem
from shared.domain.totals import weekly_minutes
from shared.forecast.demand import Hours, Outcome, Outlook, days_ahead
from shared.forecast.market import Floats, Ints, Offers, Staff

Flags = NDArray[np.bool_]
NIGHT_MINUTES = 180
DAY_MINUTES = 1440


class ForecastWeek:
    """The week of the first unknown day: its `known` days, and then those `ahead`."""

    def __init__(self, problem: Problem) -> None:
        self._problem, outlook = problem, Outlook(problem)
        self._number = {key: number for number, key in enumerate(problem.employees)}
        self._skills = {skill: number for number, skill in enumerate([*problem.skills, None])}
        self.ahead = days_ahead(problem)
        self.monday = monday_of(self.ahead[0])
        self.known = [day for day in problem.days if day >= self.monday]
        outcomes = {day: [Outcome(1, outlook.asked(day))] for day in self.known}
        outcomes |= {day: outlook.outcomes(day) for day in self.ahead}
        # By day and offer: the outcome's number, and the hours.
        self.offered = {
            day: sorted({(number, hours) for number, row in enumerate(rows) for hours, _ in row.demand})
            for day, rows in outcomes.items()
        }
        self.working: defaultdict[date, set[str]] = defaultdict(set)
        for row in problem.history:
            self.working[row.span.day].add(row.employee)

        # By person, in minutes.
        worked = weekly_minutes(row for row in problem.history if row.span.day >= self.monday)
        self.worked = np.array([worked[key, self.monday] for key in problem.employees])
        self._due = np.array([problem.working_time.due(key, self.monday) for key in problem.employees])
        lengths = {hours.minutes for rows in self.offered.values() for _, hours in rows}
        self.step = 30 if math.gcd(*lengths) % 60 else 60

        free = {day: self._free(day) for day in outcomes}
        one_of_each = self._sort_into_kinds(list(free.values()))
        self.offers = [self._offers(day, rows, free[day][one_of_each]) for day, rows in outcomes.items()]

    def state(self, planned: int | Ints) -> Ints:
        """By person: their state once the plan has given them so many minutes."""
        left = (self._due - self.worked - planned + self.step // 2) // self.step
        return np.clip(left - self._left[0], 0, len(self._left) - 1)

    def _sort_into_kinds(self, free: list[Flags]) -> Ints:
        """Sets `kind` and `staff`, and returns a person of each kind."""
        problem, day = self._problem, self.ahead[0]
        midnight = first_minute(day, problem.zone)
        holds = np.zeros((len(self._number), len(self._skills)), dtype=bool)
        for number, person in enumerate(problem.employees.values()):
            valid = [skill for skill in person.skills if person.expires.get(skill, math.inf) > midnight]
            holds[number, [self._skills[skill] for skill in (*valid, None)]] = True
        least = np.array(
            [-(problem.working_time.most_overtime(key, day) // self.step) for key in self._number]
        )
        traits = np.column_stack([np.packbits(np.hstack([holds, *free]), axis=1), least])
        _, one, self.kind = np.unique(traits, axis=0, return_index=True, return_inverse=True)
        self._left = np.arange(least.min(), self._due.max() // self.step + 2)
        people = np.zeros((len(one), len(self._left)), dtype=np.float32)
        np.add.at(people, (self.kind, self.state(0)), 1)
        self.staff = Staff(self.step / 60, self._left, _floats(holds[one]), least[one], people)
        return one

    def _offers(self, day: date, outcomes: list[Outcome], free: Flags) -> Offers:
        place = {offer: number for number, offer in enumerate(self.offered[day])}
        seats = np.zeros((len(self._skills), len(place)), dtype=np.float32)
        for number, outcome in enumerate(outcomes):
            for (hours, skill), people in outcome.demand.items():
                seats[self._skills[skill], place[number, hours]] = people * outcome.scale
        return Offers(
            chances=np.array([outcome.chance for outcome in outcomes], dtype=np.float32),
            outcome=np.array([number for number, _ in place], dtype=np.int64),
            steps=np.array([max(1, round(hours.minutes / self.step)) for _, hours in place], dtype=np.int64),
            seats=seats,
            free=_floats(free),
        )

    def _free(self, day: date) -> Flags:
        """By person and offer."""
        problem, midnight = self._problem, first_minute(day, self._problem.zone)
        offered = np.array([hours for _, hours in self.offered[day]]).reshape(-1, len(Hours._fields))
        starts, ends, _, night_minutes = offered.T
        free = np.ones((len(self._number), len(offered)), dtype=bool)
        earliest, latest = midnight + starts.min(initial=0), midnight + ends.max(initial=0)
        for key, start, end, _ in problem.absences:
            if start < latest and earliest < end:
                free[self._number[key]] &= (end - midnight <= starts) | (ends <= start - midnight)
        for number, person in enumerate(problem.employees.values()):
            if person.id in self.working[day] or not person.is_employed_on(day):
                free[number] = False
            if person.no_nights:
                free[number] &= night_minutes < NIGHT_MINUTES
            for start, end in _unavailable(person, day):
                free[number] &= (end <= starts) | (ends <= start)
        return free


def _unavailable(person: Employee, day: date) -> list[tuple[int, int]]:
    """In minutes from this day's midnight."""
    return [
        (midnight + _minute(start), midnight + _minute(end) + DAY_MINUTES * (end <= start))
        for weekday, start, end in person.unavailable
        for offset, midnight in ((-1, -DAY_MINUTES), (0, 0), (1, DAY_MINUTES))
        if (day + offset * DAY).weekday() == weekday
    ]


def _minute(clock: time) -> int:
    return 60 * clock.hour + clock.minute


def _floats(flags: Flags) -> Floats:
    return flags.astype(np.float32)
