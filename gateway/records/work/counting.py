"""From one person's records, which may overlap, to the minutes that they worked, each of them once.

Clock times in the history stand in for the seat that they fall on. An absence takes its minutes out of a
seat, but not out of clock times. Where rows still overlap, the history goes before a seat, and a seat before
a draft.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from operator import attrgetter
from typing import NamedTuple
from zoneinfo import ZoneInfo

from gateway.records.models import DRAFT, WORKED
from shared.documents import Document
from shared.domain.clock import hours, stamp

HISTORY = "history"


class Work(NamedTuple):
    """`break_minutes` is None in a history row that names none. `clocked` marks what the history says."""

    employee: str
    skill: str | None
    start: int
    end: int
    day: date
    shift: str | None = None
    vessel: str | None = None
    source: str = HISTORY
    break_minutes: int | None = None
    despite_absence: int = 0
    clocked: bool = False

    @property
    def minutes(self) -> int:
        return self.end - self.start - (self.break_minutes or 0)

    @property
    def times(self) -> tuple[int, int, int]:
        return self.start, self.end, self.break_minutes or 0

    def overlap(self, start: int, end: int) -> int:
        return max(0, min(self.end, end) - max(self.start, start))

    def part(self, start: int, end: int) -> "Work":
        """Nobody records when the break was, so it is taken to lie in the middle."""
        has_break = start <= (self.start + self.end) // 2 < end
        unpaid = min(self.break_minutes or 0, end - start - 1) if has_break else 0
        return self._replace(start=start, end=end, break_minutes=unpaid)

    def shown(self, zone: ZoneInfo) -> Document:
        return (
            {"employee": self.employee, "skill": self.skill}
            | {"start": stamp(self.start, zone), "end": stamp(self.end, zone), "day": self.day.isoformat()}
            | {"shift": self.shift, "vessel": self.vessel, "source": self.source}
            | {"break_minutes": self.break_minutes or 0, "hours": hours(self.minutes)}
        )


class Away(NamedTuple):
    start: int
    end: int
    key: int


def overlaps(rows: Iterable[Work]) -> bool:
    """Most people's rows do not, and then each counts as it is."""
    reached = -math.inf
    for row in sorted(rows, key=attrgetter("start")):
        if row.start < reached:
            return True
        reached = row.end
    return False


def tangles(rows: Iterable[Work]) -> Iterator[list[Work]]:
    """The rows in order of time, those that overlap together."""
    tangle: list[Work] = []
    reached = 0
    for row in sorted(rows, key=lambda row: (row.start, -row.end)):
        if tangle and row.start >= reached:
            yield tangle
            tangle = []
        tangle.append(row)
        reached = max(reached, row.end)
    if tangle:
        yield tangle


def stand_ins(seat: Work, rows: Iterable[Work]) -> list[Work]:
    """The history rows on a seat, if they begin with it or cover most of it. Any less is other work."""
    on_it = [row for row in rows if row.source == HISTORY and row.overlap(seat.start, seat.end)]
    covered = sum(row.overlap(seat.start, seat.end) for row in on_it)
    is_same = any(row.start == seat.start or (row.shift and row.shift == seat.shift) for row in on_it)
    return on_it if is_same or 2 * covered > seat.end - seat.start else []


def with_clock_times(tangle: Sequence[Work]) -> list[Work]:
    if len(tangle) == 1:
        return list(tangle)
    replaced = {seat: rows for seat in tangle if seat.source != HISTORY and (rows := stand_ins(seat, tangle))}
    work = []
    for row in tangle:
        seats = [seat for seat, rows in replaced.items() if row in rows]
        # Clock times over both halves of a double are parted where the second begins.
        bounds = [row.start, *(max(row.start, seat.start) for seat in seats[1:]), row.end]
        work += [
            _in_place_of(seat, row, start, end, replaced[seat])
            for seat, start, end in zip(seats, bounds, bounds[1:], strict=False)
            if start < end
        ]
        if not seats and row not in replaced:
            work.append(row)
    return work


def less_absences(work: Iterable[Work], absences: Sequence[Away]) -> list[Work]:
    return [
        piece
        for row in work
        for piece in _outside(
            row, [] if row.clocked else [away[:2] for away in absences if away.key > row.despite_absence]
        )
    ]


def counted_once(work: Iterable[Work]) -> list[Work]:
    counted = []
    for tangle in tangles(work):
        kept: list[Work] = []
        for row in sorted(tangle, key=lambda row: (not row.clocked, row.source == DRAFT)):
            kept += _outside(row, [(other.start, other.end) for other in kept])
        counted += kept
    return counted


def _in_place_of(seat: Work, row: Work, start: int, end: int, rows: Sequence[Work]) -> Work:
    if row.break_minutes is not None:
        unpaid = row.part(start, end).break_minutes or 0
    else:
        # Someone who clocks out and in again has shown their break.
        unpaid = (seat.part(start, end).break_minutes or 0) if len(rows) == 1 else 0
    source = seat.source if (start, end, unpaid) == seat.times and seat.source != DRAFT else WORKED
    return seat._replace(
        start=start, end=end, break_minutes=unpaid, skill=row.skill or seat.skill, source=source, clocked=True
    )


def _outside(row: Work, periods: Iterable[tuple[int, int]]) -> list[Work]:
    inside = sorted((start, end) for start, end in periods if start < row.end and row.start < end)
    if not inside:
        return [row]
    pieces, reached = [], row.start
    for start, end in [*inside, (row.end, row.end)]:
        if reached < start:
            pieces.append(row.part(reached, start))
        reached = max(reached, end)
    return pieces
