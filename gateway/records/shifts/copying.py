"""Copying shifts to other days."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta
from functools import cache, partial

from marshmallow import ValidationError

from gateway.records.changes import Change
from gateway.records.models import ShiftRecord
from gateway.records.plans.steps import named_shifts
from gateway.records.shifts.doubles import with_other_halves
from gateway.records.store.edits import Edit
from gateway.records.store.kinds import SHIFTS, Known
from gateway.records.store.saving import free_shift_ids, save
from shared.documents import Document
from shared.errors import InputError, quoted
from shared.language import tr


def copy_shifts(change: Change, ids: Sequence[str], to: date, pins: bool) -> list[ShiftRecord]:
    session, terminal = change.session, change.terminal
    shifts = with_other_halves(session, terminal, named_shifts(session, terminal, ids))
    distance = to - min(shift.day for shift in shifts)
    ids_on = cache(partial(free_shift_ids, change))
    new_ids: dict[str | None, str] = {shift.id: next(ids_on(shift.day + distance)) for shift in shifts}
    known, edits = Known.load(session, terminal), []
    for shift in shifts:
        row = _moved(shift.document, distance) | {
            "id": new_ids[shift.id],
            "continues": new_ids.get(shift.continues),
            "call": None,
        }
        try:
            edits.append(
                Edit(SHIFTS, None, SHIFTS.read(row if pins else row | {"include": [], "exclude": []}, known))
            )
        except (ValueError, ValidationError) as error:
            raise InputError(
                tr("the copy of shift {id}: {fault}", id=quoted(shift.id), fault=error)
            ) from None
    save(change, known, edits)
    return [edit.record for edit in edits]


def _moved(shift: Document, distance: timedelta) -> Document:
    """The same times on the clock, even across a change of the clocks."""
    return shift | {
        key: (datetime.fromisoformat(shift[key]).replace(tzinfo=None) + distance).isoformat(
            timespec="minutes"
        )
        for key in ("arrival", "departure", "start", "end")
        if shift[key]
    }
