"""A plan that is being worked on, with who could take what at each moment."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from shared.asp.facts import Facts, day_number, duties_of
from shared.asp.penalties import Penalties
from shared.asp.standings import Measures
from shared.asp.tables import OFF, Flags, Ints, Period, derive_tables
from shared.asp.workload import Workload
from shared.domain.problem import Assignment
from shared.watch import Watch

__all__ = ["OFF", "Roster"]


class Roster:
    """People are numbered as in `facts`, and days by their place in `tables`.

    It applies the tables and so knows no rule about a whole team; clingo has the last word on a plan.
    """

    def __init__(self, facts: Facts, watch: Watch | None = None) -> None:
        self.facts, self.problem = facts, facts.problem
        self.people = len(self.problem.employees)
        self.tables = derive_tables(facts, watch or Watch())
        self.index_of = {table.day: index for index, table in enumerate(self.tables)}
        self.day_numbers = [day_number(table.day) for table in self.tables]
        self.work = Workload(facts, self.tables)
        # By day and person: their duty, its tour, and the skills of its two roles or -1.
        self.duty = np.full((len(self.tables), self.people), OFF)
        self.tour = np.full_like(self.duty, OFF)
        self.skills = np.full((*self.duty.shape, 2), -1, dtype=np.int16)
        self.has_soft_rules = any(table.shapes["weight"] for table in self.tables)
        self._duty_numbers = [
            {duty: number for number, duty in enumerate(table.duties)} for table in self.tables
        ]

    def set_day(self, index: int, duties: Ints) -> None:
        """Give each person a duty's number, or OFF."""
        table = self.tables[index]
        self.duty[index] = duties
        self.tour[index] = np.append(table.duty_tour, OFF)[duties]
        self.skills[index] = table.duty_skills[duties]
        self.work.set_day(index, self.tour[index])

    def set_all(self, duties: Ints) -> None:
        for index, day in enumerate(duties):
            self.set_day(index, day)

    def clear(self, indexes: Iterable[int]) -> None:
        for index in indexes:
            self.set_day(index, np.full(self.people, OFF))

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
        """The assignments that can matter to one day: those within the horizon, and earlier heavy turns."""
        today, horizon, skills = self.day_numbers[index], self.facts.horizon, self.problem.skills
        first = bisect_left(self.day_numbers, today - horizon)
        near = self.plan(range(first, bisect_right(self.day_numbers, today + horizon)))
        return [row for row in self.plan(range(first)) if skills[row.skill].heavy] + near

    def due(self, index: int) -> Ints:
        """Each person's minutes in a day's week."""
        return self.work.due(self.day_numbers[index])

    def week_minutes(self, index: int, without: Sequence[int] | None = None) -> Ints:
        """Each person's minutes in a day's week, but for the plan on that day, or on the days given."""
        monday = self.day_numbers[index] - self.day_numbers[index] % 7
        return self.work.minutes(monday, monday + 6, [index] if without is None else without)

    def overtime(self, index: int) -> Ints:
        """By person and tour: the overtime that it would add to all their other work."""
        left = np.maximum(self.due(index) - self.week_minutes(index), 0)
        return np.maximum(self.tables[index].tour_minutes - left[:, None], 0)

    def left_of(self, period: Period, without: Sequence[int] = ()) -> Ints:
        """What each person has left of a cap. Below zero for someone past it."""
        work, first, last = self.work, period.first, period.last
        if period.unit == "minutes":
            return period.caps - work.minutes(first, last, without)
        if period.unit != "overtime":
            return period.caps - work.days(
                first, last, without, period.rule if period.unit == "marked" else None
            )
        if not without:
            return period.caps - work.overtime_by_week(first, last).sum(axis=0)
        [index] = without
        this_week = np.maximum(self.week_minutes(index) - self.due(index), 0)
        return (
            period.caps - this_week - work.overtime_by_week(first, last, self.day_numbers[index]).sum(axis=0)
        )

    def uses(self, period: Period, index: int) -> Ints:
        """How much of a cap a day's work takes: by tour, or for overtime by person and tour."""
        table = self.tables[index]
        if period.unit == "overtime":
            return self.overtime(index)
        if period.unit == "marked":
            return self.work.marked_tours(index, period.rule).astype(np.int64)
        return table.tour_minutes if period.unit == "minutes" else np.ones_like(table.tour_minutes)

    def open_tours(self, index: int) -> Flags:
        """By person and tour: whether their work on the other days leaves room for it."""
        table = self.tables[index]
        is_open = np.ones((self.people, len(table.tours)), dtype=bool)
        for period in table.periods:
            if not period.weight and (uses := self.uses(period, index)).any():
                is_open &= uses <= np.maximum(self.left_of(period, [index]), 0)[:, None]
        for stretch in table.stretches:
            if not stretch.weight:
                is_open &= self.work.stretch_days(index, stretch.rest) <= stretch.most_days
        for other, pairs in table.clashes.items():
            working = self.tour[other] != OFF
            is_open[working] &= ~pairs.T[self.tour[other][working]]
        return is_open

    def able(self, index: int) -> Flags:
        """By person and duty: whether they could have it in place of their own that day."""
        table = self.tables[index]
        return table.able & self.open_tours(index)[:, table.duty_tour]

    def barred(self, index: int) -> Ints:
        """The people whose duty that day the tables do not allow."""
        working = np.flatnonzero(self.duty[index] != OFF)
        return working[~self.able(index)[working, self.duty[index, working]]]

    def penalty(self, index: int) -> Ints:
        """By person and duty: what it would add to the soft rules' penalty, over being off."""
        if not self.has_soft_rules:
            return np.zeros(self.tables[index].able.shape, dtype=np.int64)
        return self._penalties.of_day(index)

    def filled(self, index: int, duties: Ints | None = None) -> Ints:
        """How many people each of a day's roles has."""
        duties = self.duty[index] if duties is None else duties
        roles = self.tables[index].duty_roles[duties[duties != OFF]]
        return np.bincount(roles[roles >= 0], minlength=len(self.tables[index].roles))

    @cached_property
    def measures(self) -> Measures:
        return Measures(self)

    @cached_property
    def _penalties(self) -> Penalties:
        return Penalties(self)
