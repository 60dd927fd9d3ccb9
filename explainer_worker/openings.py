"""Who could have which duty on a day, given the plan's other days. The tables are built only when needed."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from functools import cached_property

import numpy as np

from explainer_worker.case import Seat
from explainer_worker.judge import Judge, Pair
from explainer_worker.ranking import ranked
from shared.asp.facts import Duty, Facts
from shared.asp.roster import Roster

# A day's table costs about this many times more when the days around it are turned into history.
NARROWING_COST = 5


class DayOpenings:
    """The tables know each person's own rules, and none about a whole team."""

    def __init__(self, judge: Judge, roster: Roster, day: date) -> None:
        self._judge, self._case, self._day = judge, judge.case, day
        index = roster.index_of[day]
        table = roster.tables[index]
        self.people = list(self._case.problem.employees)
        self._person_numbers = judge.facts.people
        self._duty_numbers = {duty: number for number, duty in enumerate(table.duties)}
        self._able = roster.able(index)
        self._overtime = roster.overtime(index)
        self._tours = table.duty_tour
        self._pinned = [person for person in self._case.duties_on(day) if self._case.pins(person, day)]
        self._takers: dict[Seat, list[list[Pair]]] = {}
        self.duties_with: defaultdict[Seat, list[Duty]] = defaultdict(list)
        for duty in table.duties:
            for seat in duty:
                self.duties_with[seat].append(duty)

    def can(self, person: str, duty: Duty) -> bool:
        number = self._duty_numbers.get(duty)
        return number is not None and bool(self._able[self._person_numbers[person], number])

    def _able_for(self, duty: Duty) -> list[str]:
        return [
            self.people[number] for number in np.flatnonzero(self._able[:, self._duty_numbers[duty]]).tolist()
        ]

    def free_for(self, seat: Seat) -> int:
        """Who could have the seat and keep their pins, as a bit for each of `people`."""
        free = np.zeros(len(self.people), dtype=bool)
        for duty in self.duties_with[seat]:
            able = self._able[:, self._duty_numbers[duty]].copy()
            able[[self._person_numbers[key] for key in self._pinned if self._case.unpins(key, duty)]] = False
            free |= able
        return int.from_bytes(np.packbits(free, bitorder="little").tobytes(), "little")

    def takers(self, seat: Seat) -> list[list[Pair]]:
        """Who could take a seat, in groups that would make the same move, each with the best first."""
        if seat not in self._takers:
            duties = self._case.duties_on(self._day)
            groups: defaultdict[tuple[Duty, Duty], list[str]] = defaultdict(list)
            for duty in self.duties_with[seat]:
                for person in self._able_for(duty):
                    own = duties.get(person, ())
                    if seat not in own:
                        groups[own, duty].append(person)
            self._takers[seat] = [
                [(person, duty) for person in self._in_order(people, own, duty)]
                for (own, duty), people in sorted(
                    groups.items(), key=lambda group: self._disturbance(*group[0])
                )
            ]
        return self._takers[seat]

    @cached_property
    def has_reserves(self) -> bool:
        """Whether any seat could be filled without emptying another."""
        duties = self._case.duties_on(self._day)
        able = (self.people[number] for number in np.flatnonzero(self._able.any(axis=1)).tolist())
        return any(person not in duties for person in able) or any(
            self.can(person, duty)
            for person, own in duties.items()
            if len(own) == 1 and own[0][0] in self._case.other_half
            for duty in self.duties_with[own[0]]
            if duty != own
        )

    def _cost(self, person: str, duty: Duty) -> int:
        number = self._duty_numbers.get(duty)
        return 0 if number is None else int(self._overtime[self._person_numbers[person], self._tours[number]])

    def _in_order(self, people: list[str], own: Duty, duty: Duty) -> list[str]:
        """By the preferences where they have been weighed; otherwise by overtime, then the week's hours."""
        standings = {
            person: standing._replace(overtime_minutes=self._cost(person, duty))
            for person in ([] if own else people)
            if (standing := self._judge.standing(person, duty))
        }
        if len(standings) == len(people):
            return ranked(standings, self._case.problem.policy_on(self._day).fair_gap_minutes)
        left = self._case.minutes_left
        return sorted(
            people, key=lambda key: (self._cost(key, duty) - self._cost(key, own), -left(key, self._day))
        )

    @staticmethod
    def _disturbance(own: Duty, duty: Duty) -> tuple[int, int]:
        """A new role on the same shift upsets a person's day less than another shift does."""
        return len(dict(own).keys() - dict(duty).keys()), len(duty)


class Openings:
    def __init__(self, judge: Judge) -> None:
        self._judge = judge
        self._rosters: dict[date, Roster] = {}
        self._days: dict[date, DayOpenings] = {}

    def prepare(self, days: Iterable[date]) -> None:
        """Tables for many days cost less together."""
        wanted = set(days) - self._rosters.keys()
        if not wanted:
            return
        case = self._judge.case
        if len(wanted) * NARROWING_COST >= len(case.problem.days):
            wanted, facts, plan = set(case.problem.days), self._judge.facts, list(case.plan)
        else:
            problem, plan = case.narrowed(wanted, self._judge.facts.reach)
            facts = Facts(problem)
        roster = Roster(facts)
        roster.load(plan)
        self._rosters |= dict.fromkeys(wanted, roster)

    def on(self, day: date) -> DayOpenings:
        if day not in self._days:
            self.prepare([day])
            self._days[day] = DayOpenings(self._judge, self._rosters[day], day)
        return self._days[day]
