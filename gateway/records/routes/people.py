"""A person's own data."""

from marshmallow import Schema, fields

from gateway.auth.access import requires
from gateway.auth.caller import ADMIN, PLANNER
from gateway.records.checks.workers import current_workers
from gateway.records.people.personal_data import MORE_LISTS, erase, personal_data
from gateway.records.routes import edit, read
from gateway.records.schemas.answers import StoredEmployeeSchema
from gateway.records.schemas.records import VersionSchema
from gateway.records.store.kinds import EMPLOYEES
from gateway.records.store.listing import find_record, show_record
from gateway.records.store.saving import record_at_version
from gateway.routing import TERMINAL_PREFIX, Blueprint
from shared.documents import Document

blueprint = Blueprint(
    "people", __name__, url_prefix=f"{TERMINAL_PREFIX}/employees/<key:key>", description="Personal data."
)
LISTS = ("absences", "history", "leave_requests", "wishes", "work", "shifts", "rules", "audit", "jobs")
PersonalDataSchema = Schema.from_dict(
    {
        "employee": fields.Nested(StoredEmployeeSchema),
        **{name: fields.List(fields.Dict()) for name in (*LISTS, *MORE_LISTS)},
    },
    name="PersonalDataSchema",
)


@blueprint.get("/data")
@requires(PLANNER)
@blueprint.answers(200, PersonalDataSchema)
def export_person(terminal: str, key: int) -> Document:
    """Read all that is stored about one person"""
    with read(terminal) as (session, found):
        return personal_data(session, found, find_record(session, found, EMPLOYEES, key), current_workers())


@blueprint.post("/erase")
@requires(ADMIN)
@blueprint.arguments(VersionSchema)
@blueprint.answers(200, StoredEmployeeSchema)
@blueprint.alt_response(409, "CONFLICT")
def erase_person(body: Document, terminal: str, key: int) -> Document:
    """Remove what identifies someone who has left, and keep their hours"""
    with edit(terminal) as change:
        person = erase(change, record_at_version(change, EMPLOYEES, key, body["version"]), current_workers())
        return show_record(change.session, change.terminal, EMPLOYEES, person)
