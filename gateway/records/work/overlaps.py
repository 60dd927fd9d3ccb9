"""Where the history overlaps other work or an absence, in words. The ledger counts those minutes once."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from zoneinfo import ZoneInfo

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from gateway.records.models import HistoryRecord
from gateway.records.work.counting import HISTORY, Away, Work, stand_ins, tangles
from gateway.records.work.ledger import LONGEST_OVERHANG, absences_between, by_person, recorded
from gateway.terminal import Terminal, this_minute
from shared.documents import Document
from shared.domain.clock import stamp
from shared.errors import quoted


def overlaps_since(session: Session, terminal: Terminal, first: date) -> list[Document]:
    """Those that may be mistakes. Clock times on a shift that has begun are none."""
    last = session.scalar(select(func.max(HistoryRecord.day)).filter_by(terminal_id=terminal.id))
    if last is None or last < first:
        return []
    days = first - LONGEST_OVERHANG, last + LONGEST_OVERHANG
    found = overlaps_in(
        recorded(session, terminal, *days), absences_between(session, terminal, *days, None), terminal.zone
    )
    return [
        {"employee": row.employee, "day": row.day.isoformat(), "message": message}
        for row, message, stands_in in sorted(found, key=lambda entry: entry[0].start)
        if row.day >= first and not (stands_in and row.start <= this_minute())
    ]


def overlaps_in(
    work: Iterable[Work], absences: Mapping[str, Sequence[Away]], zone: ZoneInfo
) -> Iterator[tuple[Work, str, bool]]:
    """Each history row concerned, a sentence, and whether the row stands in for a seat."""

    def when(start: int, end: int) -> str:
        return f"from {stamp(start, zone)} to {stamp(end, zone)}"

    for person, rows in by_person(work).items():
        for tangle in tangles(rows):
            for row in (row for row in tangle if row.source == HISTORY):
                told = []
                for other in tangle:
                    if other is row or not row.overlap(other.start, other.end):
                        continue
                    what = f"shift {quoted(other.shift)}" if other.source != HISTORY else "other work"
                    what += f" {when(other.start, other.end)}"
                    if other.source == HISTORY or row not in stand_ins(other, tangle):
                        told.append((f"overlaps {what}; the minutes that they share count once", False))
                    elif row.times[:2] != other.times[:2]:
                        told.append((f"overlaps {what}, and counts in its place", True))
                told += [
                    (f"overlaps an absence {when(away.start, away.end)}, and counts as worked", False)
                    for away in absences.get(person, [])
                    if row.overlap(away.start, away.end)
                ]
                for text, stands_in in told:
                    yield row, f"the work of {quoted(person)} {when(row.start, row.end)} {text}", stands_in
