"""The routes of a plan's life."""

from collections.abc import Callable
from functools import partial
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
from gateway.records.routes import checker, edit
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
from shared.language import tr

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
        return _listed(change, steps.save_drafts(change, body["shifts"], by_hand=True))


@step("/from-job", FromJobSchema)
def from_job(body: Document, terminal: str) -> Document:
    """Save the result of a solve as drafts"""
    job = current_workers().find(body["job"], current_caller())
    if job.terminal_id != terminal:
        raise NotFoundError(tr("there is no job {id} of this terminal", id=quoted(body["job"])))
    if job.kind != "solve" or not job.origin:
        raise InputError(tr("job: must be a solve that named this terminal in place of a problem"))
    result = current_workers().result(job)
    if result is None:
        raise ConflictError("state", tr("the job has no plan to save: its state is {state}", state=job.state))
    rows = {shift["id"]: shift | {"team": []} for shift in job.origin["shifts"]}
    for seat in result["assignments"]:
        if seat["shift"] in rows:
            rows[seat["shift"]]["team"].append(seat)
    with edit(terminal) as change:
        teams = list(rows.values())
        if result.get("stopped"):
            teams = steps.without_losses(change, teams)
        if body.get("keep_edited"):
            shifts = steps.named_shifts(change.session, change.terminal, [row["id"] for row in teams])
            teams = [
                row
                for row, shift in zip(teams, shifts, strict=True)
                if shift.draft is None or not shift.edited
            ]
        is_replan = job.origin.get("keep") in ("current", None)
        return _listed(change, steps.save_drafts(change, teams, by_hand=None if is_replan else False))


@step("/approve", ApproveSchema)
def approve(body: Document, terminal: str) -> Document:
    """Check teams against the current records, and book them"""
    return {
        "items": approval.approve(current_database(), terminal, current_caller(), body, checker(terminal))
    }


@step("/withdraw", WithdrawSchema)
def withdraw(body: Document, terminal: str) -> Document:
    """Turn approved plans back into drafts"""
    with edit(terminal) as change:
        return _listed(change, steps.withdraw(change, body["shifts"], body.get("reason")))


@step("/correct", CorrectSchema)
def correct(body: Document, terminal: str) -> Document:
    """Record what was really worked on approved shifts"""
    act = partial(correcting.correct, rows=body["shifts"], reason=body["reason"])
    database, caller = current_database(), current_caller()
    return {"items": approval.commit_checked(database, terminal, caller, act, checker(terminal), body)}


def _listed(change: Change, shifts: list[ShiftRecord]) -> Document:
    change.settle()
    return {"items": show_shifts(change.session, change.terminal, shifts)}
