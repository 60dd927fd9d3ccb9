"""Every change to a job after it is accepted.

Each locks the record, and applies only if the job still has the ticket that the caller saw. So a job
ends once, however many gateways read the same answer and however late an old try hands one in.
"""

import logging
from collections.abc import Callable

from sqlalchemy import delete
from sqlalchemy.orm import Session

from gateway.database import Database, now
from gateway.jobs import metrics
from gateway.jobs.tables import (
    CANCELLED,
    DRAFT,
    FAILED,
    RESULT,
    RUNNING,
    SUCCEEDED,
    Job,
    JobDocument,
)
from gateway.jobs.turns import next_turn
from gateway.jobs.wording import FIRST_STAGE, STARTING_AGAIN, WORKER_DIED
from shared.documents import Document
from shared.queue.names import EXPLAINER, SOLVER, Queue
from shared.schemas.request import SOLVER_KINDS

SOLVER_SHARE = 0.9


log = logging.getLogger(__name__)


class Lifecycle:
    """Methods that take a job as it was seen return whether they changed it."""

    def __init__(self, database: Database, tries: int) -> None:
        self.database, self.tries = database, tries

    def hand_out(self, seen: Job, ticket: str) -> bool:
        def change(_: Session, job: Job) -> None:
            job.ticket = ticket

        return self._apply(seen, change)

    def note_progress(
        self, seen: Job, done: float, stage: str | None, partial: Document | None = None
    ) -> bool:
        # After a retry the bar waits for the new try to catch up, and never runs backwards.
        progress = max(seen.progress, _overall(seen, done))
        stage = stage or FIRST_STAGE[seen.queue.service]
        partial = partial or seen.partial
        if (seen.state, seen.progress, seen.stage, seen.partial) == (RUNNING, progress, stage, partial):
            return False

        def change(_: Session, job: Job) -> None:
            _start(job)
            job.progress, job.stage, job.partial = max(job.progress, progress), stage, partial

        return self._apply(seen, change)

    def take_answer(self, seen: Job, packed: bytes) -> bool:
        """The solver's draft goes on to the explainer; the explainer's result ends the job."""

        def change(session: Session, job: Job) -> None:
            _start(job)
            job.ticket = None
            if job.service == SOLVER:
                job.turn = next_turn(session, job, Queue(EXPLAINER, job.lane))
                job.service, job.progress, job.stage = EXPLAINER, SOLVER_SHARE, FIRST_STAGE[EXPLAINER]
                session.add(JobDocument(job_key=job.key, name=DRAFT, packed=packed))
            else:
                job.progress = 1.0
                session.add(JobDocument(job_key=job.key, name=RESULT, packed=packed))
                _end(session, job, SUCCEEDED)

        return self._apply(seen, change)

    def fail(self, seen: Job, reason: str) -> bool:
        def change(session: Session, job: Job) -> None:
            _start(job)
            job.ticket = None
            _end(session, job, FAILED, reason)

        return self._apply(seen, change)

    def retry(self, seen: Job, worker_lost: bool) -> bool:
        """Put the job back in its place in the queue. Only a worker's death counts as a try."""

        def change(session: Session, job: Job) -> None:
            job.ticket = None
            job.workers_lost += worker_lost
            if job.workers_lost >= self.tries:
                _end(session, job, FAILED, WORKER_DIED[job.queue.service].format(count=job.workers_lost))
            elif job.state == RUNNING:
                job.stage = STARTING_AGAIN

        if changed := self._apply(seen, change):
            cause = "worker_lost" if worker_lost else "order_lost"
            metrics.RETRIED.labels(cause).inc()
            log.warning("job=%s interrupted cause=%s ticket=%s", seen.id, cause, seen.ticket)
        return changed

    def drop_ticket(self, seen: Job) -> bool:
        """For a job that a cancel ended while its order was out."""

        def change(_: Session, job: Job) -> None:
            job.ticket = None

        return self._apply(seen, change)

    def cancel(self, seen: Job) -> None:
        """A job with nothing to keep ends now. Any other is told to stop, and ends with its best so far."""
        with self.database.writing() as session:
            job = session.get(Job, seen.key, with_for_update=True)
            if job is None or job.ended:
                return
            job.cancel_requested = True
            is_being_solved = job.state == RUNNING and job.ticket is not None
            if job.kind not in SOLVER_KINDS or (job.service == SOLVER and not is_being_solved):
                _end(session, job, CANCELLED)
        log.info("job=%s told to stop", job.id)
        if job.ended:
            _tell_end(job)

    def _apply(self, seen: Job, change: Callable[[Session, Job], None]) -> bool:
        with self.database.writing() as session:
            job = session.get(Job, seen.key, with_for_update=True)
            if job is None or (job.ticket, job.service) != (seen.ticket, seen.service):
                return False
            change(session, job)
        if job.ended and not seen.ended:
            _tell_end(job)
        return True


def _overall(job: Job, done: float) -> float:
    first, last = 0.0, 1.0
    if job.kind in SOLVER_KINDS:
        first, last = (0.0, SOLVER_SHARE) if job.service == SOLVER else (SOLVER_SHARE, 1.0)
    return min(0.99, round(first + min(1.0, done) * (last - first), 3))


def _start(job: Job) -> None:
    job.state = RUNNING
    job.started_at = job.started_at or now()


def _end(session: Session, job: Job, state: str, error: str | None = None) -> None:
    job.state = CANCELLED if job.cancel_requested else state
    job.service, job.stage, job.error, job.finished_at = None, None, error, now()
    job.partial = None
    session.execute(delete(JobDocument).filter_by(job_key=job.key, name=DRAFT))


def _tell_end(job: Job) -> None:
    metrics.count_end(job)
    log.log(logging.WARNING if job.state == FAILED else logging.INFO, "job=%s %s", job.id, job.state)
