"""Who could have which duty on a day, given the plan's other days. The tables are built only when needed."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from datetime import date
from functools import cached_property

import numpy as np

from explainer_worker.asking.judge import Judge, Pair
from explainer_worker.asking.ranking import Figures, ranked
from explainer_worker.case import Case, Seat
from shared.asp.facts import Duty, Facts
from shared.asp.review import Breach
from shared.asp.roster import Roster
from shared.asp.standings import Measure
from shared.asp.tables import OFF, Ints

PARTNERS_A_TOUR = 2


class DayOpenings:
    """The tables know each person's own rules, and none about a whole team."""

    def __init__(self, case: Case, roster: Roster, day: date) -> None:
        self._case, self._roster, self._day = case, roster, day
        self._index = index = roster.index_of[day]
        table = roster.tables[index]
        self.people = list(self._case.problem.employees)
        self._person_numbers = roster.facts.people
        self._duty_numbers = {duty: number for number, duty in enumerate(table.duties)}
        self._able = roster.able(index)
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

    def able_for(self, seat: Seat) -> list[str]:
        """Who could have the seat in place of their own work, pinned or not."""
        able = self._able[:, [self._duty_numbers[duty] for duty in self.duties_with[seat]]]
        return [self.people[number] for number in np.flatnonzero(able.any(axis=1)).tolist()]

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
            groups: defaultdict[tuple[Duty, Duty], dict[str, Figures]] = defaultdict(dict)
            for duty in self.duties_with[seat]:
                for person, figures in self._with_figures(duty):
                    own = duties.get(person, ())
                    if seat not in own:
                        groups[own, duty][person] = figures
            margins = [measure.margin for measure in self._measures]
            self._takers[seat] = [
                [(person, duty) for person in ranked(people, margins)]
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

    def is_marked(self, breach: Breach, duty: Duty) -> bool:
        """Whether the duty counts towards the limit that the breach is of."""
        rule = breach.rule if breach.use is None else (breach.rule, breach.use)
        number = self._duty_numbers.get(duty)
        return number is None or bool(self._roster.work.marked_tours(self._index, rule)[self._tours[number]])

    def penalised(self) -> list[str]:
        """Those whose own duty has a price by the soft rules."""
        own = self._penalty[np.arange(len(self.people)), self._roster.duty[self._index]]
        return [self.people[number] for number in np.flatnonzero(own)]

    def added_penalty(self, person: str, duty: Duty) -> int:
        """By their own soft rules, if the person had this duty in place of theirs."""
        own, row = self._case.duty(person, self._day), self._penalty[self._person_numbers[person]]
        return int(row[self._duty_numbers.get(duty, OFF)] - row[self._duty_numbers.get(own, OFF)])

    def partners(self, person: str) -> list[str]:
        """Who could exchange the day's work with someone: for each set of shifts, the cheapest few."""
        case, duties, own = self._case, self._roster.duty[self._index], self._person_numbers[person]
        everyone = np.arange(len(duties))
        able = np.column_stack([self._able, np.ones(len(duties), dtype=bool)])
        could = able[everyone, duties[own]] & able[own, duties] & (duties != duties[own])
        costs = [
            cost[everyone, duties[own]] + cost[own, duties] - cost[everyone, duties]
            for cost in (self._penalty, self._overtime)
        ]
        order = np.lexsort(costs)
        by_tour: defaultdict[tuple[object, ...], list[str]] = defaultdict(list)
        for other in (self.people[number] for number in order[could[order]].tolist()):
            duty = case.duty(other, self._day)
            if not case.pins(other, self._day) and (not duty or duty in self._duty_numbers):
                is_kept = any((shift, other, skill) in case.previous for shift, skill in duty)
                by_tour[is_kept, *dict(duty)].append(other)
        cheapest = [other for others in by_tour.values() for other in others[:PARTNERS_A_TOUR]]
        return [] if case.pins(person, self._day) else cheapest

    @cached_property
    def _overtime(self) -> Ints:
        """By person and duty, with a last column for being off; and so is the penalty."""
        return np.pad(self._roster.overtime(self._index)[:, self._tours], ((0, 0), (0, 1)))

    @cached_property
    def _penalty(self) -> Ints:
        return np.pad(self._roster.penalty(self._index), ((0, 0), (0, 1)))

    @cached_property
    def _measures(self) -> list[Measure]:
        return self._roster.measures.on(self._index)

    def _with_figures(self, duty: Duty) -> Iterator[tuple[str, Figures]]:
        """The able, each with the overtime and the penalty that the move adds, and their measures."""
        new = self._duty_numbers[duty]
        rows = np.flatnonzero(self._able[:, new])
        old = self._roster.duty[self._index, rows]
        figures = [cost[rows, new] - cost[rows, old] for cost in (self._overtime, self._penalty)]
        figures += [measure.values[rows, new if measure.by_turns else 0] for measure in self._measures]
        return zip((self.people[row] for row in rows.tolist()), np.transpose(figures).tolist(), strict=True)

    @staticmethod
    def _disturbance(own: Duty, duty: Duty) -> tuple[int, int]:
        """A new role on the same shift upsets a person's day less than another shift does."""
        return len(dict(own).keys() - dict(duty).keys()), len(duty)


class Openings:
    def __init__(self, judge: Judge) -> None:
        self.judge, self.case = judge, judge.case
        self._rosters: dict[date, Roster] = {}
        self._days: dict[date, DayOpenings] = {}

    def prepare(self, days: Iterable[date]) -> None:
        """Tables for many days cost less together."""
        if wanted := set(days) - self._rosters.keys():
            self._rosters |= dict.fromkeys(wanted, roster_of(self.case, wanted))

    def roster(self, day: date) -> Roster:
        self.prepare([day])
        return self._rosters[day]

    def whole(self) -> Roster:
        """One roster of all the days to explain."""
        days = self.case.days
        if days[0] not in self._rosters or len(self._rosters[days[0]].tables) < len(days):
            self._rosters = dict.fromkeys(days, roster_of(self.case, days))
        return self._rosters[days[0]]

    def on(self, day: date) -> DayOpenings:
        if day not in self._days:
            self._days[day] = DayOpenings(self.case, self.roster(day), day)
        return self._days[day]

    def added_penalty(self, person: str, day: date, duty: Duty) -> int:
        return self.on(day).added_penalty(person, duty) if self.judge.has_soft_rules else 0


def roster_of(case: Case, days: Collection[date]) -> Roster:
    problem, plan = case.narrowed(days)
    facts = case.facts if problem is case.problem else Facts(problem)
    # A share's price depends on which days are planned, and must be the whole problem's.
    facts.remembered.head_starts = case.facts.remembered.head_starts
    facts.remembered.scales = case.facts.remembered.scales
    roster = Roster(facts)
    roster.load(plan)
    return roster
