"""The routes that change shifts and keep their teams approved."""

from gateway.auth.access import current_caller
from gateway.database import current_database
from gateway.records.checks.workers import current_workers
from gateway.records.models import ShiftRecord
from gateway.records.plans.approval import approve
from gateway.records.plans.steps import shifts_at_versions
from gateway.records.routes import read
from gateway.records.schemas.answers import ShiftListSchema
from gateway.routing import TERMINAL_PREFIX, Blueprint
from gateway.ships.rescheduling.cancelling import cancel_shifts, restore_shifts
from gateway.ships.rescheduling.job import Rescheduling
from gateway.ships.rescheduling.moving import move_named
from gateway.ships.routes import rescheduling
from gateway.ships.schemas.requests import NamedShiftsSchema, ShiftMoveSchema, SwapSchema
from gateway.ships.swaps import swapped_teams
from shared.documents import Document

blueprint = Blueprint(
    "rescheduling",
    __name__,
    url_prefix=TERMINAL_PREFIX,
    description="Delays, overruns, cancellations and swaps.",
)


@rescheduling(blueprint, "/shifts/move", ShiftMoveSchema)
def move(job: Rescheduling) -> None:
    """Delay or extend shifts, and mend the approved teams"""
    move_named(job, _named(job))


@rescheduling(blueprint, "/shifts/cancel", NamedShiftsSchema)
def cancel(job: Rescheduling) -> None:
    """Cancel shifts, and free their people"""
    cancel_shifts(job, _named(job))


@rescheduling(blueprint, "/shifts/restore", NamedShiftsSchema)
def restore(job: Rescheduling) -> None:
    """Bring cancelled shifts back, with those of their teams who are still free"""
    restore_shifts(job, _named(job))


@blueprint.post("/plans/swap")
@blueprint.arguments(SwapSchema)
@blueprint.answers(200, ShiftListSchema)
@blueprint.alt_response(409, "CONFLICT")
def swap(body: Document, terminal: str) -> Document:
    """Give two people each other's approved seats, and approve both sides together"""
    with read(terminal) as (session, found):
        rows = swapped_teams(session, found, body.pop("seats"))
    caller = current_caller()

    def check(request: Document) -> Document:
        return current_workers().run_check(request, caller, terminal)

    return {"items": approve(current_database(), terminal, caller, body | {"shifts": rows}, check)}


def _named(job: Rescheduling) -> list[ShiftRecord]:
    return shifts_at_versions(job.session, job.terminal, job.body["shifts"])
