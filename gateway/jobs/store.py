"""Adding, finding and expiring job records."""

import logging
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import timedelta

from sqlalchemy import and_, bindparam, delete, func, or_, select
from sqlalchemy.orm import Session

from gateway.database import Database, now
from gateway.errors import ApiError
from gateway.jobs import metrics
from gateway.jobs.settings import JobSettings
from gateway.jobs.tables import REQUEST, Job, JobDocument
from gateway.jobs.turns import FIRST_TURN, next_turn, of_office
from gateway.paging import page_of
from shared.documents import Document
from shared.language import tr
from shared.queue.names import SERVICES, Queue

UNKEPT_LASTS = timedelta(minutes=5)
EXPIRED_AT_ONCE = 200

# These run at each poll or round of dispatch, and building a statement costs more than running it.
_BY_ID = select(Job).where(Job.id == bindparam("id"))
_HANDED_OUT = select(Job).where(Job.ticket.is_not(None))
_place = func.row_number().over(partition_by=[Job.service, Job.lane], order_by=[Job.turn, Job.key])
_line = (
    select(Job.key, _place.label("place")).where(Job.service.in_(SERVICES), Job.ticket.is_(None)).subquery()
)
_FRONTS = (
    select(Job, _line.c.place).join(_line, _line.c.key == Job.key).where(_line.c.place <= bindparam("places"))
)

log = logging.getLogger(__name__)


class JobStore:
    def __init__(self, database: Database, settings: JobSettings) -> None:
        self.database, self.settings = database, settings

    def add(self, job: Job, packed_request: bytes, urgent: bool) -> None:
        # A line of their own: a new job waits for its terminal's deletion, and not for each change.
        with self.database.writing(("jobs", job.terminal_id)) as session:
            if not urgent:
                self._require_room(session, job)
            job.turn = FIRST_TURN if urgent else next_turn(session, job, job.queue)
            session.add(job)
            session.flush()
            session.add(JobDocument(job_key=job.key, name=REQUEST, packed=packed_request))
        metrics.ACCEPTED.labels(job.kind).inc()
        log.info("job=%s accepted kind=%s lane=%s office=%r", job.id, job.kind, job.lane, job.office)

    def find(self, job_id: str) -> Job | None:
        with self.database.reading() as session:
            return session.scalar(_BY_ID, {"id": job_id})

    def find_by_key(self, idempotency_key: str) -> Job | None:
        with self.database.reading() as session:
            return session.scalar(select(Job).filter_by(idempotency_key=idempotency_key))

    def page(self, query: Document) -> Document:
        """The kept jobs that match a JobQuerySchema, the newest first."""
        jobs = select(Job).where(Job.kept).order_by(Job.key.desc())
        for column, name in [(Job.terminal_id, "terminal"), (Job.office, "office")]:
            jobs = jobs.where(column == query[name]) if name in query else jobs
        for column, name in [(Job.kind, "kind"), (Job.state, "state")]:
            jobs = jobs.where(column.in_(set(query[name]))) if name in query else jobs
        with self.database.reading() as session:
            return page_of(session, jobs, query)

    def document(self, job: Job, name: str) -> bytes | None:
        with self.database.reading() as session:
            return session.scalar(select(JobDocument.packed).filter_by(job_key=job.key, name=name))

    def handed_out(self) -> list[Job]:
        with self.database.reading() as session:
            return list(session.scalars(_HANDED_OUT))

    def next_in(self, room: Counter[Queue]) -> list[Job]:
        """The first so many jobs that wait in each queue."""
        with self.database.reading() as session:
            fronts = session.execute(_FRONTS, {"places": max(room.values())})
            return [job for job, place in fronts if place <= room[job.queue]]

    def expire_some(self) -> bool:
        """Delete ended jobs that are old, and say whether more are left. Plans are kept apart from jobs."""
        moment = now()
        old = or_(
            Job.finished_at < moment - timedelta(days=self.settings.keep_days),
            and_(~Job.kept, Job.finished_at < moment - UNKEPT_LASTS),
        )
        with self.database.reading() as session:
            keys = list(session.scalars(select(Job.key).where(old).limit(EXPIRED_AT_ONCE)))
        if keys:
            with self.database.writing() as session:
                session.execute(delete(Job).where(Job.key.in_(keys)))
        return len(keys) == EXPIRED_AT_ONCE

    def _require_room(self, session: Session, job: Job) -> None:
        unfinished = select(func.count().filter(of_office(job))).where(Job.service.in_(SERVICES))
        limit = self.settings.waiting_per_office
        if session.execute(unfinished).scalar_one() >= limit:
            message = tr(
                "this office has {most:,} unfinished jobs, the limit; wait for some, or cancel some",
                most=limit,
            )
            raise ApiError(429, message, {"Retry-After": "5"})


def documents_holding(
    session: Session, terminal: str, texts: Sequence[str]
) -> Iterator[tuple[Job, str, bytes]]:
    """A terminal's packed documents whose JSON holds one of the texts, each with its job and its name."""
    stored = (
        select(Job, JobDocument.name, JobDocument.packed).join(JobDocument).where(Job.terminal_id == terminal)
    )
    for job, name, packed in session.execute(stored.order_by(Job.key).execution_options(yield_per=20)):
        spelled = zlib.decompress(packed).decode()
        if any(text in spelled for text in texts):
            yield job, name, packed
