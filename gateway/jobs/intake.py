"""From a posted body to a job: the same one again for a repeated Idempotency-Key."""

import hashlib
import json
from typing import Any

from sqlalchemy.exc import IntegrityError

from gateway.auth.caller import Caller
from gateway.jobs.desk import Desk
from gateway.jobs.tables import Job
from gateway.records.checks.job_requests import snapshot
from gateway.terminal import no_such_terminal
from shared.documents import Document
from shared.errors import InputError
from shared.language import tr


def accept(desk: Desk, body: Document, caller: Caller, key: str | None, kept: bool) -> Job:
    marks: dict[str, Any] = {}
    if key is not None:
        marks = {
            "idempotency_key": _digest([caller.terminal, caller.office, key]),
            "fingerprint": _digest(body),
        }
    if earlier := _earlier_job(desk, marks):
        return earlier
    names_records = "terminal" in body and "problem" not in body
    terminal, request, origin = snapshot(body) if names_records else (caller.terminal, body, None)
    try:
        return desk.submit(
            request, caller, terminal, from_records=names_records, kept=kept, origin=origin, **marks
        )
    except IntegrityError:
        # Either the same request came twice at once and the other won, or the terminal has just gone.
        if earlier := _earlier_job(desk, marks):
            return earlier
        raise no_such_terminal(str(terminal)) from None


def _earlier_job(desk: Desk, marks: dict[str, str]) -> Job | None:
    job = desk.store.find_by_key(marks["idempotency_key"]) if marks else None
    if job and job.fingerprint != marks["fingerprint"]:
        raise InputError(
            tr("Idempotency-Key: was used for job {id}, with another body; send a new key", id=job.id)
        )
    return job


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()
