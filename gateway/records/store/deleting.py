"""Deleting a record, unless others depend on it."""

from collections.abc import Iterator
from typing import Any

from sqlalchemy import select

from gateway.errors import ConflictError
from gateway.records.changes import Change
from gateway.records.models import ShiftRecord
from gateway.records.shifts.doubles import second_halves
from gateway.records.store.kinds import ABSENCES, EMPLOYEES, LEAVE_REQUESTS, SHIFTS, SKILLS, WISHES, Kind
from gateway.records.store.listing import select_records
from gateway.records.store.saving import update_record
from gateway.records.work.ledger import WORK_TABLES
from shared.documents import Document


def delete_record(change: Change, kind: Kind, record: Any) -> None:
    before = record.document
    if kind in (SKILLS, EMPLOYEES):
        _refuse_if_used(change, kind, record)
    if kind is EMPLOYEES:
        for part in (LEAVE_REQUESTS, ABSENCES, WISHES):
            for own in change.session.scalars(
                select_records(change.terminal, part, employee=record.id)
            ).all():
                delete_record(change, part, own)
    if kind is SHIFTS:
        _release_shift(change, record)
        before = before | {"draft": record.draft}
    change.note("deleted", kind.name, record.key, kind.label(before), before)
    change.session.delete(record)
    change.session.flush()


def _release_shift(change: Change, shift: ShiftRecord) -> None:
    if shift.approval:
        raise ConflictError(
            "state", f"{SHIFTS.describe(shift.document)} is approved; withdraw its plan first"
        )
    for second in second_halves(change.session, change.terminal, [shift.id]).values():
        update_record(change, SHIFTS, second.key, second.version, {"continues": None})


def _refuse_if_used(change: Change, kind: Kind, record: Any) -> None:
    if use := next(_uses(change, kind, record.id), None):
        advice = "; for someone who leaves, set last_day instead" if kind is EMPLOYEES else ""
        raise ConflictError("in_use", f"{kind.describe(record.document)} is named in {use}{advice}")


def _uses(change: Change, kind: Kind, key: str) -> Iterator[str]:
    session, terminal, field = change.session, change.terminal, kind.noun
    for table in WORK_TABLES:
        if day := session.scalar(
            select(table.day).filter_by(terminal_id=terminal.id, **{field: key}).limit(1)
        ):
            yield f"the work of {day}"
    if kind is SKILLS:
        for person in session.scalars(select_records(terminal, EMPLOYEES)).all():
            if key in person.document["skills"] or key in person.document["expires"]:
                yield EMPLOYEES.describe(person.document)
    for shift in session.scalars(select_records(terminal, SHIFTS)).all():
        seats: list[Document] = shift.document["include"] + (shift.draft or [])
        if key in shift.document["needs" if kind is SKILLS else "exclude"] or any(
            seat[field] == key for seat in seats
        ):
            yield SHIFTS.describe(shift.document)
