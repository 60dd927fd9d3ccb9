"""What is derived from the records: work, hours and the audit trail."""

from sqlalchemy import select

from gateway.auth.audit import AuditEntry
from gateway.database import utc_stamp
from gateway.paging import page_of, page_of_list, page_schema
from gateway.records.routes import read
from gateway.records.schemas.answers import AuditEntrySchema, HoursSchema, WorkSchema
from gateway.records.schemas.queries import AuditQuerySchema, WorkQuerySchema
from gateway.records.work.hours import hours_between
from gateway.records.work.ledger import work_between
from gateway.routing import TERMINAL_PREFIX, Blueprint
from shared.documents import Document

blueprint = Blueprint(
    "reports", __name__, url_prefix=TERMINAL_PREFIX, description="Work, hours and the audit trail."
)
AUDIT_FIELDS = list(AuditEntrySchema().fields)


@blueprint.get("/work")
@blueprint.arguments(WorkQuerySchema, location="query")
@blueprint.answers(200, page_schema(WorkSchema))
def list_work(query: Document, terminal: str) -> Document:
    """List all work: history, approved seats and, if asked, drafts"""
    with read(terminal) as (session, found):
        page = page_of_list(work_between(session, found, **_period(query)), query)
        return page | {"items": [row.shown(found.zone) for row in page["items"]]}


@blueprint.get("/hours")
@blueprint.arguments(WorkQuerySchema, location="query")
@blueprint.answers(200, page_schema(HoursSchema))
def list_hours(query: Document, terminal: str) -> Document:
    """List each person's hours, overtime and last heavy role"""
    with read(terminal) as (session, found):
        return page_of_list(hours_between(session, found, **_period(query)), query)


@blueprint.get("/audit")
@blueprint.arguments(AuditQuerySchema, location="query")
@blueprint.answers(200, page_schema(AuditEntrySchema))
def list_audit(query: Document, terminal: str) -> Document:
    """List who changed what and when, the newest first"""
    filters = {key: value for key, value in query.items() if key in AUDIT_FIELDS}
    with read(terminal) as (session, found):
        entries = (
            select(AuditEntry).filter_by(terminal_id=found.id, **filters).order_by(AuditEntry.key.desc())
        )
        page = page_of(session, entries, query)
        return page | {"items": [_shown(entry) for entry in page["items"]]}


def _period(query: Document) -> Document:
    return {
        "first": query["first"],
        "last": query["last"],
        "drafts": query["count_drafts"],
        "employee": query.get("employee"),
    }


def _shown(entry: AuditEntry) -> Document:
    return {key: getattr(entry, key) for key in AUDIT_FIELDS} | {"at": utc_stamp(entry.at)}
