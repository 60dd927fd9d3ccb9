"""Shifts with their plans, as the API shows them."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date

from sqlalchemy import select
from sqlalchemy.orm import Session

from gateway.database import in_batches
from gateway.records.checks.flags import flags_by_shift
from gateway.records.models import CANCELLED, Booking, ShiftRecord
from gateway.records.shifts.doubles import second_halves
from gateway.terminal import Terminal
from gateway.wording import with_waivers_retold
from shared.documents import Document
from shared.domain.clock import stamp

Team = list[Document]


def shifts_between(session: Session, terminal: Terminal, first: date, last: date) -> list[Document]:
    return show_shifts(session, terminal, shift_records_between(session, terminal, first, last))


def shift_records_between(session: Session, terminal: Terminal, first: date, last: date) -> list[ShiftRecord]:
    shifts = (
        select(ShiftRecord).filter_by(terminal_id=terminal.id).where(ShiftRecord.day.between(first, last))
    )
    return list(session.scalars(shifts.order_by(ShiftRecord.start_minute, ShiftRecord.id)))


def show_shifts(session: Session, terminal: Terminal, shifts: Sequence[ShiftRecord]) -> list[Document]:
    approved = approved_teams(session, terminal, shifts)
    flags = flags_by_shift(session, shifts)
    seconds = second_halves(session, terminal, [shift.id for shift in shifts])
    continued_by = {second.continues: key for key, second in seconds.items()}
    return [
        {"key": shift.key, "version": shift.version, **shift.document}
        | {"day": shift.day.isoformat(), "continued_by": continued_by.get(shift.id)}
        | {"plan": _plan(shift, approved.get(shift.id), flags.get(shift.key, []))}
        for shift in shifts
    ]


def approved_teams(session: Session, terminal: Terminal, shifts: Iterable[ShiftRecord]) -> dict[str, Team]:
    """With each member's times, by the id of each shift that is approved."""
    approved = [shift for shift in shifts if shift.approval]
    ids = {shift.key: shift.id for shift in approved}
    breaks = {shift.key: shift.document["break_minutes"] for shift in approved}
    teams: dict[str, Team] = {key: [] for key in ids.values()}
    seats = select(
        Booking.shift_key,
        Booking.employee,
        Booking.skill,
        Booking.start_minute,
        Booking.end_minute,
        Booking.break_minutes,
    )
    stamps: dict[int, str] = {}
    for batch in in_batches(ids):
        ordered = seats.where(Booking.shift_key.in_(batch)).order_by(Booking.skill, Booking.employee)
        for key, employee, skill, start, end, unpaid in session.execute(ordered):
            stamps |= {
                minute: stamp(minute, terminal.zone) for minute in (start, end) if minute not in stamps
            }
            teams[ids[key]].append(
                {"employee": employee, "skill": skill, "start": stamps[start], "end": stamps[end]}
                | ({} if unpaid == breaks[key] else {"break_minutes": unpaid})
            )
    return teams


def plain(team: Iterable[Document]) -> Team:
    """People and roles alone, in the one order in which teams are stored and compared."""
    seats = sorted((member["skill"], member["employee"]) for member in team)
    return [{"employee": employee, "skill": skill} for skill, employee in seats]


def current_team(shift: ShiftRecord, approved: Team | None) -> Team:
    return plain(approved or []) if shift.draft is None else shift.draft


def _plan(shift: ShiftRecord, approved: Team | None, flags: list[Document]) -> Document:
    team = current_team(shift, approved)
    pool = shift.pool_seats or []
    missing = Counter[str](shift.document["needs"]) - Counter(seat["skill"] for seat in team + pool)
    return {
        "state": shift.state,
        "team": team,
        "draft": shift.draft,
        "approved": approved,
        "approval": shift.approval and with_waivers_retold(shift.approval),
        "cancellation": shift.cancellation,
        "pool": pool,
        "open_seats": 0 if shift.state == CANCELLED else missing.total(),
        "flags": flags,
        "checked": shift.unchecked_since is None,
        "edited": shift.edited if shift.draft is not None else None,
    }
