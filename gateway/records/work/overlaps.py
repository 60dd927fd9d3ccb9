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
from gateway.wording import local_moment
from shared.documents import Document
from shared.domain.clock import stamp
from shared.errors import quoted
from shared.language import marked, tr

_SHARES_WORK = marked(
    "the work of {employee} {own} overlaps other work {other}; the minutes that they share count once"
)
_SHARES_SHIFT = marked(
    "the work of {employee} {own} overlaps shift {id} {other}; the minutes that they share count once"
)
_STANDS_IN = marked("the work of {employee} {own} overlaps shift {id} {other}, and counts in its place")
_DURING_ABSENCE = marked("the work of {employee} {own} overlaps an absence {other}, and counts as worked")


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

    def when(period: Work | Away) -> str:
        start, end = (local_moment(stamp(minute, zone)) for minute in (period.start, period.end))
        return tr("from {start} to {end}", start=start, end=end)

    def told(message: str, row: Work, other: Work | Away, shift: str | None = None) -> str:
        return tr(message, employee=quoted(row.employee), own=when(row), other=when(other), id=quoted(shift))

    for person, rows in by_person(work).items():
        for tangle in tangles(rows):
            for row in (row for row in tangle if row.source == HISTORY):
                for other in tangle:
                    if other is row or not row.overlap(other.start, other.end):
                        continue
                    if other.source == HISTORY:
                        yield row, told(_SHARES_WORK, row, other), False
                    elif row not in stand_ins(other, tangle):
                        yield row, told(_SHARES_SHIFT, row, other, other.shift), False
                    elif row.times[:2] != other.times[:2]:
                        yield row, told(_STANDS_IN, row, other, other.shift), True
                for away in absences.get(person, []):
                    if row.overlap(away.start, away.end):
                        yield row, told(_DURING_ABSENCE, row, away), False
