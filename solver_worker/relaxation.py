"""Several days at once as a linear program, built from the rules' tables."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shared.asp.roster import OFF, Roster
from shared.asp.tables import Flags, Ints, Period
from solver_worker.aims import Aims, Score, weeks_of
from solver_worker.linear import Floats, Program


class TooManyVariablesError(Exception):
    """The program would take too long to solve."""


class Relaxation:
    """A variable for each person and duty that `allowed` has on some days, which the roster has empty.

    With `merge`, people whom nothing tells apart share their variables. That gives the same bounds
    sooner, but no plan. `objectives` and `offsets` give the fields of a Score.
    """

    def __init__(
        self,
        aims: Aims,
        allowed: dict[int, Flags],
        should_stop: Callable[[], bool],
        merge: bool = False,
        most_variables: float = math.inf,
    ) -> None:
        roster = self.roster = aims.roster
        self.indexes = sorted(allowed)
        self.program = Program(should_stop)
        costs = {index: aims.costs(index)[:-1] for index in self.indexes}
        periods = list(self._periods())
        weeks = weeks_of(roster, self.indexes)
        regular_left = [np.maximum(roster.regular - roster.week_minutes(week[0]), 0) for week in weeks]

        people = self.kind = np.arange(len(roster.regular))
        self.sizes = np.ones(len(people), dtype=np.int64)
        if merge:
            traits: list[NDArray[Any]] = [
                *(np.packbits(flags, axis=1) for flags in allowed.values()),
                *(cost for day in costs.values() for cost in (day[0], day[2]) if cost.any()),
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
        for period, left in periods:
            self._add_period(period, left[people])
        self.weeks = [
            (
                takes := np.concatenate([self.on[i] for i in week]),
                left[people],
                self._add_overtime(takes, left[people]),
            )
            for week, left in zip(weeks, regular_left, strict=True)
        ]
        self.objectives = [np.zeros(len(self.program.upper)) for _ in Score._fields]
        for index, takes in self.on.items():
            for objective, cost in zip(self.objectives, costs[index], strict=False):
                objective[takes] = cost[people[self.person[takes]], self.duty[takes]]
        self.objectives[-1][len(self.takes) :] = 60
        self.offsets = aims.score(self.indexes)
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
        return values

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
        """Each period over two or more of the days, with what everyone has left of its cap."""
        days = [self.roster.day_numbers[index] for index in self.indexes]
        for index in self.indexes:
            for period in self.roster.tables[index].periods:
                inside = [day for day in days if period.first <= day <= period.last]
                if len(inside) > 1 and inside[0] == self.roster.day_numbers[index]:
                    left = period.caps - self.roster.used(period.first, period.last, period.in_days)
                    yield period, np.clip(left, 0, len(inside) if period.in_days else None)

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
        days = np.array(self.roster.day_numbers)[self.index]
        takes = self.takes[(period.first <= days) & (days <= period.last)]
        factors, limits = (1.0, left) if period.in_days else (self.hours[takes], left / 60)
        self._add_limit(takes, limits, factors, can_bind=self._most(takes, factors) > limits + 1e-9)

    def _add_overtime(self, takes: Ints, regular_left: Ints) -> Ints:
        overtime = self.program.add_variables(np.full(len(self.sizes), np.inf))
        self.program.add_rows(
            self.sizes * regular_left / 60,
            np.concatenate([self.person[takes], np.arange(len(overtime))]),
            np.concatenate([takes, overtime]),
            np.concatenate([self.hours[takes], -np.ones(len(overtime))]),
        )
        return overtime

    def _most(self, takes: Ints, factors: Floats | float) -> Floats:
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
    for index in indexes:
        roster.set_day(index, np.full(len(roster.regular), OFF))
    return {index: roster.able(index) for index in indexes}
