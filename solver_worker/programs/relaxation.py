"""Several days at once as a linear program, built from the rules' tables."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.asp.roster import OFF, Roster
from shared.asp.tables import Flags, Ints, Period
from solver_worker.programs.linear import Floats, Program
from solver_worker.scoring import Score, Scorer, place_in_role, weeks_of

# How often a plan that breaks a rule which has no rows is ruled out and sought again.
MOST_CUTS = 25
# Counting a week in units of fewer minutes than this gains too little.
SHORTEST_UNIT = 60


class TooManyVariablesError(Exception):
    """The program would take too long to solve."""


class Relaxation:
    """A variable for each person and duty that `allowed` has on some days, which the roster has empty.

    With `merge`, people whom nothing tells apart share their variables. That gives the same bounds
    sooner, but no plan. `objectives` and `offsets` give the fields of a Score: those of a shortage's sharing
    only with `shares`, and the penalty as if each duty were the only one.
    """

    def __init__(
        self,
        scorer: Scorer,
        allowed: dict[int, Flags],
        should_stop: Callable[[], bool],
        merge: bool = False,
        most_variables: float = math.inf,
        shares: bool = False,
    ) -> None:
        roster = self.roster = scorer.roster
        self.indexes = sorted(allowed)
        self.program = Program(should_stop)
        costs = {index: scorer.duty_costs(index) for index in self.indexes}
        periods = list(self._periods())
        weeks = weeks_of(roster, self.indexes)
        regular_left = [np.maximum(roster.due(week[0]) - roster.week_minutes(week[0]), 0) for week in weeks]

        people = self.kind = np.arange(roster.people)
        self.sizes = np.ones(len(people), dtype=np.int64)
        if merge:
            traits: list[NDArray[Any]] = [
                *(np.packbits(flags, axis=1) for flags in allowed.values()),
                *(cost for day in costs.values() for cost in (day["pins"], day["changes"]) if cost.any()),
                *(left[:, None] for left in regular_left + [left for _, left in periods]),
            ]
            _, people, self.kind, self.sizes = np.unique(
                np.hstack(traits), axis=0, return_index=True, return_inverse=True, return_counts=True
            )

        if sum(int(flags[people].sum()) for flags in allowed.values()) > most_variables:
            raise TooManyVariablesError
        chosen = [np.nonzero(allowed[index][people]) for index in self.indexes]
        self.person = np.concatenate([person for person, _ in chosen])
        self.duty = np.concatenate([duty for _, duty in chosen])
        self.index = np.repeat(self.indexes, [len(duty) for _, duty in chosen])
        self.takes = self.program.add_variables(self.sizes[self.person])
        self.on = {index: self.takes[self.index == index] for index in self.indexes}
        self.tour = np.concatenate([roster.tables[i].duty_tour[self.duty[self.on[i]]] for i in self.indexes])
        self.hours = (
            np.concatenate([roster.tables[i].tour_minutes[self.tour[self.on[i]]] for i in self.indexes]) / 60
        )

        for index in self.indexes:
            self._add_day(index)
        self._lengths = self._usual_lengths()
        self.weeks = [
            (
                takes := np.concatenate([self.on[i] for i in week]),
                left[people],
                self._add_overtime(takes, left[people]),
            )
            for week, left in zip(weeks, regular_left, strict=True)
        ]
        self._mondays = [roster.day_numbers[week[0]] // 7 * 7 for week in weeks]
        for period, left in periods:
            self._add_period(period, left[people])
        self._seats = {index: self._add_seats(index) for index in self.indexes if shares}
        self.objectives = {aim: np.zeros(len(self.program.upper)) for aim in Score._fields}
        for index, takes in self.on.items():
            for aim in costs[index].keys() - {"overtime"}:
                self.objectives[aim][takes] = costs[index][aim][people[self.person[takes]], self.duty[takes]]
        for index, seats in self._seats.items():
            for aim, cost in scorer.seat_costs(index).items():
                self.objectives[aim][seats] = cost
        for _, _, overtime in self.weeks:
            self.objectives["overtime"][overtime] = 60
        self.offsets = scorer.score(self.indexes, with_penalty=False)
        # Overtime comes only in multiples of this.
        minutes = [roster.tables[index].tour_minutes for index in self.indexes]
        self.minute_step = max(1, int(np.gcd.reduce(np.concatenate(minutes + regular_left))))

    def values_of(self, duties: Ints) -> Floats:
        """A roster's duties as values of the variables."""
        values = np.zeros(len(self.program.upper))
        values[self.takes] = duties[self.index, self.person] == self.duty
        for takes, left, overtime in self.weeks:
            hours = np.bincount(self.person[takes], self.hours[takes] * values[takes], minlength=len(left))
            values[overtime] = np.maximum(hours - left / 60, 0)
        for index, seats in self._seats.items():
            needs = self.roster.tables[index].seats
            values[seats] = place_in_role(needs) < np.repeat(self.roster.filled(index, duties[index]), needs)
        return values

    def best_plan(self, objective: Floats, start: Floats) -> tuple[Floats, bool]:
        """For whole variables: the best legal values found, and whether they are proven the best.

        A stretch has no rows, so a person's week that breaks one is ruled out when it turns up.
        """
        roster = self.roster
        for _ in range(MOST_CUTS):
            values, proven = self.program.minimise(objective, start=start)
            if values is None:
                break
            self.apply(values, self.indexes)
            values, tours = self.values_of(roster.duty), roster.tour.copy()
            barred = {person: index for index in self.indexes for person in roster.barred(index).tolist()}
            roster.clear(self.indexes)
            if not barred:
                return values, proven
            days = np.array(roster.day_numbers)[self.index]
            for person, index in barred.items():
                is_near = np.abs(days - roster.day_numbers[index]) <= roster.facts.memory
                same = self.takes[
                    is_near & (self.person == person) & (self.tour == tours[self.index, person])
                ]
                self.program.add_rows([len(set(self.index[same])) - 1], np.zeros_like(same), same)
        return start, False

    def fractions(self, values: Floats, index: int) -> tuple[Floats, Floats]:
        """Of one day: the people in each role, and by person and duty how much of its tour they work."""
        table, takes = self.roster.tables[index], self.on[index]
        entry, position = np.nonzero(table.duty_roles[self.duty[takes]] >= 0)
        roles = table.duty_roles[self.duty[takes[entry]], position]
        by_kind = np.zeros((len(self.sizes), len(table.tours)))
        np.add.at(
            by_kind, (self.person[takes], self.tour[takes]), values[takes] / self.sizes[self.person[takes]]
        )
        filled = np.bincount(roles, values[takes[entry]], len(table.seats)).astype(float)
        return filled, by_kind[self.kind][:, table.duty_tour]

    def apply(self, values: Floats, indexes: Iterable[int]) -> None:
        """Put some days' whole values into the roster. With `merge`, only the first day's will do."""
        by_kind = np.argsort(self.kind, kind="stable")
        for index in indexes:
            takes = np.repeat(self.on[index], np.round(values[self.on[index]]).astype(np.int64))
            kinds = self.person[takes]
            turn = np.arange(len(takes)) - np.searchsorted(kinds, kinds)
            duties = np.full(len(self.kind), OFF)
            duties[by_kind[np.searchsorted(self.kind[by_kind], kinds) + turn]] = self.duty[takes]
            self.roster.set_day(index, duties)

    def _periods(self) -> Iterator[tuple[Period, Ints]]:
        """Each hard period over two or more of the days, with what everyone has left of its cap."""
        roster = self.roster
        periods = (period for index in self.indexes for period in roster.tables[index].periods)
        for period in {(p.rule, p.unit, p.first, p.last): p for p in periods if not p.weight}.values():
            inside = [
                index for index in self.indexes if period.first <= roster.day_numbers[index] <= period.last
            ]
            # Across a change of policy a cap holds only for those who work on its side.
            if len(inside) > 1 and len({roster.problem.policy_on(roster.tables[i].day) for i in inside}) == 1:
                # Caps that nobody can reach must not tell people apart.
                longest = sum(roster.tables[index].tour_minutes.max(initial=0) for index in inside)
                most = longest if period.unit in ("minutes", "overtime") else len(inside)
                yield period, np.clip(roster.left_of(period), 0, most)

    def _usual_lengths(self) -> list[int]:
        """In minutes: one that divides every duty's, and the one that most seats have, if there are such."""
        seats: Counter[int] = Counter()
        for table in (self.roster.tables[index] for index in self.indexes):
            for shift in self.roster.problem.days[table.day]:
                seats[shift.span.minutes] += shift.seats
        usual = {length for length, count in seats.items() if 2 * count > seats.total()}
        return sorted(length for length in {*usual, math.gcd(*seats)} if length >= SHORTEST_UNIT)

    def _add_seats(self, index: int) -> Ints:
        """A variable for each seat, which can be 1 only as far as its role is filled."""
        table, takes = self.roster.tables[index], self.on[index]
        seats = self.program.add_variables(np.ones(table.seats.sum()))
        entry, position = np.nonzero(table.duty_roles[self.duty[takes]] >= 0)
        self.program.add_rows(
            np.zeros(len(table.seats)),
            np.concatenate(
                [
                    np.repeat(np.arange(len(table.seats)), table.seats),
                    table.duty_roles[self.duty[takes[entry]], position],
                ]
            ),
            np.concatenate([seats, takes[entry]]),
            np.concatenate([np.ones(len(seats)), -np.ones(len(entry))]),
        )
        return seats

    def _add_day(self, index: int) -> None:
        table, takes = self.roster.tables[index], self.on[index]
        entry, position = np.nonzero(table.duty_roles[self.duty[takes]] >= 0)
        self.program.add_rows(table.seats, table.duty_roles[self.duty[takes[entry]], position], takes[entry])
        self._add_limit(takes, np.ones(len(self.sizes)))
        for other, pairs in table.clashes.items():
            if other > index and other in self.on:
                # All the tours that clash with the same tours there exclude each other as well.
                for there in np.unique(pairs[pairs.any(axis=1)], axis=0):
                    here = np.asarray(pairs[:, there].all(axis=1))
                    later = self.on[other]
                    both = np.concatenate([takes[here[self.tour[takes]]], later[there[self.tour[later]]]])
                    self._add_limit(both, np.ones(len(self.sizes)), can_bind=self._most(both, 1.0) > 1)

    def _add_period(self, period: Period, left: Ints) -> None:
        if period.unit == "overtime":
            weeks = zip(self._mondays, self.weeks, strict=True)
            hours = [overtime for monday, (_, _, overtime) in weeks if period.first <= monday <= period.last]
            if hours:
                rows = np.tile(np.arange(len(left)), len(hours))
                self.program.add_rows(self.sizes * left / 60, rows, np.concatenate(hours))
            return
        days = np.array(self.roster.day_numbers)[self.index]
        uses = np.concatenate(
            [self.roster.uses(period, index)[self.tour[self.on[index]]] for index in self.indexes]
        )
        takes = self.takes[(period.first <= days) & (days <= period.last) & (uses > 0)]
        unit = 60 if period.unit == "minutes" else 1
        can_bind = self._most(takes, uses[takes]) > left
        self._add_limit(takes, left / unit, uses[takes] / unit, can_bind)
        if period.unit == "minutes":
            self._add_whole_shifts(takes, left, can_bind)

    def _add_overtime(self, takes: Ints, due_left: Ints) -> Ints:
        overtime = self.program.add_variables(np.full(len(self.sizes), np.inf))
        self.program.add_rows(
            self.sizes * due_left / 60,
            np.concatenate([self.person[takes], np.arange(len(overtime))]),
            np.concatenate([takes, overtime]),
            np.concatenate([self.hours[takes], -np.ones(len(overtime))]),
        )
        self._add_whole_shifts(takes, due_left, np.ones(len(due_left), dtype=bool), overtime)
        return overtime

    def _add_whole_shifts(
        self, takes: Ints, left: Ints, can_bind: Flags, overtime: Ints | None = None
    ) -> None:
        """Shifts come whole: with all of 8 hours, a week of 35 holds four, and a fifth costs 5 hours.

        These rows are the mixed-integer rounding of "hours less overtime are at most `left`".
        """
        for length in self._lengths:
            binds = can_bind & (left % length > 0)
            kept = takes[binds[self.person[takes]]]
            row_of, spare = np.cumsum(binds) - 1, (left % length)[self.person[kept]]
            whole, part = np.divmod(np.rint(60 * self.hours[kept]), length)
            entries = [
                (row_of[self.person[kept]], kept, whole + np.maximum(part - spare, 0) / (length - spare))
            ]
            if overtime is not None:
                entries.append((row_of[binds], overtime[binds], -60 / (length - left[binds] % length)))
            rows, variables, factors = map(np.concatenate, zip(*entries, strict=True))
            self.program.add_rows((left // length * self.sizes)[binds], rows, variables, factors)

    def _most(self, takes: Ints, factors: Floats | Ints | float) -> Floats:
        """By person: the most that these variables can add up to, at one duty a day."""
        most = np.zeros((len(self.indexes), len(self.sizes)))
        np.maximum.at(most, (np.searchsorted(self.indexes, self.index[takes]), self.person[takes]), factors)
        return most.sum(axis=0)

    def _add_limit(
        self, takes: Ints, limits: Floats | Ints, factors: Floats | float = 1.0, can_bind: Flags | None = None
    ) -> None:
        """A row for each person."""
        can_bind = np.ones(len(self.sizes), dtype=bool) if can_bind is None else can_bind
        kept = can_bind[self.person[takes]]
        rows = (np.cumsum(can_bind) - 1)[self.person[takes[kept]]]
        factors = np.broadcast_to(factors, takes.shape)[kept]
        self.program.add_rows((limits * self.sizes)[can_bind], rows, takes[kept], factors)


def empty_days(roster: Roster, indexes: Sequence[int]) -> dict[int, Flags]:
    """Take everyone off these days, and tell who could then have which duty."""
    roster.clear(indexes)
    return {index: roster.able(index) for index in indexes}
