"""What makes one plan better, ahead of the preferences, in a form that can be counted."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from shared.asp.roster import OFF, Roster
from shared.asp.tables import Ints


class Score(NamedTuple):
    """Lower is better, and an earlier field counts for more."""

    pins: int
    open_seats: int
    changes: int
    overtime: int


class Aims:
    """Pins kept, seats filled, rows of `previous` kept and overtime, for a roster as it changes."""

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

    def pins_kept(self, index: int) -> Ints:
        """By person and duty."""
        return self._kept(index, self.pins.get(index, []))

    def previous_kept(self, index: int) -> Ints:
        """By person and duty."""
        return self._kept(index, self.previous.get(index, []))

    def most_kept(self, index: int, kept: Ints) -> int:
        """How many pins or previous rows could be kept if nobody stood in anyone's way."""
        return int((kept * self.roster.tables[index].able).max(axis=1, initial=0).sum())

    def seats_filled(self, index: int) -> Ints:
        """By person and duty."""
        table = self.roster.tables[index]
        return np.broadcast_to((table.duty_roles >= 0).sum(axis=1), table.able.shape)

    def costs(self, index: int) -> list[Ints]:
        """For each field of a Score, by person and duty: what the duty adds to it."""
        overtime = self.roster.overtime(index)[:, self.roster.tables[index].duty_tour]
        return [-self.pins_kept(index), -self.seats_filled(index), -self.previous_kept(index), overtime]

    def day_score(self, index: int, duties: Ints, costs: list[Ints]) -> Score:
        people = np.flatnonzero(duties != OFF)
        seats = int(self.roster.tables[index].seats.sum())
        unstaffed = len(self.pins.get(index, [])), seats, len(self.previous.get(index, [])), 0
        return Score(
            *(
                base + int(cost[people, duties[people]].sum())
                for base, cost in zip(unstaffed, costs, strict=True)
            )
        )

    def score(self, indexes: Iterable[int] | None = None) -> Score:
        """Of the whole roster, or of some whole weeks."""
        roster = self.roster
        indexes = list(range(len(roster.tables)) if indexes is None else indexes)
        pins = sum(self._lost(index, self.pins.get(index, [])) for index in indexes)
        changes = sum(self._lost(index, self.previous.get(index, [])) for index in indexes)
        open_seats = sum(int((roster.tables[index].seats - roster.filled(index)).sum()) for index in indexes)
        overtime = 0
        for week in weeks_of(roster, indexes):
            total = roster.week_minutes(week[0], without=[])
            allowed = np.maximum(roster.regular, roster.week_minutes(week[0], without=week))
            overtime += int(np.maximum(total - allowed, 0).sum())
        return Score(pins, open_seats, changes, overtime)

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
        duties, chosen = self.roster.tables[index].duties, self.roster.duty[index].tolist()
        return sum(
            chosen[person] == OFF
            or not any(s == shift and skill in (None, k) for s, k in duties[chosen[person]])
            for person, shift, skill in wishes
        )


def weeks_of(roster: Roster, indexes: Iterable[int] | None = None, offset: int = 0) -> list[list[int]]:
    """The days' indexes, week by week. With an offset, the weeks start that many days before Monday."""
    weeks = defaultdict(list)
    for index in range(len(roster.tables)) if indexes is None else indexes:
        weeks[(roster.day_numbers[index] + offset) // 7].append(index)
    return list(weeks.values())
