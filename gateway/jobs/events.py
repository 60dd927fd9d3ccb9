"""A job's changes as server-sent events."""

import json
import time
from collections.abc import Iterator

from gateway.auth.caller import Caller
from gateway.auth.tokens import Token
from gateway.errors import NotFoundError, StorageError
from gateway.jobs.desk import Desk
from gateway.jobs.schemas import describe
from gateway.jobs.tables import Job
from shared.documents import Document

# Writing is how a stream learns that its reader has gone, and how a proxy learns that it has not.
KEEP_ALIVE_SECONDS = 4
KEEP_ALIVE = ": still here\n\n"


def job_events(desk: Desk, job: Job, caller: Caller) -> Iterator[str]:
    """`progress` at each change, then `end` with the whole job. It outlasts an outage of the database."""
    told: Document | None = None
    while True:
        try:
            for latest in desk.follow(job, KEEP_ALIVE_SECONDS):
                if latest.ended:
                    if _is_signed_in(desk, caller):
                        yield _event("end", describe(latest) | {"result": desk.result(latest)})
                    return
                if (news := describe(latest)) != told:
                    told = news
                    yield _event("progress", news)
            if not _is_signed_in(desk, caller):
                return
        except NotFoundError:
            return
        except StorageError:
            time.sleep(1)
        yield KEEP_ALIVE


def _is_signed_in(desk: Desk, caller: Caller) -> bool:
    """A stream can outlive its token."""
    with desk.store.database.reading() as session:
        token = session.get(Token, caller.token)
        return token is not None and token.revoked_at is None


def _event(name: str, data: Document) -> str:
    return f"event: {name}\ndata: {json.dumps(data, separators=(',', ':'))}\n\n"
