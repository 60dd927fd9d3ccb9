"""The routes of a plan's life."""

from collections.abc import Callable
from typing import Any

from marshmallow import Schema

from gateway.auth.access import current_caller
from gateway.database import current_database
from gateway.errors import ConflictError, NotFoundError
from gateway.records.changes import Change
from gateway.records.checks.workers import current_workers
from gateway.records.models import ShiftRecord
from gateway.records.plans import approval, correcting, steps
from gateway.records.plans.roster import show_shifts
from gateway.records.routes import edit
from gateway.records.schemas.answers import ShiftListSchema
from gateway.records.schemas.plans import (
    ApproveSchema,
    CorrectSchema,
    DraftsSchema,
    FromJobSchema,
    WithdrawSchema,
)
from gateway.routing import TERMINAL_PREFIX, Blueprint
from shared.documents import Document
from shared.errors import InputError, quoted

blueprint = Blueprint(
    "plans", __name__, url_prefix=f"{TERMINAL_PREFIX}/plans", description="Drafts, approvals and corrections."
)


def step(path: str, body: type[Schema]) -> Callable[[Callable[..., Document]], Any]:
    """Each step takes a body, may conflict, and returns the shifts that it concerns."""

    def route(view: Callable[..., Document]) -> Any:
        answering = blueprint.answers(200, ShiftListSchema)(blueprint.alt_response(409, "CONFLICT")(view))
        return blueprint.post(path)(blueprint.arguments(body)(answering))

    return route


@step("/draft", DraftsSchema)
def draft(body: Document, terminal: str) -> Document:
    """Save teams as drafts, or drop drafts"""
    with edit(terminal) as change:
        return _listed(change, steps.save_drafts(change, body["shifts"]))


@step("/from-job", FromJobSchema)
def from_job(body: Document, terminal: str) -> Document:
    """Save the result of a solve as drafts"""
    job = current_workers().find(body["job"], current_caller())
    if job.terminal_id != terminal:
        raise NotFoundError(f"job {quoted(body['job'])} of this terminal")
    if job.kind != "solve" or not job.origin:
        raise InputError("job: must be a solve that named this terminal in place of a problem")
    result = current_workers().result(job)
    if result is None:
        raise ConflictError("state", f"the job has no plan to save: its state is {job.state}")
    rows = {shift["id"]: shift | {"team": []} for shift in job.origin["shifts"]}
    for seat in result["assignments"]:
        if seat["shift"] in rows:
            rows[seat["shift"]]["team"].append(seat)
    with edit(terminal) as change:
        teams = list(rows.values())
        if result.get("stopped"):
            teams = steps.without_losses(change, teams)
        return _listed(change, steps.save_drafts(change, teams))


@step("/approve", ApproveSchema)
def approve(body: Document, terminal: str) -> Document:
    """Check teams against the current records, and book them"""
    caller = current_caller()

    def check(request: Document) -> Document:
        return current_workers().run_check(request, caller, terminal)

    return {"items": approval.approve(current_database(), terminal, caller, body, check)}


@step("/withdraw", WithdrawSchema)
def withdraw(body: Document, terminal: str) -> Document:
    """Turn approved plans back into drafts"""
    with edit(terminal) as change:
        return _listed(change, steps.withdraw(change, body["shifts"], body.get("reason")))


@step("/correct", CorrectSchema)
def correct(body: Document, terminal: str) -> Document:
    """Record what was really worked on approved shifts"""
    with edit(terminal) as change:
        return _listed(change, correcting.correct(change, body["shifts"], body["reason"]))


def _listed(change: Change, shifts: list[ShiftRecord]) -> Document:
    return {"items": show_shifts(change.session, change.terminal, shifts)}
