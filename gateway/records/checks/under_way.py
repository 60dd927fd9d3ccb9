"""A snapshot's rows for approved shifts that have begun. The workers know nothing of the time of day."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from gateway.records.checks.flags import flags_by_shift
from gateway.records.models import ShiftRecord
from gateway.records.work.ledger import booked_seats, work_on
from gateway.terminal import Terminal, this_minute
from shared.documents import Document
from shared.domain.clock import local_time, stamp


def from_now(
    rows: list[Document], shifts: Sequence[ShiftRecord], key: str, terminal: Terminal
) -> list[Document]:
    """Whoever covers a shift that is under way works only what is left of it."""
    now, shift = this_minute(), next((shift for shift in shifts if shift.id == key), None)
    if not (shift and shift.approval and shift.start_minute < now < shift.end_minute):
        return rows
    # A later start would part a double, or make the shift count for another day.
    if shift.continues or local_time(now, terminal.zone).date() != shift.day:
        return rows
    rest = work_on(shift, [{"employee": "", "skill": None}])[0].part(now, shift.end_minute)
    times = {"start": stamp(now, terminal.zone), "break_minutes": rest.break_minutes}
    return [row | times if row["id"] == key else row for row in rows]


def with_those_who_came_pinned(
    session: Session, rows: list[Document], shifts: Sequence[ShiftRecord], plan: Sequence[Document]
) -> list[Document]:
    """Work that has begun cannot be traded for a later seat. Only the flagged are free to go."""
    now = this_minute()
    if all(shift.end_minute <= now for shift in shifts):
        return rows
    begun = [shift for shift in shifts if shift.approval and shift.start_minute < now]
    flags, came = flags_by_shift(session, begun), booked_seats(session, begun)
    flagged = {shift.id: {flag["employee"] for flag in flags.get(shift.key, [])} for shift in begun}
    kept = {(row["shift"], row["employee"]) for row in plan}

    def pinned(row: Document) -> Document:
        key = row["id"]
        # A flag with no person is the whole team's, and anyone may have to go.
        if key not in flagged or None in flagged[key]:
            return row
        others = {*flagged[key], *row["exclude"], *(pin["employee"] for pin in row["include"])}
        team = [seat.employee for seat in came if seat.shift == key and (key, seat.employee) in kept]
        return row | {"include": row["include"] + [{"employee": who} for who in team if who not in others]}

    return list(map(pinned, rows))
