"""Keeps the postings in step with the approved seats, in the transaction that changes those."""

from collections.abc import Collection
from datetime import UTC, datetime, timedelta
from typing import Any

from sqlalchemy import delete, insert, select
from sqlalchemy.orm import Session

from gateway.crew.models import Notice, Posting
from gateway.database import in_batches
from gateway.records.changes import Change
from gateway.records.models import Booking, ShiftRecord
from gateway.records.plans.steps import DRAFTED
from gateway.records.store.kinds import SHIFTS
from gateway.terminal import Terminal
from shared.documents import Document
from shared.domain.clock import stamp

EDITIONS_EPOCH = datetime(2025, 1, 1, tzinfo=UTC)
POSTINGS_KEPT, NOTICES_KEPT = timedelta(days=366), timedelta(days=31)
# These leave an approved team as it is.
_HARMLESS = ("created", DRAFTED, "ordered")

Place = tuple[str, str]


def follow_shifts(change: Change) -> None:
    session, terminal, minute = change.session, change.terminal, minute_at(change.at)
    entries = (row for row in change.entries if row["kind"] == SHIFTS.name)
    if not (shifts := {row["label"] for row in entries if row["action"] not in _HARMLESS}):
        return
    approved, edition = _approved(session, terminal, shifts), clock_edition(change.at) + 1
    for posting in postings_of_shifts(session, terminal, shifts):
        lost = {"seat": posting.seat | {"cancelled": True}}
        columns = approved.pop((posting.shift, posting.employee), lost)
        if columns["seat"] != posting.seat:
            if max(posting.end_minute, columns.get("end_minute", 0)) > minute:
                posting.owed_since = posting.owed_since or change.at
            posting.edition, posting.changed_at = max(posting.edition + 1, edition), change.at
        for column, value in columns.items():
            setattr(posting, column, value)
    new = [
        {"terminal_id": terminal.id, "shift": shift, "employee": employee, **columns}
        | {"edition": edition, "changed_at": change.at}
        | {"owed_since": change.at if columns["end_minute"] > minute else None}
        for (shift, employee), columns in approved.items()
    ]
    session.flush()
    if new:
        session.connection().execute(insert(Posting), new)
        _forget_old(change)


def is_news(before: Document | None, after: Document) -> bool:
    """Whether someone who knew of one seat, or of none, must hear of another."""
    return bool(before and not before["cancelled"]) if after["cancelled"] else before != after


def clock_edition(moment: datetime) -> int:
    """Editions follow the clock and not a count, which a restore would take back."""
    return int((moment - EDITIONS_EPOCH).total_seconds())


def minute_at(moment: datetime) -> int:
    return int(moment.timestamp()) // 60


def postings_of_shifts(session: Session, terminal: Terminal, shifts: Collection[str]) -> list[Posting]:
    postings = select(Posting).filter_by(terminal_id=terminal.id)
    return [
        row for ids in in_batches(shifts) for row in session.scalars(postings.where(Posting.shift.in_(ids)))
    ]


def postings_of_person(session: Session, terminal: Terminal, employee: str, after: int = 0) -> list[Posting]:
    """Those that end after a minute, in order of time."""
    postings = select(Posting).filter_by(terminal_id=terminal.id, employee=employee)
    postings = postings.where(Posting.end_minute > after)
    return list(session.scalars(postings.order_by(Posting.start_minute, Posting.key)))


def _approved(session: Session, terminal: Terminal, shifts: Collection[str]) -> dict[Place, Document]:
    where = (ShiftRecord.document[key].as_string() for key in ("vessel", "berth"))
    when = Booking.day, Booking.start_minute, Booking.end_minute
    seats = select(ShiftRecord.id, Booking.employee, Booking.skill, *when, *where).join(ShiftRecord)
    seats = seats.where(ShiftRecord.terminal_id == terminal.id).order_by(Booking.key)
    rows: list[Any] = [
        row for ids in in_batches(shifts) for row in session.execute(seats.where(ShiftRecord.id.in_(ids)))
    ]
    stamps = {minute: stamp(minute, terminal.zone) for minute in {each for row in rows for each in row[4:6]}}
    return {
        (shift, employee): {
            "day": day,
            "start_minute": start,
            "end_minute": end,
            "seat": {"skill": skill, "start": stamps[start], "end": stamps[end]}
            | {"vessel": vessel, "berth": berth, "cancelled": False},
        }
        for shift, employee, skill, day, start, end, vessel, berth in rows
    }


def _forget_old(change: Change) -> None:
    for model, is_old in (
        (Posting, Posting.day < change.at.date() - POSTINGS_KEPT),
        (Notice, Notice.end_minute < minute_at(change.at - NOTICES_KEPT)),
    ):
        change.session.connection().execute(
            delete(model).filter_by(terminal_id=change.terminal.id).where(is_old)
        )
