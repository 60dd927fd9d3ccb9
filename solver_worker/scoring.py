"""What makes one plan better, ahead of the preferences, in a form that can be counted."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from shared.asp.roster import OFF, Roster
from shared.asp.tables import Ints
from shared.domain.shortage import Shortage, Shortfall

# By a field of Score: what each duty adds to it, by person and duty, or each seat, by its number.
Costs = dict[str, Ints]
SHARING = Shortfall._fields


class Score(NamedTuple):
    """Lower is better, and an earlier field counts for more."""

    pins: int
    open_seats: int
    beyond_pool: int
    below_minimum: int
    changes: int
    urgency: int
    disproportion: int
    overtime: int
    penalty: int


class Scorer:
    """Scores a roster as it changes."""

    def __init__(self, roster: Roster) -> None:
        self.roster = roster
        problem, people = roster.problem, roster.facts.people
        # By day: (person, shift, skill or None for any).
        self.pins: defaultdict[int, list[tuple[int, str, str | None]]] = defaultdict(list)
        self.previous: defaultdict[int, list[tuple[int, str, str | None]]] = defaultdict(list)
        for shift in problem.shifts.values():
            for pin in shift.include:
                self.pins[roster.index_of[shift.span.day]].append((people[pin.employee], shift.id, pin.skill))
        for row in sorted(set(problem.previous)):
            index = roster.index_of[problem.shifts[row.shift].span.day]
            self.previous[index].append((people[row.employee], row.shift, row.skill))
        self._shortage = Shortage(problem)
        self._seat_costs: dict[int, Costs] = {}

    def pins_kept(self, index: int) -> Ints:
        """By person and duty."""
        return self._kept(index, self.pins.get(index, []))

    def previous_kept(self, index: int) -> Ints:
        """By person and duty."""
        return self._kept(index, self.previous.get(index, []))

    def most_kept(self, index: int, kept: Ints) -> int:
        """How many pins or previous rows could be kept if nobody stood in anyone's way."""
        return int((kept * self.roster.tables[index].able).max(axis=1, initial=0).sum())

    def duty_costs(self, index: int) -> Costs:
        """The aims that depend on who has which duty."""
        roster, table = self.roster, self.roster.tables[index]
        return {
            "pins": -self.pins_kept(index),
            "open_seats": np.broadcast_to(-(table.duty_roles >= 0).sum(axis=1), table.able.shape),
            "changes": -self.previous_kept(index),
            "overtime": roster.overtime(index)[:, table.duty_tour],
            "penalty": roster.penalty(index),
        }

    def seat_costs(self, index: int) -> Costs:
        """The aims that depend on which seats stay open. Seats are numbered role by role.

        Filling one lowers each, and a role's earlier seats by no less than its later ones.
        """
        if index not in self._seat_costs:
            table, shifts = self.roster.tables[index], self.roster.problem.shifts
            steps = [np.zeros((0, len(SHARING)), dtype=np.int64)]
            for (shift, skill), seats in zip(table.roles, table.seats.tolist(), strict=True):
                left = [self._shortage.shortfall(shifts[shift], skill, people) for people in range(seats + 1)]
                steps.append(np.diff(left, axis=0))
            self._seat_costs[index] = dict(zip(SHARING, np.vstack(steps).T, strict=True))
        return self._seat_costs[index]

    def day_score(self, index: int, duties: Ints, costs: Costs) -> Score:
        people = np.flatnonzero(duties != OFF)
        figures = {aim: int(cost[people, duties[people]].sum()) for aim, cost in costs.items()}
        figures["pins"] += len(self.pins.get(index, []))
        figures["changes"] += len(self.previous.get(index, []))
        figures["open_seats"] += int(self.roster.tables[index].seats.sum())
        return Score(**figures, **self._shortfall(index, duties, figures["open_seats"]))

    def score(self, indexes: Iterable[int] | None = None, with_penalty: bool = True) -> Score:
        """Of the whole roster, or of some whole weeks. The penalty is much the slowest part to count."""
        roster = self.roster
        indexes = list(range(len(roster.tables)) if indexes is None else indexes)
        figures = dict.fromkeys(Score._fields, 0)
        for index in indexes:
            open_seats = int((roster.tables[index].seats - roster.filled(index)).sum())
            figures["open_seats"] += open_seats
            figures["pins"] += self._lost(index, self.pins.get(index, []))
            figures["changes"] += self._lost(index, self.previous.get(index, []))
            for aim, amount in self._shortfall(index, roster.duty[index], open_seats).items():
                figures[aim] += amount
        for week in weeks_of(roster, indexes):
            allowed = np.maximum(roster.due(week[0]), roster.week_minutes(week[0], without=week))
            figures["overtime"] += int(
                np.maximum(roster.week_minutes(week[0], without=[]) - allowed, 0).sum()
            )
        if with_penalty and roster.has_soft_rules:
            figures["penalty"] = self._penalty(indexes)
        return Score(**figures)

    def _penalty(self, indexes: list[int]) -> int:
        """What each day adds to those before it."""
        roster, duties, total = self.roster, self.roster.duty.copy(), 0
        roster.clear(indexes)
        for index in indexes:
            people = np.flatnonzero(duties[index] != OFF)
            total += int(roster.penalty(index)[people, duties[index, people]].sum())
            roster.set_day(index, duties[index])
        return total

    def _shortfall(self, index: int, duties: Ints, open_seats: int) -> dict[str, int]:
        if not open_seats:
            return dict.fromkeys(SHARING, 0)
        seats = self.roster.tables[index].seats
        is_open = place_in_role(seats) >= np.repeat(self.roster.filled(index, duties), seats)
        return {aim: -int(cost[is_open].sum()) for aim, cost in self.seat_costs(index).items()}

    def _kept(self, index: int, wishes: list[tuple[int, str, str | None]]) -> Ints:
        table = self.roster.tables[index]
        kept = np.zeros(table.able.shape, dtype=np.int64)
        if wishes:
            granting: defaultdict[tuple[str, str | None], list[int]] = defaultdict(list)
            for number, duty in enumerate(table.duties):
                for shift, skill in duty:
                    granting[shift, skill].append(number)
                    granting[shift, None].append(number)
            for person, shift, role in wishes:
                kept[person, granting[shift, role]] += 1
        return kept

    def _lost(self, index: int, wishes: list[tuple[int, str, str | None]]) -> int:
        duties, chosen = self.roster.tables[index].duties, self.roster.duty[index]
        return sum(
            bool(chosen[person] == OFF)
            or not any(s == shift and skill in (None, k) for s, k in duties[chosen[person]])
            for person, shift, skill in wishes
        )


def place_in_role(seats: Ints) -> Ints:
    """For each seat, numbered role by role: how many of its role's come before it."""
    return np.arange(seats.sum()) - np.repeat(np.cumsum(seats) - seats, seats)


def weeks_of(roster: Roster, indexes: Iterable[int] | None = None, offset: int = 0) -> list[list[int]]:
    """The days' indexes, week by week. With an offset, the weeks start that many days before Monday."""
    weeks = defaultdict(list)
    for index in range(len(roster.tables)) if indexes is None else indexes:
        weeks[(roster.day_numbers[index] + offset) // 7].append(index)
    return list(weeks.values())
