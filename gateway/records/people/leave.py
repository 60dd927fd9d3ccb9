"""Deciding a leave request. A granted one is an absence like any other."""

from gateway.records.changes import Change
from gateway.records.models import GRANTED, AbsenceRecord, LeaveRecord
from gateway.records.store.deleting import delete_record
from gateway.records.store.kinds import ABSENCES, LEAVE_REQUESTS
from gateway.records.store.saving import create_record, twin_of


def decide(change: Change, request: LeaveRecord, state: str, note: str | None) -> None:
    before = request.document | {"state": request.state}
    if state == GRANTED and request.absence_key is None:
        # An absence entered apart from the request is not the request's to take back, so it gets no link.
        if not twin_of(change, ABSENCES, {column: getattr(request, column) for column in ABSENCES.identity}):
            row = request.document | {"reason": request.document["reason"] or "leave"}
            request.absence_key = create_record(change, ABSENCES, row).key
    elif state != GRANTED and request.absence_key is not None:
        absence = change.session.get_one(AbsenceRecord, request.absence_key)
        request.absence_key = None
        delete_record(change, ABSENCES, absence)
    request.state, request.note, request.version = state, note, request.version + 1
    change.note(
        "decided", LEAVE_REQUESTS.name, request.key, request.employee, before, before | {"state": state}, note
    )
