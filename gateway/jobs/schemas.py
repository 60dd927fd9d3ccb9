"""A job as the API shows it, and the arguments of its routes."""

from datetime import datetime

from marshmallow import Schema, fields, validate

from gateway.fields import TerminalId
from gateway.jobs.settings import LONGEST_WAIT_SECONDS
from gateway.jobs.tables import STATES, Job
from gateway.jobs.wording import error_of, stage_of
from gateway.paging import PageQuerySchema
from shared import limits
from shared.documents import Document
from shared.language import marked
from shared.schemas.fields import Id, StrictSchema
from shared.schemas.request import EXPLAINER_KINDS, SOLVER_KINDS
from shared.schemas.result import CandidatesSchema, ResultSchema
from shared.schemas.stock_messages import WRONG_LENGTH

KINDS = SOLVER_KINDS + EXPLAINER_KINDS


def _text_or_null(about: str, **more: str) -> fields.String:
    return fields.String(required=True, allow_none=True, metadata={"description": about, **more})


class JobSummarySchema(Schema):
    id = fields.String(required=True)
    kind = fields.String(required=True, validate=validate.OneOf(KINDS))
    state = fields.String(required=True, validate=validate.OneOf(STATES))
    progress = fields.Float(required=True, validate=validate.Range(0, 1))
    stage = _text_or_null("What is being done now, in a few words.")
    partial = fields.Dict(  # type: ignore[assignment]
        required=True, allow_none=True, metadata={"description": "Its results so far."}
    )
    error = _text_or_null("Why the job failed.")
    cancel_requested = fields.Boolean(required=True)
    terminal = _text_or_null("Whose job it is; null for one of the whole installation.")
    office = fields.String(required=True)
    origin = fields.Dict(
        required=True, allow_none=True, metadata={"description": "The records that the job named."}
    )
    created_at = fields.String(required=True, metadata={"format": "date-time"})
    started_at = _text_or_null("When a worker first took it.", format="date-time")
    finished_at = _text_or_null("When it ended.", format="date-time")


class AnswerSchema(ResultSchema, CandidatesSchema):
    """`shift`, `skill` and `candidates` answer a candidates job; the other fields answer the rest."""


class JobSchema(JobSummarySchema):
    result = fields.Nested(AnswerSchema, required=True, allow_none=True)


class EventSchema(Schema):
    event = fields.String(validate=validate.OneOf(["progress", "end"]))
    data = fields.String(metadata={"description": "The job, as JSON."})


class WaitSchema(StrictSchema):
    wait = fields.Float(
        load_default=0,
        validate=validate.Range(0, LONGEST_WAIT_SECONDS, error=marked("must be from {min} to {max} seconds")),
        metadata={"description": "Answer when the job has ended, or after this many seconds."},
    )


class SubmitSchema(WaitSchema):
    keep = fields.Boolean(
        load_default=True,
        metadata={"description": "If false, the job is not listed, and is deleted minutes after it ends."},
    )


class JobQuerySchema(PageQuerySchema):
    terminal = TerminalId()
    office = Id()
    kind = fields.List(fields.String(validate=validate.OneOf(KINDS)))
    state = fields.List(fields.String(validate=validate.OneOf(STATES)))


class IdempotencySchema(Schema):
    idempotency_key = fields.String(
        data_key="Idempotency-Key",
        validate=validate.Length(1, limits.TEXT_LENGTH, error=WRONG_LENGTH),
        metadata={"description": "The same key and body from the same office give the same job again."},
    )


def describe(job: Job) -> Document:
    """All of JobSummarySchema. Results are large and already JSON, so no schema dumps a job."""
    return {
        "id": job.id,
        "kind": job.kind,
        "state": job.state,
        "progress": job.progress,
        "stage": stage_of(job),
        "partial": job.partial,
        "error": error_of(job),
        "cancel_requested": job.cancel_requested,
        "terminal": job.terminal_id,
        "office": job.office,
        "origin": job.origin,
        "created_at": _moment(job.created_at),
        "started_at": _moment(job.started_at),
        "finished_at": _moment(job.finished_at),
    }


def _moment(moment: datetime | None) -> str | None:
    return moment.isoformat(timespec="milliseconds") if moment else None
