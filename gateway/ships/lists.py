"""Storing a newer ship list: the calls and shifts that it names change, and their teams are mended."""

from collections.abc import Callable
from typing import Any

from gateway.auth.caller import Caller
from gateway.database import Database
from gateway.errors import ApiError
from gateway.records.changes import Change
from gateway.records.models import WORKED, ShiftRecord
from gateway.records.plans.roster import shift_records_between
from gateway.records.shifts.doubles import shifts_by_id
from gateway.records.store.bulk import RowFaults, stale_preview, store_batch, upsert_records
from gateway.records.store.kinds import SHIFTS
from gateway.ships.calls.proposal import Proposer
from gateway.ships.calls.showing import OVERHANG, live
from gateway.ships.calls.steps import set_shifts
from gateway.ships.integrity import calls_by_id, originals, saved
from gateway.ships.kinds import CALLS, TIMES
from gateway.ships.models import CallRecord
from gateway.ships.rescheduling.job import Rescheduling
from gateway.ships.rescheduling.moving import already_worked, require_possible
from gateway.ships.rescheduling.running import reschedule
from gateway.ships.times import in_words, shift_name, stay_of, window_of
from shared.documents import Document
from shared.domain.clock import local_time
from shared.errors import InputError, quoted
from shared.language import tr


def import_records(
    database: Database,
    terminal_id: str,
    caller: Caller,
    document: Document,
    dry_run: bool = False,
    revision: int | None = None,
    then: Callable[[Change], None] | None = None,
    **options: Any,
) -> Document:
    """Like `upsert_records`. Where that changes a team, the report has the outcome as `mending`."""
    if not document.get(CALLS.name) and not document.get(SHIFTS.name):
        return upsert_records(
            database, terminal_id, caller, document, dry_run, revision, then=then, **options
        )
    report: Document = {}

    def edit(job: Rescheduling) -> None:
        before = job.terminal.revision
        if revision not in (None, before):
            raise stale_preview()
        report.update(store_batch(job.change, document, **options))
        _follow_calls(job, _moved_shifts(job, document))
        if then:
            then(job.change)
        report.update(dry_run=dry_run, revision=before if dry_run else job.terminal.revision)

    outcome = reschedule(database, terminal_id, caller, edit, {}, dry_run)
    told = {key: outcome[key] for key in ("changes", "times", "notes")}
    if not any(told.values()):
        return report
    concerned = {row["shift"] for row in outcome["changes"] + outcome["times"]}
    return report | {"mending": told | {"items": [row for row in outcome["items"] if row["id"] in concerned]}}


def _moved_shifts(job: Rescheduling, document: Document) -> list[ShiftRecord]:
    """Those that the list itself gives other times. Raises RowFaults for any that cannot have them."""
    before, zone = originals(job.change, SHIFTS), job.terminal.zone
    stored, moved, faults = shifts_by_id(job.session, job.terminal, before), [], []
    for index, row in enumerate(document.get(SHIFTS.name, [])):
        shift = stored.get(row["id"])
        if not shift or window_of(before[shift.id], zone) == (shift.start_minute, shift.end_minute):
            continue
        moved.append(shift)
        try:
            if shift.state == WORKED:
                raise already_worked(before[shift.id])
            if shift.approval:
                require_possible(job, before[shift.id], True, (shift.start_minute, shift.end_minute))
        except (ApiError, InputError) as error:
            faults.append((SHIFTS.name, index, str(error)))
    if faults:
        raise RowFaults(faults, document)
    return moved


def _follow_calls(job: Rescheduling, moved: list[ShiftRecord]) -> None:
    """Shifts follow their call's times, unless the list gives them their own. A new load stays on offer."""
    before, zone = originals(job.change, CALLS), job.terminal.zone
    timed_by_list = {shift.call for shift in moved}
    for key, call in sorted(calls_by_id(job.change, saved(job.change, CALLS)).items()):
        if key not in before:
            _adopt_shifts(job, call)
            continue
        if call.cancellation:
            job.note(
                tr("The call {id} is on the list, but stays cancelled until it is restored.", id=quoted(key))
            )
        elif stay_of(before[key], zone) != (call.start_minute, call.end_minute):
            fitted = (call.fitted_to or before[key]) | {time: call.document[time] for time in TIMES}
            if key not in timed_by_list:
                _move_with(job, call)
            call.fitted_to = fitted


def _move_with(job: Rescheduling, call: CallRecord) -> None:
    proposer = Proposer(job.session, job.terminal, call, job.now)
    rows, times = proposer.retimed(), {shift.id: shift.document for shift in proposer.ahead}
    kept = {row["id"]: row for row in rows}
    job.notes += proposer.notes
    for key, old in times.items():
        what = shift_name(old)
        if key not in kept:
            job.note(tr("{shift} falls outside the ship's stay, and is cancelled.", shift=what))
        elif (old["start"], old["end"]) != (kept[key]["start"], kept[key]["end"]):
            start, end = (in_words(kept[key][side]) for side in ("start", "end"))
            job.note(
                tr("{shift} follows its ship, to {start} until {end}.", shift=what, start=start, end=end)
            )
    set_shifts(job, call, rows)
    job.resizes = False


def _adopt_shifts(job: Rescheduling, call: CallRecord) -> None:
    """A new call takes the shifts that were entered for its ship before it."""
    first, last = (
        local_time(moment, job.terminal.zone).date() for moment in (call.start_minute, call.end_minute)
    )
    own = [
        shift
        for shift in live(shift_records_between(job.session, job.terminal, first - OVERHANG, last))
        if not shift.call
        and (shift.document["vessel"] or "").casefold() == call.document["vessel"].casefold()
        and shift.start_minute < call.end_minute
        and call.start_minute < shift.end_minute
    ]
    job.edit({shift: {"call": call.id} for shift in own})
