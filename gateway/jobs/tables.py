"""The job records. They are the truth about every job, whatever becomes of Redis or a worker."""

import uuid
from datetime import datetime

from sqlalchemy import BigInteger, ForeignKey, Index, LargeBinary, text
from sqlalchemy.orm import Mapped, mapped_column

from gateway.database import Base, Key, now
from gateway.terminal import OptionalJson, Terminal
from shared.documents import Document
from shared.queue.names import Queue

QUEUED, RUNNING, SUCCEEDED, FAILED, CANCELLED = STATES = (
    "queued",
    "running",
    "succeeded",
    "failed",
    "cancelled",
)
REQUEST, DRAFT, RESULT = "request", "draft", "result"
_HANDED_OUT = text("ticket IS NOT NULL")


class Job(Base):
    __tablename__ = "jobs"
    __table_args__ = (
        Index("ix_jobs_service_lane_turn", "service", "lane", "turn"),
        Index("ix_jobs_ticket", "ticket", sqlite_where=_HANDED_OUT, postgresql_where=_HANDED_OUT),
        {"sqlite_autoincrement": True},
    )

    key: Mapped[int] = mapped_column(Key, primary_key=True)
    id: Mapped[str] = mapped_column(unique=True, default=lambda: str(uuid.uuid4()))
    kind: Mapped[str]
    terminal_id: Mapped[str | None] = mapped_column(ForeignKey(Terminal.id, ondelete="CASCADE"), index=True)
    office: Mapped[str]
    # For a job on a terminal's records: the dates or shifts that it named.
    origin: Mapped[Document | None]
    # One that is not kept, such as the check of an edit, is never listed and goes soon after it ends.
    kept: Mapped[bool] = mapped_column(default=True)
    # Digests of the Idempotency-Key with its owner, and of the body that came with it.
    idempotency_key: Mapped[str | None] = mapped_column(unique=True)
    fingerprint: Mapped[str | None]

    state: Mapped[str] = mapped_column(default=QUEUED)
    progress: Mapped[float] = mapped_column(default=0.0)
    stage: Mapped[str | None]
    partial: Mapped[Document | None] = mapped_column(OptionalJson)
    error: Mapped[str | None]
    cancel_requested: Mapped[bool] = mapped_column(default=False)

    # Who must work on it next; null once it has ended.
    service: Mapped[str | None]
    lane: Mapped[str]
    turn: Mapped[int] = mapped_column(BigInteger, default=0)
    # The one order whose answer counts; null while the job waits for a free worker.
    ticket: Mapped[str | None]
    workers_lost: Mapped[int] = mapped_column(default=0)

    created_at: Mapped[datetime] = mapped_column(default=now)
    started_at: Mapped[datetime | None]
    finished_at: Mapped[datetime | None] = mapped_column(index=True)

    @property
    def ended(self) -> bool:
        return self.service is None

    @property
    def queue(self) -> Queue:
        assert self.service is not None
        return Queue(self.service, self.lane)


class JobDocument(Base):
    """A job's request, draft or result. They stand apart, so that noting progress rewrites a small row."""

    __tablename__ = "job_documents"

    job_key: Mapped[int] = mapped_column(Key, ForeignKey(Job.key, ondelete="CASCADE"), primary_key=True)
    name: Mapped[str] = mapped_column(primary_key=True)
    packed: Mapped[bytes] = mapped_column(LargeBinary)
