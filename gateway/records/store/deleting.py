"""Deleting a record, unless others depend on it."""

from collections.abc import Iterator
from typing import Any

from sqlalchemy import select, update

from gateway.errors import ConflictError
from gateway.records.changes import Change
from gateway.records.models import HistoryRecord, ShiftRecord
from gateway.records.people.leave import release_absence
from gateway.records.shifts.doubles import second_halves
from gateway.records.store.edits import remove
from gateway.records.store.kinds import ABSENCES, EMPLOYEES, LEAVE_REQUESTS, SHIFTS, SKILLS, WISHES, Kind
from gateway.records.store.listing import select_records
from gateway.records.store.saving import update_record
from gateway.records.terminals.policy import named_in, timeline
from gateway.records.work.ledger import LONGEST_OVERHANG, WORK_TABLES
from gateway.wording import local_moment
from shared.documents import Document
from shared.errors import quoted
from shared.language import tr


def delete_record(change: Change, kind: Kind, record: Any) -> None:
    if kind in (SKILLS, EMPLOYEES):
        _refuse_if_used(change, kind, record)
    if kind is EMPLOYEES:
        for part in (LEAVE_REQUESTS, ABSENCES, WISHES):
            for own in change.session.scalars(
                select_records(change.terminal, part, employee=record.id)
            ).all():
                remove(change, part, own)
    if kind is ABSENCES:
        release_absence(change, record)
    if kind is SHIFTS:
        _release_shift(change, record)
    remove(change, kind, record, {"draft": record.draft} if kind is SHIFTS else None)


def _release_shift(change: Change, shift: ShiftRecord) -> None:
    if shift.approval:
        raise ConflictError(
            "state", tr("shift {id} is approved; withdraw its plan first", id=quoted(shift.id))
        )
    for second in second_halves(change.session, change.terminal, [shift.id]).values():
        update_record(change, SHIFTS, second.key, second.version, {"continues": None})
    worked = update(HistoryRecord).filter_by(terminal_id=change.terminal.id, shift=shift.id)
    near = HistoryRecord.day.between(shift.day - LONGEST_OVERHANG, shift.day + LONGEST_OVERHANG)
    change.session.connection().execute(worked.where(near).values(shift=None))


def _refuse_if_used(change: Change, kind: Kind, record: Any) -> None:
    if use := next(_uses(change, kind, record.id), None):
        named = {"id": quoted(record.id), "use": use}
        raise ConflictError(
            "in_use",
            tr("employee {id} is named in {use}; for someone who leaves, set last_day instead", **named)
            if kind is EMPLOYEES
            else tr("skill {id} is named in {use}", **named),
        )


def _uses(change: Change, kind: Kind, key: str) -> Iterator[str]:
    session, terminal, field = change.session, change.terminal, kind.noun
    for table in WORK_TABLES:
        if day := session.scalar(
            select(table.day).filter_by(terminal_id=terminal.id, **{field: key}).limit(1)
        ):
            yield tr("the work of {day}", day=local_moment(str(day)))
    if key in named_in([policy for _, policy in timeline(terminal)], field):
        yield tr("the policy")
    if kind is SKILLS:
        for person in session.scalars(select_records(terminal, EMPLOYEES)).all():
            if key in person.document["skills"] or key in person.document["expires"]:
                yield EMPLOYEES.describe(person.document)
    for shift in session.scalars(select_records(terminal, SHIFTS)).all():
        seats: list[Document] = shift.document["include"] + (shift.draft or [])
        lists = ("needs", "minimum", "pool") if kind is SKILLS else ("exclude",)
        seats += shift.pool_seats or []
        if any(key in shift.document[name] for name in lists) or any(
            seat.get(field) == key for seat in seats
        ):
            yield SHIFTS.describe(shift.document)
