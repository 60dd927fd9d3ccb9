"""The routes of ship calls and gang templates."""

from gateway.records.routes import read
from gateway.records.routes.records import add_routes
from gateway.records.schemas.queries import DatesSchema, NamedQuerySchema
from gateway.records.store.listing import find_record
from gateway.records.store.saving import record_at_version
from gateway.routing import TERMINAL_PREFIX, Blueprint
from gateway.ships.calls import steps
from gateway.ships.calls.proposal import Proposer
from gateway.ships.calls.showing import berths_between
from gateway.ships.kinds import CALLS, GANG_TEMPLATES
from gateway.ships.models import CallRecord
from gateway.ships.rescheduling.job import Rescheduling
from gateway.ships.routes import rescheduling
from gateway.ships.schemas import answers, requests
from gateway.terminal import this_minute
from shared.documents import Document

blueprint = Blueprint(
    "calls", __name__, url_prefix=TERMINAL_PREFIX, description="Ship calls and gang templates."
)


class CallQuerySchema(NamedQuerySchema, DatesSchema):
    pass


add_routes(blueprint, CALLS, CallQuerySchema, answers.StoredCallSchema)
add_routes(blueprint, GANG_TEMPLATES, NamedQuerySchema, answers.StoredGangTemplateSchema)


@blueprint.get("/berths")
@blueprint.arguments(requests.DaysQuerySchema, location="query")
@blueprint.answers(200, answers.BerthsSchema)
def berths(query: Document, terminal: str) -> Document:
    """List the ships in port on some days, with or without a call, and how well each is staffed"""
    with read(terminal) as (session, found):
        return {"items": berths_between(session, found, query["first"], query["last"])}


@blueprint.get("/calls/<key:key>/proposal")
@blueprint.arguments(requests.ProposalQuerySchema, location="query")
@blueprint.answers(200, answers.ProposalSchema)
def proposal(query: Document, terminal: str, key: int) -> Document:
    """Propose a call's shifts from its template, or fit those that it has to its new times and vehicles"""
    with read(terminal) as (session, found):
        call = find_record(session, found, CALLS, key)
        return Proposer(session, found, call, this_minute()).proposal(query["afresh"])


@rescheduling(blueprint, "/calls/<key:key>/shifts", requests.CallShiftsSchema)
def set_shifts(job: Rescheduling, key: int) -> None:
    """Set a call's shifts, and mend the approved teams"""
    steps.set_shifts(job, _call(job, key), job.body.get("shifts"), job.body.get("adopt", []))


@rescheduling(blueprint, "/calls/<key:key>/move", requests.CallMoveSchema)
def move(job: Rescheduling, key: int) -> None:
    """Delay or extend a call with its shifts, and mend the approved teams"""
    steps.move_call(job, _call(job, key))


@rescheduling(blueprint, "/calls/<key:key>/cancel", requests.CallStepSchema)
def cancel(job: Rescheduling, key: int) -> None:
    """Cancel a call with its shifts"""
    steps.cancel_call(job, _call(job, key))


@rescheduling(blueprint, "/calls/<key:key>/restore", requests.CallStepSchema)
def restore(job: Rescheduling, key: int) -> None:
    """Bring a cancelled call back with its shifts"""
    steps.restore_call(job, _call(job, key))


def _call(job: Rescheduling, key: int) -> CallRecord:
    return record_at_version(job.change, CALLS, key, job.body["version"])
