"""A job that names a terminal and its days or shifts, turned into an ordinary request."""

from collections.abc import Sequence

from marshmallow import fields, validate
from sqlalchemy.orm import Session

from gateway.auth.access import require_terminal
from gateway.database import current_database
from gateway.fields import TerminalId, choice
from gateway.records.checks.editing import problem_being_edited
from gateway.records.checks.snapshot import assignments_of, problem_for, without_reason
from gateway.records.checks.under_way import from_now, with_those_who_came_pinned
from gateway.records.models import CANCELLED, PENDING, WORKED, ShiftRecord
from gateway.records.plans.roster import approved_teams, current_team, shift_records_between
from gateway.records.plans.steps import named_shifts
from gateway.records.schemas.queries import BoundedDatesSchema
from gateway.records.shifts.doubles import with_other_halves
from gateway.records.store.kinds import LEAVE_REQUESTS
from gateway.records.store.listing import select_records
from gateway.records.work.ledger import work_apart
from gateway.terminal import Terminal, find_terminal, this_minute
from gateway.wording import local_moment
from shared import limits
from shared.documents import Document
from shared.domain.clock import DAY, monday_of
from shared.errors import InputError, quoted
from shared.language import tr
from shared.schemas.fields import Day, Flag, Id, Rows
from shared.schemas.problem import (
    LeaveRequestSchema,
    OptionsSchema,
    PlanSchema,
    ScenarioSchema,
    UncertaintySchema,
)
from shared.schemas.request import EXPLAINER_KINDS, SOLVER_KINDS, SeatSchema
from shared.schemas.shape import shaped


class TerminalJobSchema(BoundedDatesSchema):
    kind = choice(SOLVER_KINDS + EXPLAINER_KINDS, required=True)
    terminal = TerminalId(required=True)
    shifts = Rows(
        Id(), limits.SHIFTS, validate=validate.Length(1), metadata={"description": "Or from and to."}
    )
    keep = choice(
        ["approved", "current", "nothing"],
        metadata={"description": "The teams to check, or to change least."},
    )
    count_drafts = Flag(metadata={"description": "Count other shifts' drafts as work."})
    plan = fields.Nested(
        PlanSchema, allow_none=True, metadata={"description": "In place of the stored teams."}
    )
    seat = fields.Nested(SeatSchema)
    days = Rows(Day(), limits.DAYS)
    options = fields.Nested(OptionsSchema)
    scenarios = Rows(ScenarioSchema, limits.SCENARIOS)
    uncertainty = fields.Nested(UncertaintySchema)
    leave_requests = Rows(LeaveRequestSchema, limits.LEAVE_REQUESTS)


def snapshot(body: Document) -> tuple[str, Document, Document]:
    """The terminal's id, the request, and the origin: which shifts it took, at which versions."""
    job = shaped(TerminalJobSchema(), body)
    require_terminal(job["terminal"])
    with current_database().reading() as session:
        terminal = find_terminal(session, job["terminal"])
        chosen = _chosen_shifts(session, terminal, job)
        to_plan = [shift for shift in chosen if shift.state != WORKED]
        if job["kind"] != "simulate":
            to_plan = _not_clocked(session, terminal, to_plan) or to_plan
        if not to_plan:
            raise InputError(tr("there is nothing to plan: these shifts are all recorded as worked"))
        shifts = with_other_halves(session, terminal, to_plan)
        origin = {
            "from": job.get("first", min(shift.day for shift in shifts)).isoformat(),
            "to": job.get("last", max(shift.day for shift in shifts)).isoformat(),
            "revision": terminal.revision,
            "keep": _keep(job),
            "shifts": [
                {"id": shift.id, "version": shift.version} for shift in shifts if shift.state != WORKED
            ],
        }
        return terminal.id, _request(session, terminal, job, chosen, shifts), origin


def _chosen_shifts(session: Session, terminal: Terminal, job: Document) -> list[ShiftRecord]:
    given = job.keys() & {"shifts", "first", "last"}
    if given == {"shifts"}:
        shifts = named_shifts(session, terminal, job["shifts"])
        if cancelled := [shift.id for shift in shifts if shift.state == CANCELLED]:
            raise InputError(tr("shifts: shift {id} is cancelled; restore it first", id=quoted(cancelled[0])))
        return shifts
    if given != {"first", "last"}:
        raise InputError(tr("a job on a terminal needs either from and to, or shifts"))
    stored = shift_records_between(session, terminal, job["first"], job["last"])
    shifts = [shift for shift in stored if shift.state != CANCELLED]
    if not shifts:
        first, last = (local_moment(str(job[key])) for key in ("first", "last"))
        raise InputError(tr("there is no shift from {first} to {last}", first=first, last=last))
    return shifts


def _request(
    session: Session,
    terminal: Terminal,
    job: Document,
    chosen: Sequence[ShiftRecord],
    shifts: Sequence[ShiftRecord],
) -> Document:
    plan = _plan(session, terminal, job, chosen, shifts)
    leave = job.get("leave_requests", _pending_leave(session, terminal, job, shifts))
    named = [row["employee"] for row in plan + leave]
    count_drafts = job.get("count_drafts", False)
    if job["kind"] in EXPLAINER_KINDS:
        problem = problem_being_edited(session, terminal, shifts, named, count_drafts)
    else:
        problem = problem_for(session, terminal, shifts, named, count_drafts, job.get("scenarios", []))
    problem |= {key: job[key] for key in ("options", "scenarios", "uncertainty") if key in job}
    if job["kind"] != "simulate" and _is_followed_by_no_shift(session, terminal, shifts):
        problem["options"] = {"anticipate": True} | problem.get("options", {})
    if job["kind"] == "candidates" and "seat" in job:
        problem["shifts"] = from_now(problem["shifts"], shifts, job["seat"]["shift"], terminal)
    if job["kind"] == "solve":
        problem["shifts"] = with_those_who_came_pinned(session, problem["shifts"], shifts, plan)
    if leave:
        problem["leave_requests"] = leave
    request = {key: job[key] for key in ("kind", "seat", "days") if key in job}
    if job["kind"] in EXPLAINER_KINDS:
        return request | {"problem": problem, "plan": {"assignments": plan}}
    return request | {"problem": problem | {"previous": plan} if plan else problem}


def _keep(job: Document) -> str | None:
    """None where the job has a plan of its own."""
    usual = "current" if job["kind"] in EXPLAINER_KINDS else "approved"
    return None if job.get("plan") else job.get("keep", usual)


def _not_clocked(session: Session, terminal: Terminal, shifts: Sequence[ShiftRecord]) -> list[ShiftRecord]:
    """A shift that has ended and has clock times is history, like one that was corrected."""
    now = this_minute()
    ended = {shift.id: shift.day for shift in shifts if shift.approval and shift.end_minute <= now}
    if not ended:
        return list(shifts)
    work = work_apart(session, terminal, min(ended.values()), max(ended.values()), shifts=ended)[0]
    clocked = {row.shift for row in work if row.source == WORKED}
    return [shift for shift in shifts if shift.id not in clocked]


def _is_followed_by_no_shift(session: Session, terminal: Terminal, shifts: Sequence[ShiftRecord]) -> bool:
    """In the rest of the week, or for a Sunday on the Monday. Then the ships are not yet known."""
    after = max(shift.day for shift in shifts) + DAY
    later = shift_records_between(session, terminal, after, max(after, monday_of(after - DAY) + 6 * DAY))
    return all(shift.state == CANCELLED for shift in later)


def _plan(
    session: Session,
    terminal: Terminal,
    job: Document,
    chosen: Sequence[ShiftRecord],
    shifts: Sequence[ShiftRecord],
) -> list[Document]:
    """The plan to explain, or to change as little as possible."""
    approved = approved_teams(session, terminal, shifts)
    current = {shift.id: current_team(shift, approved.get(shift.id)) for shift in shifts}
    if not job.get("plan"):
        return assignments_of({"approved": approved, "current": current, "nothing": {}}[str(_keep(job))])
    planned = {shift.id for shift in shifts if shift.state != WORKED}
    worked = {shift.id for shift in [*chosen, *shifts]} - planned
    given = [row for row in job["plan"]["assignments"] if row["shift"] not in worked]
    # A half that was only brought along keeps its stored team, unless the plan speaks of it.
    spoken_for = ({shift.id for shift in chosen} | {row["shift"] for row in given}) - worked
    return given + assignments_of({key: team for key, team in current.items() if key not in spoken_for})


def _pending_leave(
    session: Session, terminal: Terminal, job: Document, shifts: Sequence[ShiftRecord]
) -> list[Document]:
    if job["kind"] != "simulate":
        return []
    days = [shift.day for shift in shifts]
    period = {"first": job.get("first", min(days)), "last": job.get("last", max(days))}
    requests = session.scalars(select_records(terminal, LEAVE_REQUESTS, state=PENDING, **period))
    return [
        {"id": str(row.key)} | without_reason(row.document)
        for row in sorted(requests, key=lambda row: row.key)
    ]
