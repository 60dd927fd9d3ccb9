"""What is done to a whole call: moving it, cancelling it, restoring it, and setting its shifts."""

from collections.abc import Sequence

from gateway.errors import ConflictError
from gateway.records.models import CANCELLED, WORKED, ShiftRecord
from gateway.records.plans.steps import named_shifts, require_plannable, shifts_at_versions
from gateway.records.store.kinds import SHIFTS
from gateway.records.store.saving import create_record, update_record
from gateway.ships.calls.proposal import is_ahead
from gateway.ships.calls.showing import has_changed, live, shifts_of
from gateway.ships.integrity import particulars_of, pass_on_particulars
from gateway.ships.kinds import CALLS
from gateway.ships.models import CallRecord
from gateway.ships.rescheduling.cancelling import cancel_shifts, restore_shifts
from gateway.ships.rescheduling.job import Rescheduling
from gateway.ships.rescheduling.moving import move_shifts, require_possible
from gateway.ships.times import minute, window_of
from gateway.wording import local_moment
from shared.documents import Document
from shared.domain.clock import stamp
from shared.errors import InputError, quoted
from shared.language import tr
from shared.schemas.reading import each_row


def move_call(job: Rescheduling, call: CallRecord) -> None:
    """The shifts still to begin move by the start's minutes, and the last one ends later by the end's."""
    _require_in_port(call)
    change, start, end = job.change, job.body["start_minutes"], job.body["end_minutes"]
    shifts = live(shifts_of(change.session, change.terminal, call))
    if start:
        # Until the ship is known to have come, a first shift that is under way by the clock only waits.
        waiting = not call.document["actual_arrival"] and all(
            shift.state != WORKED and job.now < shift.end_minute for shift in shifts
        )
        moving = [shift for shift in shifts if waiting or is_ahead(shift, call, job.now)]
        if shifts and not moving:
            raise ConflictError(
                "state", tr("the work on call {id} has begun; extend it instead", id=quoted(call.id))
            )
    else:
        waiting, moving = False, shifts
    last = max(moving, key=lambda shift: shift.end_minute, default=None)
    move_shifts(
        job, {shift: (start, end if shift is last else start) for shift in moving if start or shift is last}
    )

    fitted, zone = not has_changed(call, change.terminal), change.terminal.zone
    moves = {"arrival": start if waiting else 0, "departure": end}

    def moved(document: Document) -> Document:
        return {key: stamp(minute(document[key], zone) + by, zone) for key, by in moves.items()}

    update_record(change, CALLS, call.key, call.version, moved(call.document))
    # News that the shifts had not followed before is still on offer.
    call.fitted_to = call.document if fitted or not call.fitted_to else call.fitted_to | moved(call.fitted_to)
    pass_on_particulars(change, [call])


def cancel_call(job: Rescheduling, call: CallRecord) -> None:
    _require_in_port(call)
    shifts = live(shifts_of(job.change.session, job.change.terminal, call))
    to_come = [
        shift
        for shift in shifts
        if shift.state != WORKED and not (shift.approval and shift.end_minute <= job.now)
    ]
    if shifts and not to_come:
        raise ConflictError("state", tr("all the shifts of call {id} have been worked", id=quoted(call.id)))
    if len(to_come) < len(shifts):
        job.notes.append(tr("The shifts that have been worked stay as they are."))
    cancel_shifts(job, to_come)
    job.set_cancellation(call, job.cancellation() | {"shifts": [shift.id for shift in to_come]})


def restore_call(job: Rescheduling, call: CallRecord) -> None:
    """With the shifts that were cancelled with it, and not those cancelled before."""
    if not call.cancellation:
        raise ConflictError("state", tr("call {id} is not cancelled", id=quoted(call.id)))
    shifts, ids = shifts_of(job.change.session, job.change.terminal, call), call.cancellation["shifts"]
    job.set_cancellation(call, None)
    restore_shifts(job, [shift for shift in shifts if shift.id in ids and shift.state == CANCELLED])


def set_shifts(
    job: Rescheduling, call: CallRecord, rows: Sequence[Document] | None, adopt: Sequence[str] = ()
) -> None:
    """`rows` are all its shifts that are yet to begin: any other is cancelled. Without rows, all stay."""
    _require_live(call)
    change, zone = job.change, job.change.terminal.zone
    session, terminal, shared = (
        change.session,
        change.terminal,
        particulars_of(change, call) | {"call": call.id},
    )
    ahead = [shift for shift in live(shifts_of(session, terminal, call)) if is_ahead(shift, call, job.now)]
    adopted = named_shifts(session, terminal, adopt)
    _require_own(call, adopted)
    job.edit(dict.fromkeys(adopted, shared))
    if rows is not None:
        job.resizes = True
        windows = each_row("shifts", rows, lambda row: _window(row, job))
        stored = [row for row in rows if "id" in row]
        named = shifts_at_versions(session, terminal, stored)
        require_plannable(named)
        _require_own(call, named)
        cancel_shifts(job, [shift for shift in ahead if shift not in named])
        for shift, row in zip(named, stored, strict=True):
            require_possible(job, shift.document, bool(shift.approval), window_of(row, zone))
        job.edit({shift: _fields(row, shift) | shared for shift, row in zip(named, stored, strict=True)})
        for row, _ in sorted(zip(rows, windows, strict=True), key=lambda pair: pair[1]):
            if "id" not in row:
                create_record(change, SHIFTS, _fields(row, None) | shared)
    if has_changed(call, terminal):
        change.note("fitted", CALLS.name, call.key, call.id, call.fitted_to, call.document)
    call.fitted_to = call.document


def _window(row: Document, job: Rescheduling) -> tuple[int, int]:
    if "id" in row and "version" not in row:
        raise ValueError(tr("version: is required with an id"))
    if not any(row["needs"].values()):
        raise ValueError(tr("needs: give at least one role a number of people"))
    return window_of(row, job.change.terminal.zone)


def _fields(row: Document, shift: ShiftRecord | None) -> Document:
    """A minimum that the row does not name stays, as far as the new needs allow."""
    stored = shift.document["minimum"] if shift else {}
    minimum = {
        skill: min(least, row["needs"][skill]) for skill, least in stored.items() if skill in row["needs"]
    }
    return {"minimum": minimum} | {key: value for key, value in row.items() if key not in ("id", "version")}


def _require_own(call: CallRecord, shifts: Sequence[ShiftRecord]) -> None:
    for shift in shifts:
        if shift.call not in (None, call.id):
            raise InputError(
                tr("shift {id} serves another call, {call}", id=quoted(shift.id), call=quoted(shift.call))
            )


def _require_live(call: CallRecord) -> None:
    if call.cancellation:
        raise ConflictError("state", tr("call {id} is cancelled; restore it first", id=quoted(call.id)))


def _require_in_port(call: CallRecord) -> None:
    _require_live(call)
    if left := call.document["actual_departure"]:
        raise ConflictError(
            "state",
            tr("call {id} is over: the ship left at {time}", id=quoted(call.id), time=local_moment(left)),
        )
