"""Which stored record, if any, each row of a batch takes the place of."""

from collections import defaultdict
from collections.abc import Callable, Container, Mapping
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from gateway.database import in_batches
from gateway.records.models import DENIED, AbsenceRecord
from gateway.records.people.leave import is_leave, why
from gateway.records.store.kinds import ABSENCES, HISTORY, LEAVE_REQUESTS, Kind
from gateway.terminal import Terminal
from shared.documents import Document

# An id, or a person, a start and an end, with an absence's kind and reason after them.
Identity = tuple[Any, ...]
Fits = Callable[[Identity, Any], bool]


def stored_for(
    session: Session, terminal: Terminal, kind: Kind, rows: Mapping[Identity, Document]
) -> dict[Identity, Any]:
    """The best fits are paired first, and no record twice."""
    records = select(kind.model).filter_by(terminal_id=terminal.id).order_by(kind.model.key)
    if kind.is_named:
        batches = in_batches(key for (key,) in rows)
        return {
            (row.id,): row
            for ids in batches
            for row in session.scalars(records.where(kind.model.id.in_(ids)))
        }
    if not rows:
        return {}
    starts, ends = ([identity[place] for identity in rows] for place in (1, 2))
    keys = {row["key"] for row in rows.values() if "key" in row}
    by_key = {
        row.key: row
        for batch in in_batches(keys)
        for row in session.scalars(records.where(kind.model.key.in_(batch)))
    }
    records = records.where(kind.model.end_minute > min(starts), kind.model.start_minute < max(ends))
    if kind is LEAVE_REQUESTS:
        records = records.where(kind.model.state != DENIED)
    by_bound = defaultdict(list)
    for record in session.scalars(records):
        by_bound[record.employee, "start", record.start_minute].append(record)
        by_bound[record.employee, "end", record.end_minute].append(record)
    tests: list[Fits] = [_same_period, _same_start] if kind is HISTORY else [_same_period]
    if kind is ABSENCES:
        tests = _absence_tests(
            set(session.scalars(records.where(is_leave()).with_only_columns(AbsenceRecord.key)))
        )
    # Only absences may share a period, so for the others that comes before a key.
    tests.insert(kind is not ABSENCES, lambda row, record: record.key == rows[row].get("key"))
    paired: dict[Identity, Any] = {}
    taken = set()
    for fits in tests:
        for row in [identity for identity in rows if identity not in paired]:
            near = by_bound.get((row[0], "start", row[1]), []) + by_bound.get((row[0], "end", row[2]), [])
            near += [by_key[key]] if (key := rows[row].get("key")) in by_key else []
            if record := next((one for one in near if one.key not in taken and fits(row, one)), None):
                paired[row] = record
                taken.add(record.key)
    return paired


def _same_start(row: Identity, record: Any) -> bool:
    return record.start_minute == row[1]


def _same_period(row: Identity, record: Any) -> bool:
    return (record.start_minute, record.end_minute) == row[1:3]


def _absence_tests(leave: Container[int]) -> list[Fits]:
    """`leave` are the absences of granted requests, which a sheet may repeat but does not rewrite."""

    def repeats(row: Identity, record: Any) -> bool:
        return _same_period(row, record) and row[3:] == why(record.document)

    def says_less(row: Identity, record: Any) -> bool:
        given = zip(row[3:], why(record.document), strict=True)
        return _same_period(row, record) and all(ours in (None, stored) for ours, stored in given)

    def says_more(row: Identity, record: Any) -> bool:
        (kind, reason), (stored_kind, stored_reason) = row[3:], why(record.document)
        agrees = stored_kind == kind if stored_kind else stored_reason in (None, reason)
        return _same_period(row, record) and record.key not in leave and agrees

    def corrects(row: Identity, record: Any) -> bool:
        """The same absence, with another start or another end."""
        return record.key not in leave and row[3:] == why(record.document)

    return [repeats, says_less, says_more, corrects]
