"""The same five routes for each kind of record, and the two that only one kind has."""

from marshmallow import Schema

from gateway.database import current_database
from gateway.fields import variant, version_field
from gateway.paging import page_of, page_schema
from gateway.records.people.leave import decide
from gateway.records.routes import edit, read
from gateway.records.schemas import answers, queries
from gateway.records.schemas.records import CallSchema, CopySchema, DecisionSchema, StaffSchema, start_field
from gateway.records.shifts.copying import copy_shifts
from gateway.records.store.deleting import delete_record
from gateway.records.store.kinds import (
    ABSENCES,
    EMPLOYEES,
    HISTORY,
    LEAVE_REQUESTS,
    SHIFTS,
    SKILLS,
    WISHES,
    Kind,
)
from gateway.records.store.listing import find_record, select_records, show_record, show_records
from gateway.records.store.saving import create_record, record_at_version, update_record
from gateway.records.work.past_pay import repricing
from gateway.routing import TERMINAL_PREFIX, Blueprint
from shared.documents import Document

blueprint = Blueprint(
    "records",
    __name__,
    url_prefix=TERMINAL_PREFIX,
    description="Skills, people, shifts, absences, leave and history.",
)


def add_routes(
    blueprint: Blueprint,
    kind: Kind,
    query: type[Schema],
    stored: type[Schema],
    new: type[Schema] | None = None,
) -> None:
    many = f"/{kind.name.replace('_', '-')}"
    one = f"{many}/<key:key>"
    dated: Document = {"from": start_field()} if kind is EMPLOYEES else {}
    name = f"{kind.noun.title().replace(' ', '')}Change"
    changes = variant(StaffSchema if dated else kind.schema, name, version=version_field(), **dated)

    @blueprint.get(many, endpoint=f"list_{kind.name}")
    @blueprint.doc(summary=f"List the {kind.name.replace('_', ' ')}")
    @blueprint.arguments(query, location="query")
    @blueprint.answers(200, page_schema(stored))
    def list_all(query: Document, terminal: str) -> Document:
        with read(terminal) as (session, found):
            page = page_of(session, select_records(found, kind, **query), query)
            return page | {"items": show_records(session, found, kind, page["items"])}

    @blueprint.post(many, endpoint=f"create_{kind.name}")
    @blueprint.doc(summary=f"Add one {kind.noun}")
    @blueprint.arguments(new or kind.schema)
    @blueprint.answers(201, stored)
    @blueprint.alt_response(409, "CONFLICT")
    def create(body: Document, terminal: str) -> Document:
        with edit(terminal) as change:
            return show_record(change.session, change.terminal, kind, create_record(change, kind, body))

    @blueprint.get(one, endpoint=f"get_{kind.name}")
    @blueprint.doc(summary=f"Read one {kind.noun}")
    @blueprint.answers(200, stored)
    def get(terminal: str, key: int) -> Document:
        with read(terminal) as (session, found):
            return show_record(session, found, kind, find_record(session, found, kind, key))

    @blueprint.patch(one, endpoint=f"update_{kind.name}")
    @blueprint.doc(summary=f"Change one {kind.noun}")
    @blueprint.arguments(changes)
    @blueprint.arguments(queries.DryRunQuerySchema, location="query")
    @blueprint.answers(200, stored)
    @blueprint.alt_response(409, "CONFLICT")
    def update(body: Document, query: Document, terminal: str, key: int) -> Document:
        with edit(terminal, query["dry_run"]) as change:
            record = update_record(change, kind, key, body.pop("version"), body)
            change.settle()
            shown = show_record(change.session, change.terminal, kind, record)
            after = repricing(change) if query["dry_run"] else None
        return shown | after.past_pay(current_database()) if after else shown

    @blueprint.delete(one, endpoint=f"delete_{kind.name}")
    @blueprint.doc(summary=f"Delete one {kind.noun}")
    @blueprint.arguments(queries.VersionQuerySchema, location="query")
    @blueprint.response(204)
    @blueprint.alt_response(409, "CONFLICT")
    def delete(query: Document, terminal: str, key: int) -> None:
        with edit(terminal) as change:
            delete_record(change, kind, record_at_version(change, kind, key, query["version"]))


NewShiftSchema = variant(CallSchema, "NewShift", ["start", "end", "needs"])
add_routes(blueprint, SKILLS, queries.NamedQuerySchema, answers.StoredSkillSchema)
add_routes(blueprint, EMPLOYEES, queries.NamedQuerySchema, answers.StoredEmployeeSchema)
add_routes(blueprint, SHIFTS, queries.ShiftQuerySchema, answers.StoredShiftSchema, NewShiftSchema)
add_routes(blueprint, ABSENCES, queries.PeriodQuerySchema, answers.StoredAbsenceSchema)
add_routes(blueprint, LEAVE_REQUESTS, queries.LeaveQuerySchema, answers.StoredLeaveRequestSchema)
add_routes(blueprint, HISTORY, queries.PeriodQuerySchema, answers.StoredHistorySchema)
add_routes(blueprint, WISHES, queries.PeriodQuerySchema, answers.StoredWishSchema)


@blueprint.post("/shifts/copy")
@blueprint.arguments(CopySchema)
@blueprint.answers(201, answers.ShiftListSchema)
def copy(body: Document, terminal: str) -> Document:
    """Copy shifts to other days, without their plans"""
    with edit(terminal) as change:
        copies = copy_shifts(change, body["shifts"], body["to"], body["pins"])
        return {"items": show_records(change.session, change.terminal, SHIFTS, copies)}


@blueprint.post("/leave-requests/<key:key>/decision")
@blueprint.arguments(DecisionSchema)
@blueprint.answers(200, answers.StoredLeaveRequestSchema)
@blueprint.alt_response(409, "CONFLICT")
def decide_leave(body: Document, terminal: str, key: int) -> Document:
    """Grant or deny a leave request, or open it again"""
    with edit(terminal) as change:
        request = record_at_version(change, LEAVE_REQUESTS, key, body["version"])
        decide(change, request, body["state"], body.get("note"))
        return show_record(change.session, change.terminal, LEAVE_REQUESTS, request)
