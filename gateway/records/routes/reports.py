"""What is derived from the records: work, hours and the audit trail."""

from sqlalchemy import select

from gateway.auth.audit import AuditEntry, shown_entry
from gateway.paging import page_of, page_of_list, page_schema
from gateway.records.checks.attention import attention
from gateway.records.routes import read
from gateway.records.schemas.answers import AttentionSchema, AuditEntrySchema, HoursSchema, WorkSchema
from gateway.records.schemas.queries import (
    AttentionQuerySchema,
    AuditQuerySchema,
    HoursQuerySchema,
    WorkQuerySchema,
)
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


@blueprint.get("/attention")
@blueprint.arguments(AttentionQuerySchema, location="query")
@blueprint.answers(200, AttentionSchema)
def list_attention(query: Document, terminal: str) -> Document:
    """List all that needs attention: flagged and unchecked shifts, and records that disagree"""
    with read(terminal) as (session, found):
        return attention(session, found, query.get("first"))


@blueprint.get("/hours")
@blueprint.arguments(HoursQuerySchema, location="query")
@blueprint.answers(200, page_schema(HoursSchema))
def list_hours(query: Document, terminal: str) -> Document:
    """List each person's figures for payroll, and last heavy role"""
    with read(terminal) as (session, found):
        rows = hours_between(session, found, **_period(query), every_week=query["every_week"])
        return page_of_list(rows, query)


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
        return page | {"items": [shown_entry(entry) for entry in page["items"]]}


def _period(query: Document) -> Document:
    return {
        "first": query["first"],
        "last": query["last"],
        "drafts": query["count_drafts"],
        "employee": query.get("employee"),
    }
