"""A job's changes as server-sent events."""

import json
import time
from collections.abc import Generator, Iterator

from gateway.auth.caller import PLANNER, Caller
from gateway.auth.discretion import for_caller
from gateway.auth.tokens import Token
from gateway.errors import NotFoundError, StorageError
from gateway.jobs.desk import Desk
from gateway.jobs.listeners import Audience
from gateway.jobs.schemas import describe
from gateway.jobs.tables import Job
from shared.documents import Document
from shared.language import language

# Writing is how a stream learns that its reader has gone, and how a proxy learns that it has not.
KEEP_ALIVE_SECONDS = 4
KEEP_ALIVE = b": still here\n\n"
# The server copies what it is given to send, once for each stream.
PIECE_BYTES = 64 * 1024


def job_events(desk: Desk, job: Job, caller: Caller) -> Generator[bytes, None, None]:
    """`progress` at each change, then `end` with the whole job. It outlasts an outage of the database."""
    with desk.listeners.listening(job.id) as (audience, _):
        yield from _events(desk, job, caller, audience)


def _events(desk: Desk, job: Job, caller: Caller, audience: Audience) -> Iterator[bytes]:
    told: Document | None = None
    while True:
        try:
            for latest in desk.follow(job, KEEP_ALIVE_SECONDS):
                if latest.ended:
                    if _is_signed_in(desk, caller):
                        yield from _ending(desk, latest, caller, audience)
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


def _ending(desk: Desk, job: Job, caller: Caller, audience: Audience) -> Iterator[bytes]:
    def write() -> bytes:
        return _event("end", for_caller(caller, describe(job) | {"result": desk.result(job)}))

    event = audience.ending(write, (caller.has_role(PLANNER), language()))
    for start in range(0, len(event), PIECE_BYTES):
        yield event[start : start + PIECE_BYTES]


def _is_signed_in(desk: Desk, caller: Caller) -> bool:
    """A stream can outlive its token."""
    with desk.store.database.reading() as session:
        token = session.get(Token, caller.token)
        return token is not None and token.revoked_at is None


def _event(name: str, data: Document) -> bytes:
    return f"event: {name}\ndata: {json.dumps(data, separators=(',', ':'))}\n\n".encode()
