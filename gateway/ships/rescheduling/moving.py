"""Delaying and extending shifts."""

from collections.abc import Mapping, Sequence

from gateway.errors import ConflictError
from gateway.records.models import ShiftRecord
from gateway.records.plans.steps import require_plannable
from gateway.records.shifts.doubles import second_halves
from gateway.ships.rescheduling.job import Rescheduling
from gateway.ships.times import Window, in_words, stamped, window_of
from shared.documents import Document
from shared.errors import InputError, quoted
from shared.language import marked, tr

# An overrun is often told afterwards. Later than this it is a correction of the payroll.
OVERRUN_KNOWN_MINUTES = 24 * 60


def move_named(job: Rescheduling, shifts: Sequence[ShiftRecord]) -> None:
    """A double that is named whole moves as one stretch: the end's minutes are its second half's alone."""
    start, end = job.body["start_minutes"], job.body["end_minutes"]
    continued = {shift.continues for shift in shifts}
    move_shifts(job, {shift: (start, start if shift.id in continued else end) for shift in shifts})


def move_shifts(job: Rescheduling, moves: Mapping[ShiftRecord, tuple[int, int]]) -> None:
    """`moves` has the minutes by which each starts and ends later. A first half pushes its second ahead."""
    windows = {
        shift: (shift.start_minute + start, shift.end_minute + end) for shift, (start, end) in moves.items()
    }
    ends = {shift.id: end for shift, (_, end) in windows.items()}
    for second in second_halves(job.session, job.terminal, ends).values():
        pushed = ends[str(second.continues)] - second.start_minute
        if second not in windows and pushed > 0:
            windows[second] = second.start_minute + pushed, second.end_minute + pushed
            job.note_on(second, marked("The double's second half, {shift}, moves with the first."))
    require_plannable(windows)
    for shift, window in windows.items():
        require_possible(job, shift.document, bool(shift.approval), window)
    job.edit({shift: stamped(window, job.terminal.zone) for shift, window in windows.items()})


def require_possible(job: Rescheduling, before: Document, approved: bool, window: Window) -> None:
    """Refuses times that cannot be, and a change to work that has been done. `before` is the shift so far."""
    (start, end), (old_start, old_end) = window, window_of(before, job.terminal.zone)
    times = stamped(window, job.terminal.zone)
    told = {"id": quoted(before["id"]), "start": in_words(times["start"]), "end": in_words(times["end"])}
    if end <= start:
        raise InputError(tr("shift {id} would end at {end}, not after its start at {start}", **told))
    if window == (old_start, old_end) and not job.body.get("exceptions"):
        return
    if start < old_start and start < job.now < old_start:
        raise InputError(tr("shift {id} cannot start at {start}, which has passed", **told))
    runs_over = start == old_start and job.now - old_end <= OVERRUN_KNOWN_MINUTES
    if approved and old_end <= job.now and not runs_over:
        raise already_worked(before)
    if approved and start < old_start <= job.now:
        raise InputError(tr("shift {id} has begun, so it cannot start earlier", **told))


def already_worked(shift: Document) -> ConflictError:
    return ConflictError(
        "state",
        tr(
            "shift {id} has been worked: it ended at {end}. Record what was worked, "
            "or withdraw its plan if nobody came",
            id=quoted(shift["id"]),
            end=in_words(shift["end"]),
        ),
    )
