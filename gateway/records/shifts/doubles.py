"""Double shifts: the one case in which a record's meaning depends on another of its kind."""

from collections.abc import Iterable, Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session

from gateway.database import in_batches
from gateway.records.models import CANCELLED, ShiftRecord
from gateway.records.store.edits import Edit
from gateway.records.store.kinds import SHIFTS, Known
from gateway.terminal import Terminal
from shared.errors import InputError, quoted
from shared.language import tr
from shared.schemas.reading import join_doubles, read_shift


def shifts_by_id(session: Session, terminal: Terminal, ids: Iterable[str]) -> dict[str, ShiftRecord]:
    return _shifts_where(session, terminal, "id", ids)


def second_halves(session: Session, terminal: Terminal, ids: Iterable[str]) -> dict[str, ShiftRecord]:
    return _shifts_where(session, terminal, "continues", ids)


def with_other_halves(
    session: Session, terminal: Terminal, shifts: Iterable[ShiftRecord]
) -> list[ShiftRecord]:
    """In order of time."""
    named = {shift.id: shift for shift in shifts}
    firsts = shifts_by_id(session, terminal, {shift.continues for shift in named.values() if shift.continues})
    whole = named | firsts | second_halves(session, terminal, named)
    return sorted(whole.values(), key=lambda shift: (shift.start_minute, shift.id))


def settle_doubles(
    session: Session, terminal: Terminal, known: Known, edits: Sequence[Edit]
) -> tuple[list[Edit], list[tuple[int, str]]]:
    """Check every double that these edits touch, and give each second half its first one's day.

    Returns further edits, of stored halves whose day moves, and the faults by row.
    """
    edited = {edit.document["id"]: edit for edit in edits}
    continued = {edit.document["continues"] for edit in edits} - {None}
    near = shifts_by_id(session, terminal, continued) | second_halves(
        session, terminal, continued | set(edited)
    )
    stored = {
        key: Edit(SHIFTS, shift, SHIFTS.read(shift.document, known))
        for key, shift in near.items()
        if key not in edited
    }
    shifts, taken = stored | edited, dict[str, str]()
    moved, faults = [], []
    for key, second in shifts.items():
        first_id = second.document["continues"]
        if first_id is None:
            continue
        rival = taken.setdefault(first_id, key)
        cause = edited.get(key) or edited.get(first_id)
        if cause is None:
            continue
        halves = [shifts[member].record for member in (key, first_id) if member in shifts]
        if len({bool(half and half.state == CANCELLED) for half in halves}) > 1:
            message = tr(
                "shift {second} continues {first}, but only one is cancelled",
                second=quoted(key),
                first=quoted(first_id),
            )
            faults.append((cause.index, message))
            continue
        group = {
            member: read_shift(shifts[member].document, known.zone, known.employees, known.skills)
            for member in (rival, key, first_id)
            if member in shifts
        }
        try:
            second.columns["day"] = join_doubles(group)[key].span.day
        except InputError as error:
            faults.append((cause.index, str(error)))
            continue
        if second is not cause and second.columns["day"] != second.record.day:
            second.index = cause.index
            moved.append(second)
    return moved, faults


def _shifts_where(
    session: Session, terminal: Terminal, column: str, ids: Iterable[str]
) -> dict[str, ShiftRecord]:
    shifts = select(ShiftRecord).filter_by(terminal_id=terminal.id)
    return {
        shift.id: shift
        for batch in in_batches(ids)
        for shift in session.scalars(shifts.where(getattr(ShiftRecord, column).in_(batch)))
    }
