"""A plan that is being worked on, with who could take what at each moment."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence

import numpy as np

from shared.asp.facts import Facts, day_number, duties_of
from shared.asp.tables import Flags, Ints, derive_tables
from shared.domain.problem import Assignment
from shared.watch import Watch

OFF = -1


class Roster:
    """People are numbered as in `facts`, and days by their place in `tables`.

    It applies the tables and so knows no rule about a whole team; clingo has the last word on a plan.
    """

    def __init__(self, facts: Facts, watch: Watch | None = None) -> None:
        self.facts, self.problem = facts, facts.problem
        self.tables = derive_tables(facts, watch or Watch())
        self.index_of = {table.day: index for index, table in enumerate(self.tables)}
        self.regular = np.array(
            [person.regular_minutes for person in self.problem.employees.values()], dtype=np.int64
        )
        self.duty = np.full((len(self.tables), len(self.regular)), OFF)
        self._duty_numbers = [
            {duty: number for number, duty in enumerate(table.duties)} for table in self.tables
        ]

        # Minutes by day and person, for the days with shifts and those of the history within their reach.
        self.day_numbers = [day_number(table.day) for table in self.tables]
        near = {day + offset for day in self.day_numbers for offset in range(-facts.reach, facts.reach + 1)}
        history = [(day_number(row.span.day), row) for row in self.problem.history]
        self._calendar = sorted(near & {day for day, _ in history} | set(self.day_numbers))
        self._place = {day: place for place, day in enumerate(self._calendar)}
        self._history = np.zeros((len(self._calendar), len(self.regular)), dtype=np.int64)
        for day, row in history:
            if day in self._place:
                self._history[self._place[day], facts.people[row.employee]] += row.span.minutes
        self._minutes = self._history.copy()
        self._tour = np.full_like(self.duty, OFF)

    def set_day(self, index: int, duties: Ints) -> None:
        """Give each person a duty's number, or OFF."""
        table, place = self.tables[index], self._place[self.day_numbers[index]]
        self.duty[index] = duties
        self._tour[index] = np.append(table.duty_tour, OFF)[duties]
        self._minutes[place] = self._history[place] + np.append(table.tour_minutes, 0)[self._tour[index]]

    def set_all(self, duties: Ints) -> None:
        for index, day in enumerate(duties):
            self.set_day(index, day)

    def load(self, plan: Iterable[Assignment]) -> None:
        """Take over a plan. A duty that nobody may have is left out."""
        duties = np.full_like(self.duty, OFF)
        for (person, day), duty in duties_of(self.problem, plan).items():
            index = self.index_of[day]
            duties[index, self.facts.people[person]] = self._duty_numbers[index].get(duty, OFF)
        self.set_all(duties)

    def plan(self, indexes: Iterable[int] | None = None) -> list[Assignment]:
        """The assignments of all days, or of some."""
        people = self.facts.people.keys
        return [
            Assignment(shift, people[person], skill)
            for index in (range(len(self.tables)) if indexes is None else indexes)
            for person, duty in enumerate(self.duty[index].tolist())
            if duty != OFF
            for shift, skill in self.tables[index].duties[duty]
        ]

    def plan_near(self, index: int) -> list[Assignment]:
        """The assignments that can matter to one day: those within reach, and earlier heavy turns."""
        today, reach, skills = self.day_numbers[index], self.facts.reach, self.problem.skills
        first, end = (
            bisect_left(self.day_numbers, today - reach),
            bisect_right(self.day_numbers, today + reach),
        )
        return [row for row in self.plan(range(first)) if skills[row.skill].heavy] + self.plan(
            range(first, end)
        )

    def used(self, first: int, last: int, in_days: bool = False, without: Sequence[int] = ()) -> Ints:
        """Each person's minutes or days from one day number to another, but for the plan on some days."""
        start, end = bisect_left(self._calendar, first), bisect_right(self._calendar, last)
        minutes = self._minutes[start:end].copy()
        for index in without:
            if first <= self.day_numbers[index] <= last:
                place = self._place[self.day_numbers[index]]
                minutes[place - start] = self._history[place]
        return (minutes > 0 if in_days else minutes).sum(axis=0)

    def week_minutes(self, index: int, without: Sequence[int] | None = None) -> Ints:
        """Each person's minutes in a day's week, but for the plan on that day, or on the days given."""
        monday = self.day_numbers[index] - self.day_numbers[index] % 7
        return self.used(monday, monday + 6, without=[index] if without is None else without)

    def overtime(self, index: int) -> Ints:
        """By person and tour: the overtime that it would add to all their other work."""
        left = np.maximum(self.regular - self.week_minutes(index), 0)
        return np.maximum(self.tables[index].tour_minutes - left[:, None], 0)

    def open_tours(self, index: int) -> Flags:
        """By person and tour: whether their work on the other days leaves room for it."""
        table = self.tables[index]
        room = np.full(len(self.regular), table.tour_minutes.max(initial=0))
        for period in table.periods:
            left = period.caps - self.used(period.first, period.last, period.in_days, without=[index])
            room = np.where(left > 0, room, 0) if period.in_days else np.minimum(room, left)
        is_open = table.tour_minutes <= room[:, None]
        for other, pairs in table.clashes.items():
            working = self._tour[other] != OFF
            is_open[working] &= ~pairs.T[self._tour[other][working]]
        return is_open

    def able(self, index: int) -> Flags:
        """By person and duty: whether they could have it in place of their own that day."""
        table = self.tables[index]
        return table.able & self.open_tours(index)[:, table.duty_tour]

    def filled(self, index: int, duties: Ints | None = None) -> Ints:
        """How many people each of a day's roles has."""
        duties = self.duty[index] if duties is None else duties
        roles = self.tables[index].duty_roles[duties[duties != OFF]]
        return np.bincount(roles[roles >= 0], minlength=len(self.tables[index].roles))
