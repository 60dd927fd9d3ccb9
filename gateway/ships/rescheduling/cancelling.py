"""Cancelling shifts, and restoring them."""

from collections import Counter
from collections.abc import Sequence

from gateway.errors import ConflictError
from gateway.records.models import CANCELLED, DRAFT, NO_PLAN, ShiftRecord
from gateway.records.plans.roster import Team, plain
from gateway.records.plans.steps import keep_as_history, record, require_plannable, unbook, worked_on
from gateway.records.shifts.doubles import second_halves, shifts_by_id, with_other_halves
from gateway.records.store.kinds import Known
from gateway.records.work.ledger import work_on
from gateway.ships.integrity import calls_by_id
from gateway.ships.models import ORDERED
from gateway.ships.rescheduling.job import Rescheduling
from gateway.ships.rescheduling.moving import already_worked
from shared.documents import Document
from shared.errors import quoted
from shared.language import marked, tr
from shared.schemas.reading import LONGEST_BREAK_IN_A_DOUBLE


def cancel_shifts(job: Rescheduling, shifts: Sequence[ShiftRecord]) -> None:
    require_plannable(shifts)
    for shift in shifts:
        if shift.approval and shift.end_minute <= job.now:
            raise already_worked(shift.document)
    partners = _split_from_the_rest(job, shifts)
    for shift in shifts:
        job.remember_team(shift)
        if shift.approval and shift.start_minute < job.now:
            _keep_time_worked(job, shift)
        approved = job.teams_before[shift.id] if shift.approval else None
        before = {"approved": approved, "draft": shift.draft}
        unbook(job.change, shift)
        shift.cancellation = job.cancellation() | {
            "team": plain(approved) if approved is not None else shift.draft,
            "was_approved": approved is not None,
            "other_half": partners.get(shift.id),
        }
        shift.state, shift.approval, shift.draft, shift.edited = CANCELLED, None, None, None
        record(job.change, "cancelled", shift, before, {"approved": None, "draft": None}, job.reason)
        if shift.pool_seats:
            job.note_on(shift, marked("Tell the pool that {shift} no longer needs its people."))


def restore_shifts(job: Rescheduling, shifts: Sequence[ShiftRecord]) -> None:
    for shift in shifts:
        if shift.state != CANCELLED:
            raise ConflictError("state", tr("shift {id} is not cancelled", id=quoted(shift.id)))
    partners = {shift.id: (shift.cancellation or {}).get("other_half") for shift in shifts}
    for key, partner in _split_from_the_rest(job, shifts).items():
        (left,) = shifts_by_id(job.session, job.terminal, [partner]).values()
        left.cancellation = (left.cancellation or {}) | {"other_half": key}
    known = Known.load(job.session, job.terminal)
    for shift in shifts:
        _restore(job, shift, known)
    _join_again(job, shifts, partners)
    for call in calls_by_id(job.change, {shift.call for shift in shifts if shift.call}).values():
        if call.cancellation:
            job.set_cancellation(call, None)


def _restore(job: Rescheduling, shift: ShiftRecord, known: Known) -> None:
    was, shift.cancellation = shift.cancellation or {}, None
    team = _still_known(was["team"], known)
    approves = was["was_approved"] and job.now < shift.start_minute
    shift.draft = None if approves else team
    shift.state = NO_PLAN if shift.draft is None else DRAFT
    record(job.change, "restored", shift, {"draft": None}, {"draft": shift.draft}, job.reason)
    if approves:
        job.book(shift, work_on(shift, team or []))
        job.to_mend[shift] = _by_skill(was["team"]) - _by_skill(team or [])
    elif was["was_approved"]:
        job.note_on(shift, marked("The start of {shift} has passed, so its team is a draft."))
    if shift.pool_seats:
        shift.pool_seats = [seat | {"state": ORDERED} for seat in shift.pool_seats]
        job.note_on(shift, marked("Tell the pool that {shift} is on again. It must confirm again."))


def _still_known(team: Team | None, known: Known) -> Team | None:
    return team and [
        seat for seat in team if seat["employee"] in known.employees and seat["skill"] in known.skills
    ]


def _by_skill(team: Sequence[Document]) -> Counter[str]:
    return Counter(seat["skill"] for seat in team)


def _keep_time_worked(job: Rescheduling, shift: ShiftRecord) -> None:
    so_far = [
        row.part(row.start, min(row.end, job.now))
        for row in worked_on(job.change, shift)
        if row.start < job.now and not row.clocked
    ]
    keep_as_history(job.change, so_far, Known.load(job.session, job.terminal))
    job.note_on(shift, marked("{shift} has begun. The time until now stays on record as worked."))


def _split_from_the_rest(job: Rescheduling, shifts: Sequence[ShiftRecord]) -> dict[str, str]:
    """A double is cancelled whole or not at all, so a lone half leaves it. Returns each one's other half."""
    ids, partners, seconds = {shift.id for shift in shifts}, {}, []
    for second in with_other_halves(job.session, job.terminal, shifts):
        if second.continues and (second.id in ids) != (second.continues in ids):
            lone, other = (second.id, second.continues) if second.id in ids else (second.continues, second.id)
            partners[lone] = other
            seconds.append(second)
    job.edit({second: {"continues": None} for second in seconds})
    return partners


def _join_again(job: Rescheduling, shifts: Sequence[ShiftRecord], partners: dict[str, str | None]) -> None:
    others = shifts_by_id(job.session, job.terminal, filter(None, partners.values()))
    for shift in shifts:
        if (other := others.get(partners[shift.id] or "")) is None:
            continue
        if other.state == CANCELLED:
            other.cancellation = (other.cancellation or {}) | {"other_half": shift.id}
            continue
        first, second = sorted((shift, other), key=lambda half: half.start_minute)
        taken = (
            first.continues
            or second.continues
            or second_halves(job.session, job.terminal, [first.id, second.id])
        )
        if not taken and 0 <= second.start_minute - first.end_minute <= LONGEST_BREAK_IN_A_DOUBLE:
            job.edit({second: {"continues": first.id}})
