"""What is wrong with approved shifts: who is absent or has left, and what the last recheck found."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import date
from typing import Any

from sqlalchemy import ColumnElement, Select, Text, cast, select
from sqlalchemy.orm import Session

from gateway.database import in_batches
from gateway.records.models import AbsenceRecord, Booking, EmployeeRecord, ShiftRecord
from gateway.records.work.counting import HISTORY
from gateway.records.work.ledger import recorded_during
from gateway.terminal import Terminal
from gateway.wording import retold
from shared.documents import Document
from shared.language import day_name, tr


def flags_by_shift(session: Session, shifts: Sequence[ShiftRecord]) -> dict[int, list[Document]]:
    """No message tells why someone is away, since flags are printed for the notice board."""
    flags, flagged = defaultdict(list), [shift for shift in shifts if shift.flagged]
    for batch in in_batches(shift.key for shift in flagged):
        seats = _booked().where(Booking.shift_key.in_(batch))
        absent = (
            seats.add_columns(AbsenceRecord).join(AbsenceRecord, _falls_on_seat()).order_by(AbsenceRecord.key)
        )
        for booking, person, absence in session.execute(absent):
            flag = _flag(booking, _away(person, absence.document))
            flags[booking.shift_key].append(
                flag | {"cause": "absence", "rule": "absence", "absence": absence.key}
            )
        for booking, person in session.execute(seats.where(_has_left())):
            last_day = _spoken(person.document["last_day"])
            flag = _flag(booking, tr("{name} leaves after {day}.", name=_name(person), day=last_day))
            flags[booking.shift_key].append(flag | {"cause": "left", "rule": "employed", "absence": None})
    for shift in flagged:
        told = {(flag["rule"], flag["employee"]) for flag in flags[shift.key]}
        flags[shift.key] += [
            retold(flag) for flag in shift.broken_rules or [] if (flag["rule"], flag["employee"]) not in told
        ]
    return flags


def refresh_flagged(session: Session, shifts: Collection[ShiftRecord]) -> None:
    """Absences and departures need no worker, so their flags stand at once."""
    is_away = select(AbsenceRecord.key).where(_falls_on_seat()).exists() | _has_left()
    seats = select(Booking.shift_key).join(EmployeeRecord, _same_person(EmployeeRecord.id)).where(is_away)
    short = {
        key
        for batch in in_batches(shift.key for shift in shifts)
        for key in session.scalars(seats.where(Booking.shift_key.in_(batch)))
    }
    for shift in shifts:
        shift.flagged = bool(shift.broken_rules) or shift.key in short


def hits_of(
    session: Session, terminal: Terminal, periods: Sequence[tuple[str, int, int]]
) -> list[list[Document]]:
    """For each person, start and end: the approved seats that the period falls on."""
    return [
        [
            {"shift": work.shift, "day": work.day.isoformat(), "employee": work.employee, "skill": work.skill}
            for work in overlapping
            if work.source != HISTORY
        ]
        for overlapping in recorded_during(session, terminal, periods)
    ]


def _flag(booking: Booking, message: str) -> Document:
    return {"employee": booking.employee, "skill": booking.skill, "message": message}


def _name(person: EmployeeRecord) -> str:
    return person.document["name"] or person.id


def _away(person: EmployeeRecord, absence: Document) -> str:
    start, end = _spoken(absence["start"]), _spoken(absence["end"])
    if start == end:
        return tr("{name} is away on {day}.", name=_name(person), day=start)
    return tr("{name} is away from {start} to {end}.", name=_name(person), start=start, end=end)


def _spoken(moment: str) -> str:
    """Like "Mon 3 May 06:00", as the explainer writes it."""
    return f"{day_name(date.fromisoformat(moment[:10]))} {moment[11:16]}".rstrip()


def _booked() -> Select[Any, Any]:
    seats = select(Booking, EmployeeRecord).join(EmployeeRecord, _same_person(EmployeeRecord.id))
    return seats.order_by(Booking.employee)


def _same_person(column: Any) -> ColumnElement[bool]:
    return (column.class_.terminal_id == Booking.terminal_id) & (column == Booking.employee)


def _falls_on_seat() -> ColumnElement[bool]:
    return (
        _same_person(AbsenceRecord.employee)
        & (AbsenceRecord.start_minute < Booking.end_minute)
        & (AbsenceRecord.end_minute > Booking.start_minute)
        & (AbsenceRecord.key > Booking.despite_absence)
    )


def _has_left() -> ColumnElement[bool]:
    last_day = EmployeeRecord.document["last_day"].as_string()
    return (EmployeeRecord.gone_from_minute < Booking.end_minute) & (last_day < cast(Booking.day, Text))
