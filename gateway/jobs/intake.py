"""From a posted body to a job: the same one again for a repeated Idempotency-Key."""

import hashlib
import json
from typing import Any

from sqlalchemy.exc import IntegrityError

from gateway.auth.caller import Caller
from gateway.jobs.desk import Desk
from gateway.jobs.tables import Job
from shared.documents import Document
from shared.errors import InputError


def accept(desk: Desk, body: Document, caller: Caller, key: str | None, kept: bool) -> Job:
    if key is None:
        return _submit(desk, body, caller, kept=kept)
    owned_key, fingerprint = _digest([caller.terminal, caller.office, key]), _digest(body)
    job = desk.store.find(idempotency_key=owned_key)
    if job is None:
        try:
            return _submit(desk, body, caller, kept=kept, idempotency_key=owned_key, fingerprint=fingerprint)
        except IntegrityError:
            # The same request came twice at once, and the other won.
            job = desk.store.find(idempotency_key=owned_key)
            if job is None:
                raise
    if job.fingerprint != fingerprint:
        raise InputError(f"Idempotency-Key: was used for job {job.id}, with another body; send a new key")
    return job


def _submit(desk: Desk, body: Document, caller: Caller, **columns: Any) -> Job:
    return desk.submit(body, caller, caller.terminal, **columns)


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()
