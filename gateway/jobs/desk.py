"""What the rest of the gateway can ask about jobs."""

import json
import time
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from typing import Any

from flask import current_app
from sqlalchemy import delete
from sqlalchemy.orm import Session

from gateway.auth.caller import Caller
from gateway.database import Database, in_batches, utc_stamp
from gateway.errors import ApiError, NotFoundError
from gateway.jobs.courier import Courier
from gateway.jobs.lifecycle import Lifecycle
from gateway.jobs.listeners import FRESH_FOR_SECONDS, Listeners
from gateway.jobs.settings import JobSettings
from gateway.jobs.store import JobStore, documents_holding
from gateway.jobs.tables import REQUEST, RESULT, SUCCEEDED, Job
from gateway.jobs.turns import lane_for
from gateway.jobs.wording import error_of
from gateway.records.checks.snapshot import in_readers_language
from gateway.turnstile import Turnstile
from shared.documents import Document
from shared.errors import quoted
from shared.language import tr
from shared.queue.names import EXPLAINER, SOLVER
from shared.queue.packing import json_in, pack, unpack
from shared.schemas.fields import UNPRINTABLE
from shared.schemas.request import SOLVER_KINDS, Request, build_request, read_request

CHECK_SECONDS = 120
# Long enough for a worker that has died to be started again.
NO_WORKER_SECONDS = 10


class Desk:
    def __init__(self, database: Database, redis_url: str | None, settings: JobSettings) -> None:
        self.store = JobStore(database, settings)
        self.lifecycle = Lifecycle(database, settings.tries)
        self.listeners = Listeners()
        self._validating = Turnstile()
        self.courier = (
            Courier(redis_url, self.store, self.lifecycle, self.listeners, self.run_check)
            if redis_url
            else None
        )

    def submit(
        self,
        document: Document,
        caller: Caller,
        terminal: str | None,
        *,
        from_records: bool = False,
        urgent: bool = False,
        **columns: Any,
    ) -> Job:
        """Validate a request and record it. Once this returns, the job will end, whatever fails."""
        if from_records:
            document = document | {"problem": in_readers_language(document["problem"])}
        # Records were validated when they were stored, and doing it again would double a check's time.
        trusted = from_records and document["kind"] != "simulate"
        request = build_request(_without_history(document)) if trusted else self._validated(document)
        snapshot = document | {"problem": document["problem"] if trusted else request.document}
        if document.get("plan") is not None:
            snapshot["plan"] = {"assignments": [row._asdict() for row in request.plan]}
        job = Job(
            kind=request.kind,
            terminal_id=terminal,
            office=caller.office,
            service=SOLVER if request.kind in SOLVER_KINDS else EXPLAINER,
            lane=lane_for(request),
            **columns,
        )
        self.store.add(job, pack(snapshot), urgent)
        self._hurry()
        return job

    def find(self, job_id: str, caller: Caller) -> Job:
        """Another terminal's job gets the same answer as one that does not exist."""
        job = None if UNPRINTABLE.search(job_id) else self.store.find(job_id)
        if job is None or not caller.reaches(job.terminal_id):
            raise _no_such_job(job_id)
        return job

    def snapshot(self, job: Job) -> Document:
        """The request that the job runs on."""
        packed = self.store.document(job, REQUEST)
        if packed is None:
            raise _no_such_job(job.id)
        return unpack(packed)

    def result(self, job: Job) -> Document | None:
        return json.loads(self.result_json(job))

    def result_json(self, job: Job) -> bytes:
        """As it was stored, since a large one takes long to read and write again."""
        packed = self.store.document(job, RESULT) if job.ended else None
        return json_in(packed) if packed else b"null"

    def cancel(self, job: Job) -> None:
        self.lifecycle.cancel(job)
        self.listeners.wake(job.id)
        self._hurry()

    def follow(
        self, job: Job, seconds: float, every: float = FRESH_FOR_SECONDS
    ) -> Generator[Job, None, None]:
        """The job now, at each change and `every` so often, until it ends or `seconds` have passed."""
        deadline = time.monotonic() + seconds
        with self.listeners.listening(job.id) as (audience, changed):
            while True:
                changed.clear()
                latest = audience.latest(lambda: self.store.find(job.id))
                if latest is None:
                    raise _no_such_job(job.id)
                yield latest
                left = deadline - time.monotonic()
                if latest.ended or left <= 0:
                    return
                changed.wait(min(every, left))

    def run_check(self, document: Document, caller: Caller, terminal: str | None) -> Document:
        """Run a request made from the records ahead of every waiting job. Returns its result, or a 503."""
        if self.courier is None:
            raise _cannot_check(tr("this gateway has no Redis address"))
        asked_at = time.monotonic()
        job = self.submit(document, caller, terminal, from_records=True, urgent=True, kept=False)
        trouble = tr("no {service} answered in {seconds} s", service=job.service, seconds=CHECK_SECONDS)
        with closing(self.follow(job, CHECK_SECONDS, every=0.2)) as changes:
            for latest in changes:
                if latest.state == SUCCEEDED and (result := self.result(latest)) is not None:
                    return result
                if latest.ended:
                    raise _cannot_check(str(error_of(latest)))
                if self.courier.redis_failed_at > asked_at:
                    trouble = tr("Redis is not available")
                    break
                if self.courier.is_stopping:
                    trouble = tr("the gateway is stopping")
                    break
                unserved = not self.courier.dispatcher.workers[latest.queue]
                if unserved and time.monotonic() > asked_at + NO_WORKER_SECONDS:
                    trouble = tr("no {service} worker is running", service=latest.service)
                    break
        self.cancel(job)
        raise _cannot_check(trouble)

    def documents_naming(
        self, session: Session, terminal: str, texts: Sequence[str]
    ) -> Iterator[tuple[Document, Document]]:
        for job, name, packed in documents_holding(session, terminal, texts):
            about = {"job": job.id, "kind": job.kind, "created_at": utc_stamp(job.created_at), "in": name}
            yield about, unpack(packed)

    def forget(self, session: Session, terminal: str, texts: Sequence[str]) -> None:
        for keys in in_batches({job.key for job, *_ in documents_holding(session, terminal, texts)}):
            session.execute(delete(Job).where(Job.key.in_(keys)))

    def _validated(self, document: Document) -> Request:
        with self._validating.turn():
            return read_request(document)

    def _hurry(self) -> None:
        if self.courier:
            self.courier.hurry()


def current_desk() -> Desk:
    return current_app.extensions["jobs"]


def _without_history(document: Document) -> Document:
    """It is most of a snapshot, and bears on neither the lane nor the faults that a caller can make."""
    return document | {"problem": document["problem"] | {"history": []}}


def _no_such_job(job_id: str) -> NotFoundError:
    return NotFoundError(tr("there is no job {id}", id=quoted(job_id)))


def _cannot_check(cause: str) -> ApiError:
    return ApiError(
        503,
        tr("the plan cannot be checked now, and nothing was changed: {cause}", cause=cause),
        {"Retry-After": "2"},
    )
