"""The job routes."""

from flask import Response, json, jsonify, url_for

from gateway.auth.access import current_caller, require_role, require_terminal
from gateway.auth.caller import ADMIN
from gateway.errors import ApiError
from gateway.jobs.desk import current_desk
from gateway.jobs.events import job_events
from gateway.jobs.intake import accept
from gateway.jobs.schemas import (
    EventSchema,
    IdempotencySchema,
    JobQuerySchema,
    JobSchema,
    JobSummarySchema,
    SubmitSchema,
    WaitSchema,
    describe,
)
from gateway.jobs.tables import Job
from gateway.language import in_this_language
from gateway.paging import page_schema
from gateway.records.checks.job_requests import TerminalJobSchema
from gateway.routing import API_PREFIX, Blueprint, json_body
from shared.documents import Document
from shared.language import marked, tr
from shared.schemas.request import RequestSchema

blueprint = Blueprint(
    "jobs", __name__, url_prefix=f"{API_PREFIX}/jobs", description="Build, check and simulate plans."
)

BODY = {
    "required": True,
    "content": {"application/json": {"schema": {"oneOf": [RequestSchema, TerminalJobSchema]}}},
}
LOCATION = {"Location": {"description": "The job's address.", "schema": {"type": "string"}}}


@blueprint.post("")
@blueprint.doc(requestBody=BODY)
@blueprint.arguments(SubmitSchema, location="query")
@blueprint.arguments(IdempotencySchema, location="headers")
@blueprint.response(202, JobSchema, headers=LOCATION)
def submit_job(query: Document, headers: Document) -> Response:
    """Start a job

    Send a whole `problem`, or name a `terminal` and its dates or shifts.
    """
    key = headers.get("idempotency_key")
    job = accept(current_desk(), json_body(), current_caller(), key, query["keep"])
    response = _answer(job, query["wait"])
    response.status_code = 202
    response.headers["Location"] = url_for(".read_job", job_id=job.id)
    return response


@blueprint.get("")
@blueprint.arguments(JobQuerySchema, location="query")
@blueprint.response(200, page_schema(JobSummarySchema))
def list_jobs(query: Document) -> Response:
    """List jobs without their results, the newest first"""
    if terminal := query.get("terminal", current_caller().terminal):
        require_terminal(terminal)
        query["terminal"] = terminal
    page = current_desk().store.page(query)
    return jsonify(page | {"items": [describe(job) for job in page["items"]]})


@blueprint.get("/<job_id>")
@blueprint.arguments(WaitSchema, location="query")
@blueprint.response(200, JobSchema)
def read_job(query: Document, job_id: str) -> Response:
    """Read a job, with its result once it has one"""
    return _answer(_find(job_id), query["wait"])


@blueprint.get("/<job_id>/events")
@blueprint.response(200, EventSchema, content_type="text/event-stream")
def follow_job(job_id: str) -> Response:
    """Follow a job as server-sent events

    A `progress` event holds the job without its result. One `end` event, with the whole job, comes last.
    """
    desk, caller, job = current_desk(), current_caller(), _find(job_id)
    leave = desk.listeners.admit(caller)
    if leave is None:
        message = tr("too many event streams are open; close some, or poll")
        raise ApiError(429, message, {"Retry-After": "5"})
    response = Response(in_this_language(job_events(desk, job, caller)), mimetype="text/event-stream")
    response.headers["X-Accel-Buffering"] = "no"
    response.call_on_close(leave)
    return response


@blueprint.get("/<job_id>/snapshot")
@blueprint.response(200, RequestSchema)
def read_snapshot(job_id: str) -> Response:
    """Read the request that a job runs on

    For a job that named a terminal, it holds the records as they were then.
    """
    return jsonify(current_desk().snapshot(_find(job_id)))


@blueprint.post("/<job_id>/cancel")
@blueprint.arguments(WaitSchema, location="query")
@blueprint.response(200, JobSchema)
def cancel_job(query: Document, job_id: str) -> Response:
    """Stop a job, and keep its best plan so far

    A running job ends a moment later, as `cancelled`. A job that has ended stays as it is.
    """
    job = _find(job_id)
    if job.office != current_caller().office:
        require_role(
            ADMIN,
            marked(
                "cancelling another office's job takes the role {needed}, and this token has the role {held}"
            ),
        )
    current_desk().cancel(job)
    return _answer(_find(job_id), query["wait"])


def _find(job_id: str) -> Job:
    return current_desk().find(job_id, current_caller())


def _answer(job: Job, wait: float) -> Response:
    desk = current_desk()
    # With no thread to spare, a long poll becomes a plain one.
    if wait and not job.ended and (leave := desk.listeners.admit(current_caller())):
        try:
            *_, job = desk.follow(job, wait)
        finally:
            leave()
    about = json.dumps(describe(job), separators=(",", ":")).encode().removesuffix(b"}")
    return Response(b'%s,"result":%s}\n' % (about, desk.result_json(job)), mimetype="application/json")
