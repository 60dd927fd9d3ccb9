"""The tables of what each person must know, of the notices that tell them, and of their links.

A *seat* here is a document with `skill`, `start`, `end`, `vessel`, `berth` and `cancelled`.
"""

from datetime import date, datetime

from sqlalchemy import JSON, ForeignKeyConstraint, Index, UniqueConstraint, text
from sqlalchemy.orm import Mapped, mapped_column

from gateway.records.models import Name
from gateway.terminal import FRESH_KEYS, OptionalJson, Owned
from shared.documents import Document


def _goes_with_its_employee() -> ForeignKeyConstraint:
    employee = ["employees.terminal_id", "employees.id"]
    return ForeignKeyConstraint(["terminal_id", "employee"], employee, ondelete="CASCADE")


def _where_set(name: str, column: str) -> Index:
    condition = text(f"{column} IS NOT NULL")
    return Index(name, column, sqlite_where=condition, postgresql_where=condition)


class Posting(Owned):
    """One person on one approved shift. Unlike a booking it outlasts the seat, since a loss is news too."""

    __tablename__ = "postings"
    __table_args__ = (
        UniqueConstraint("terminal_id", "shift", "employee"),
        Index(None, "terminal_id", "day"),
        Index(None, "terminal_id", "employee", "end_minute"),
        _where_set("ix_postings_owed", "owed_since"),
        _goes_with_its_employee(),
        FRESH_KEYS,
    )

    employee: Mapped[str] = mapped_column(Name)
    shift: Mapped[str] = mapped_column(Name)
    day: Mapped[date]
    start_minute: Mapped[int]
    end_minute: Mapped[int]
    seat: Mapped[Document]
    # It rises with every change of the seat, and is the calendar's SEQUENCE.
    edition: Mapped[int]
    changed_at: Mapped[datetime]
    # The seat as the last notice had it, and the time of the first change since.
    notified: Mapped[Document | None] = mapped_column(OptionalJson)
    owed_since: Mapped[datetime | None]
    # The seat as their page last showed it.
    seen: Mapped[Document | None] = mapped_column(OptionalJson)
    # The seat as it last reached them in any way; and how and when it did, and they confirmed it.
    known: Mapped[Document | None] = mapped_column(OptionalJson)
    told: Mapped[Document | None] = mapped_column(OptionalJson)
    confirmed: Mapped[Document | None] = mapped_column(OptionalJson)


class Notice(Owned):
    """One message to one person by one channel. Its address and words are settled when it is sent."""

    __tablename__ = "notices"
    __table_args__ = (
        Index(None, "terminal_id", "employee"),
        Index(None, "terminal_id", "end_minute"),
        _where_set("ix_notices_waiting", "next_try_at"),
        _goes_with_its_employee(),
        FRESH_KEYS,
    )

    employee: Mapped[str] = mapped_column(Name)
    channel: Mapped[str]
    # The same at every try, so that a receiver can drop a repeat.
    uid: Mapped[str]
    # Each has the `shift`, and the seat `before` and `after`.
    changes: Mapped[list[Document]] = mapped_column(JSON)
    # When the last of that work ends, and the notice is of no more use.
    end_minute: Mapped[int]
    created_at: Mapped[datetime]
    tries: Mapped[int] = mapped_column(default=0)
    # Null once it is sent or given up.
    next_try_at: Mapped[datetime | None]
    sent_at: Mapped[datetime | None]
    failure: Mapped[str | None]


class Link(Owned):
    """It holds digests only, so a copy of it opens no page."""

    __tablename__ = "links"
    __table_args__ = (UniqueConstraint("terminal_id", "employee"), _goes_with_its_employee(), FRESH_KEYS)

    employee: Mapped[str] = mapped_column(Name)
    page_digest: Mapped[str] = mapped_column(unique=True)
    calendar_digest: Mapped[str] = mapped_column(unique=True)
    created_at: Mapped[datetime]
