"""Leave requests. A granted one has an absence of its own, and the two stay in step."""

from collections.abc import Iterable
from datetime import date

from sqlalchemy import ColumnElement, Select, select
from sqlalchemy.orm import Session

from gateway.records.changes import Change
from gateway.records.models import GRANTED, PENDING, AbsenceRecord, LeaveRecord
from gateway.records.store.edits import Edit, remove, write
from gateway.records.store.kinds import ABSENCES, LEAVE_REQUESTS
from gateway.records.terminals.policy import END
from gateway.records.work.ledger import during
from gateway.terminal import Terminal
from gateway.wording import ABSENCE_DELETED
from shared.documents import Document

PERIOD = ("employee", "start", "end")


def why(absence: Document) -> tuple[str | None, str | None]:
    return absence.get("kind") or None, absence.get("reason") or None


def is_leave() -> ColumnElement[bool]:
    """A condition on absences."""
    return _same_period().where(LeaveRecord.absence_key == AbsenceRecord.key).exists()


def decide(change: Change, request: LeaveRecord, state: str, note: str | None) -> None:
    if state == GRANTED and request.absence_key is None:
        _add_absence(change, request)
    elif state != GRANTED and request.absence_key is not None:
        absence = change.session.get_one(AbsenceRecord, request.absence_key)
        request.absence_key = None
        # One that was turned into something else, such as sickness, is not the request's to take back.
        if why(absence.document) in (why(_absence_for(request)), (None, _absence_for(request)["reason"])):
            remove(change, ABSENCES, absence)
    _set_state(change, request, state, note)


def release_absence(change: Change, absence: AbsenceRecord) -> None:
    """Before it is deleted: leave is not granted without its absence."""
    for request in _requests(change, absence.employee, absence_key=absence.key):
        request.absence_key = None
        _set_state(change, request, PENDING, ABSENCE_DELETED)
    _stop_sharing(change, absence.document)


def follow_absences(change: Change, edits: Iterable[Edit]) -> None:
    """After they are written: a granted request takes its absence's new dates."""
    for edit in edits:
        if (
            edit.kind is ABSENCES
            and edit.before
            and any(edit.before[key] != edit.document[key] for key in PERIOD)
        ):
            for request in _requests(change, edit.before["employee"], absence_key=edit.record.key):
                document = request.document | {key: edit.document[key] for key in PERIOD}
                write(change, [Edit(LEAVE_REQUESTS, request, edit.columns | {"document": document})])
            _stop_sharing(change, edit.before)


def granted_without_absence(session: Session, terminal: Terminal, first: date) -> list[LeaveRecord]:
    """Only records from before each request had its own absence can hold one. Granting it again mends it."""
    requests = select(LeaveRecord).filter_by(state=GRANTED, absence_key=None)
    shared = _same_period().with_only_columns(AbsenceRecord.key).correlate(LeaveRecord).exists()
    return list(session.scalars(requests.where(during(LeaveRecord, terminal, first, END), ~shared)))


def _stop_sharing(change: Change, absence: Document) -> None:
    """A request that was granted on the strength of another's absence gets its own when that one goes."""
    for request in _requests(change, absence["employee"], state=GRANTED, absence_key=None):
        if all(request.document[key] == absence[key] for key in PERIOD):
            _add_absence(change, request)


def _same_period() -> Select[int]:
    same = (
        getattr(LeaveRecord, key) == getattr(AbsenceRecord, key)
        for key in ("terminal_id", *ABSENCES.identity)
    )
    return select(LeaveRecord.key).where(*same)


def _requests(change: Change, employee: str, **columns: object) -> list[LeaveRecord]:
    requests = select(LeaveRecord).filter_by(terminal_id=change.terminal.id, employee=employee, **columns)
    return list(change.session.scalars(requests))


def _absence_for(request: LeaveRecord) -> Document:
    return request.document | {key: request.document[key] or "leave" for key in ("kind", "reason")}


def _add_absence(change: Change, request: LeaveRecord) -> None:
    columns = {column: getattr(request, column) for column in ABSENCES.identity}
    edit = Edit(ABSENCES, None, columns | {"document": _absence_for(request)})
    write(change, [edit])
    request.absence_key = edit.record.key


def _set_state(change: Change, request: LeaveRecord, state: str, note: str | None) -> None:
    before = request.document | {"state": request.state}
    request.state, request.note, request.version = state, note, request.version + 1
    change.note(
        "decided", LEAVE_REQUESTS.name, request.key, request.employee, before, before | {"state": state}, note
    )
