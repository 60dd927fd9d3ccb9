"""Whether the gateway is alive, and whether a job could run now."""

import time
from concurrent.futures import ThreadPoolExecutor, wait
from contextvars import copy_context

from marshmallow import Schema, fields
from redis import RedisError
from sqlalchemy import select, text

from gateway.database import Database, current_database
from gateway.errors import StorageError
from gateway.jobs.courier import Courier
from gateway.jobs.desk import current_desk
from gateway.jobs.tables import Job
from gateway.routing import Blueprint
from shared.documents import Document
from shared.language import listed, tr
from shared.queue.names import LANES, SERVICES, Queue

ANSWER_WITHIN_SECONDS = 2.5
STALLED_AFTER_SECONDS = 30

blueprint = Blueprint("health", __name__, description="For load balancers and monitors. No token is needed.")


class HealthSchema(Schema):
    status = fields.String(required=True)


class ReadinessSchema(Schema):
    ready = fields.Boolean(required=True)
    message = fields.String(required=True)
    missing = fields.List(
        fields.String(),
        required=True,
        metadata={"description": "Any of database, redis, solver, explainer and dispatcher."},
    )


@blueprint.get("/healthz")
@blueprint.response(200, HealthSchema)
def health() -> Document:
    """Say that the gateway is alive"""
    return {"status": "ok"}


@blueprint.get("/readyz")
@blueprint.response(200, ReadinessSchema)
@blueprint.alt_response(503, schema=ReadinessSchema, description="Something is missing.", success=True)
def readiness() -> tuple[Document, int]:
    """Say whether a job can run, or what is missing"""
    missing = _what_is_missing(current_database(), current_desk().courier)
    message = "; ".join(missing.values()) or tr("a job can run")
    return {"ready": not missing, "message": message, "missing": list(missing)}, 503 if missing else 200


def _what_is_missing(database: Database, courier: Courier | None) -> dict[str, str]:
    # Side by side, since either may be frozen. The context carries the language.
    probes = ThreadPoolExecutor(2)
    asked = {
        "database": probes.submit(copy_context().run, _probe_database, database),
        "redis": probes.submit(copy_context().run, _probe_redis, courier),
    }
    probes.shutdown(wait=False)
    wait(asked.values(), timeout=ANSWER_WITHIN_SECONDS)
    missing: dict[str, str] = {}
    for part, probe in asked.items():
        missing |= probe.result() if probe.done() else _silent(part)
    if not missing and courier and time.monotonic() > courier.last_round_at + STALLED_AFTER_SECONDS:
        missing["dispatcher"] = tr("jobs are not being handed out; the gateway's log has the cause")
    return missing


def _probe_database(database: Database) -> dict[str, str]:
    try:
        with database.reading() as session:
            session.execute(select(Job.key).limit(1))
            if not database.is_sqlite and session.scalar(text("SHOW transaction_read_only")) == "on":
                return {"database": tr("the database can only be read")}
    except StorageError:
        return _silent("database")
    return {}


def _probe_redis(courier: Courier | None) -> dict[str, str]:
    if courier is None:
        return {"redis": tr("this gateway has no Redis address")}
    try:
        served = {pulse.queue for pulse in courier.dispatcher.pulses.read()}
    except RedisError:
        return _silent("redis")
    unserved = {
        service: [lane for lane in LANES if Queue(service, lane) not in served] for service in SERVICES
    }
    return {
        service: tr(
            "no {service} worker is running for {lanes} jobs", service=service, lanes=listed(lanes, "or")
        )
        for service, lanes in unserved.items()
        if lanes
    }


def _silent(part: str) -> dict[str, str]:
    return {
        part: {"database": tr("the database does not answer"), "redis": tr("Redis does not answer")}[part]
    }
