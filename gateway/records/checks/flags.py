"""Where absences and departures fall on approved work. Derived on reading, so never out of date."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from sqlalchemy import ColumnElement, Select, select
from sqlalchemy.orm import Session

from gateway.database import in_batches
from gateway.records.models import AbsenceRecord, Booking, EmployeeRecord, ShiftRecord
from gateway.records.work.ledger import work_overlapping
from gateway.terminal import Terminal
from shared.documents import Document


def flags_by_shift(session: Session, keys: Sequence[int]) -> dict[int, list[Document]]:
    flags = defaultdict(list)
    for batch in in_batches(keys):
        for booking, person, absence in session.execute(_absent().where(Booking.shift_key.in_(batch))):
            away = absence.document
            why = f" ({away['reason']})" if away["reason"] else ""
            flag = _flag(booking, person, f"is absent from {away['start']} to {away['end']}{why}")
            flags[booking.shift_key].append(flag | {"cause": "absence", "absence": absence.key})
        for booking, person in session.execute(_gone().where(Booking.shift_key.in_(batch))):
            flag = _flag(booking, person, f"leaves after {person.document['last_day']}")
            flags[booking.shift_key].append(flag | {"cause": "left", "absence": None})
    return flags


def is_flagged() -> ColumnElement[bool]:
    """A condition on shifts."""
    on_this_shift = Booking.shift_key == ShiftRecord.key
    return (
        _absent().where(on_this_shift).order_by(None).exists()
        | _gone().where(on_this_shift).order_by(None).exists()
    )


def hits_of(
    session: Session, terminal: Terminal, periods: Sequence[tuple[str, int, int]]
) -> list[list[Document]]:
    """For each person, start and end: the approved seats that the period falls on."""
    return [
        [
            {"shift": work.shift, "day": work.day.isoformat(), "employee": work.employee, "skill": work.skill}
            for work in overlapping
            if work.shift is not None
        ]
        for overlapping in work_overlapping(session, terminal, periods)
    ]


def _flag(booking: Booking, person: EmployeeRecord, what: str) -> Document:
    name = person.document["name"] or person.id
    return {"employee": booking.employee, "skill": booking.skill, "message": f"{name} {what}."}


def _booked() -> Select[Any, Any]:
    same_person = (EmployeeRecord.terminal_id == Booking.terminal_id) & (
        EmployeeRecord.id == Booking.employee
    )
    return select(Booking, EmployeeRecord).join(EmployeeRecord, same_person).order_by(Booking.employee)


def _absent() -> Select[Any, Any, Any]:
    overlaps = (
        (AbsenceRecord.terminal_id == Booking.terminal_id)
        & (AbsenceRecord.employee == Booking.employee)
        & (AbsenceRecord.start_minute < Booking.end_minute)
        & (AbsenceRecord.end_minute > Booking.start_minute)
    )
    return _booked().add_columns(AbsenceRecord).join(AbsenceRecord, overlaps).order_by(AbsenceRecord.key)


def _gone() -> Select[Any, Any]:
    return _booked().where(EmployeeRecord.gone_from_minute < Booking.end_minute)
