"""Creating and changing one record."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import count
from typing import Any

from sqlalchemy import select

from gateway.auth.audit import AuditEntry
from gateway.errors import ConflictError
from gateway.records.changes import Change
from gateway.records.models import DENIED, AbsenceRecord, LeaveRecord, ShiftRecord
from gateway.records.people.contracts import changed_person
from gateway.records.people.leave import follow_absences, is_leave, why
from gateway.records.shifts.doubles import settle_doubles
from gateway.records.store.edits import Edit, require_room, write
from gateway.records.store.kinds import (
    ABSENCES,
    EMPLOYEES,
    HISTORY,
    LEAVE_REQUESTS,
    SHIFTS,
    SKILLS,
    Columns,
    Kind,
    Known,
)
from gateway.records.store.listing import find_record, show_record
from gateway.records.store.renaming import rename_skill
from shared.documents import Document
from shared.errors import InputError
from shared.language import tr


def create_record(change: Change, kind: Kind, row: Document) -> Any:
    known = Known.load(change.session, change.terminal)
    if kind is SHIFTS and "id" not in row:
        day = read_row(kind, row | {"id": ""}, known)["day"]
        row = row | {"id": next(free_shift_ids(change, day))}
    columns = read_row(kind, row, known)
    same_start = {key: columns.get(key) for key in ("employee", "start_minute")}
    replaced = (
        _first(change, kind, same_start) if kind is HISTORY and not twin_of(change, kind, columns) else None
    )
    return _save_one(change, known, Edit(kind, replaced, columns))


def update_record(change: Change, kind: Kind, key: int, version: int, fields: Document) -> Any:
    """`fields` may have `from`, the date from which a change of regular hours applies."""
    record = record_at_version(change, kind, key, version)
    if kind is SKILLS and fields.get("id", record.id) != record.id:
        if twin := twin_of(change, kind, fields):
            raise exists_already(kind.describe(fields), key=twin.key)
        rename_skill(change, record, fields["id"])
    elif kind.is_named and fields.get("id", record.id) != record.id:
        raise InputError(tr("id: cannot be changed, since plans and history refer to it"))
    known = Known.load(change.session, change.terminal)
    row = changed_row(kind, record, fields, fields.get("from"), known)
    return _save_one(change, known, Edit(kind, record, read_row(kind, row, known)))


def changed_row(kind: Kind, record: Any, fields: Document, start: date | None, known: Known) -> Document:
    if kind is EMPLOYEES:
        return changed_person(record.document, fields, start, known.today)
    return record.document | fields


def record_at_version(change: Change, kind: Kind, key: int, version: int) -> Any:
    record = find_record(change.session, change.terminal, kind, key)
    if record.version != version:
        current = show_record(change.session, change.terminal, kind, record)
        raise stale(kind.describe(record.document), current)
    return record


def stale(record: str, current: Document | list[Document]) -> ConflictError:
    message = tr(
        "{record} has changed since you read it; look at it again, and repeat your change if it still holds",
        record=record,
    )
    return ConflictError("stale", message, current=current)


def exists_already(record: str, **details: Any) -> ConflictError:
    return ConflictError("exists", tr("the {record} exists already", record=record), **details)


def twin_of(change: Change, kind: Kind, columns: Columns) -> Any:
    """The stored record that these columns would double, if any."""
    identity = {column: columns[column] for column in kind.identity}
    if kind is LEAVE_REQUESTS:
        return _first(change, kind, identity, LeaveRecord.state != DENIED)
    if kind is not ABSENCES:
        return _first(change, kind, identity)
    # Leave and sickness on the same dates are two absences, so that either can be taken back.
    same_dates = (
        select(AbsenceRecord).filter_by(terminal_id=change.terminal.id, **identity).where(~is_leave())
    )
    alike = (
        row for row in change.session.scalars(same_dates) if why(row.document) == why(columns["document"])
    )
    return next(alike, None)


def _first(change: Change, kind: Kind, columns: Columns, *conditions: Any) -> Any:
    records = select(kind.model).filter_by(terminal_id=change.terminal.id, **columns).where(*conditions)
    return change.session.scalar(records.order_by(kind.model.key).limit(1))


def read_row(kind: Kind, row: Document, known: Known) -> Columns:
    try:
        return kind.read(row, known)
    except ValueError as error:
        raise InputError(str(error)) from None


def free_shift_ids(change: Change, day: date) -> Iterator[str]:
    ids = select(ShiftRecord.id).filter_by(terminal_id=change.terminal.id)
    deleted = select(AuditEntry.label).filter_by(
        terminal_id=change.terminal.id, kind=SHIFTS.name, action="deleted"
    )
    taken = set(change.session.scalars(ids.where(ShiftRecord.id.startswith(f"{day}-"))))
    taken |= set(change.session.scalars(deleted.where(AuditEntry.label.startswith(f"{day}-"))))
    return (key for number in count(1) if (key := f"{day}-{number}") not in taken)


def save(change: Change, known: Known, edits: Sequence[Edit]) -> None:
    """Check edits of one kind against the stored records, and write them."""
    kind, moved = edits[0].kind, list[Edit]()
    require_room(change.session, change.terminal, kind, edits)
    if kind is SHIFTS:
        moved, faults = settle_doubles(change.session, change.terminal, known, edits)
        if faults:
            raise InputError([message for _, message in faults])
    for edit in [*edits, *moved]:
        if obstacle := edit.obstacle(change.mends):
            raise ConflictError("state", obstacle)
    write(change, [*edits, *moved])
    follow_absences(change, edits)


def _save_one(change: Change, known: Known, edit: Edit) -> Any:
    twin = twin_of(change, edit.kind, edit.columns)
    if twin not in (None, edit.record) and not edit.keeps_identity:
        raise exists_already(edit.kind.describe(edit.document), key=twin.key)
    save(change, known, [edit])
    return edit.record
