"""The tables of a terminal's records.

A record's `document` is its row as in a problem document. The other columns repeat parts of it, or hold
what follows from it, so that the database can search and enforce them. Moments are minutes since the epoch.
"""

from datetime import date
from typing import Any

from sqlalchemy import BigInteger, ForeignKey, ForeignKeyConstraint, Index, Text, UniqueConstraint, text
from sqlalchemy.orm import Mapped, declared_attr, mapped_column

from gateway.database import Key
from gateway.terminal import FRESH_KEYS, OptionalJson, Owned
from shared.documents import Document

PLAN_STATES = ("none", "draft", "approved", "worked", "cancelled")
NO_PLAN, DRAFT, APPROVED, WORKED, CANCELLED = PLAN_STATES
PENDING, GRANTED, DENIED = LEAVE_STATES = ("pending", "granted", "denied")

# Ids sort alike on both databases, whatever the server's language.
Name = Text().with_variant(Text(collation="C"), "postgresql")
_UNCHECKED = text("unchecked_since IS NOT NULL")


def _names_an_employee() -> ForeignKeyConstraint:
    return ForeignKeyConstraint(["terminal_id", "employee"], ["employees.terminal_id", "employees.id"])


class Record(Owned):
    __abstract__ = True

    version: Mapped[int]
    document: Mapped[Document]


class Named(Record):
    """A record that its users know by an id."""

    __abstract__ = True

    id: Mapped[str] = mapped_column(Name)


class Period(Record):
    """A record about one person's time. Unless it `may_repeat`, it is known by its person, start and end."""

    __abstract__ = True
    may_repeat = False

    employee: Mapped[str] = mapped_column(Name)
    start_minute: Mapped[int]
    end_minute: Mapped[int]

    @declared_attr.directive
    def __table_args__(cls) -> tuple[Any, ...]:
        columns = "terminal_id", "employee", "start_minute", "end_minute"
        return (
            Index(None, "terminal_id", "employee", "end_minute")
            if cls.may_repeat
            else UniqueConstraint(*columns, name=f"uq_{cls.__tablename__}"),
            Index(None, "terminal_id", "end_minute"),
            _names_an_employee(),
            FRESH_KEYS,
        )


class SkillRecord(Named):
    __tablename__ = "skills"
    __table_args__ = (UniqueConstraint("terminal_id", "id"), FRESH_KEYS)


class EmployeeRecord(Named):
    __tablename__ = "employees"
    __table_args__ = (UniqueConstraint("terminal_id", "id"), FRESH_KEYS)

    gone_from_minute: Mapped[int | None]

    def is_gone_at(self, minute: int) -> bool:
        return self.gone_from_minute is not None and self.gone_from_minute <= minute


class AbsenceRecord(Period):
    __tablename__ = "absences"
    may_repeat = True


class LeaveRecord(Period):
    __tablename__ = "leave_requests"
    may_repeat = True

    state: Mapped[str] = mapped_column(default=PENDING)
    note: Mapped[str | None]
    absence_key: Mapped[int | None] = mapped_column(Key, ForeignKey(AbsenceRecord.key, ondelete="SET NULL"))


class WishRecord(Period):
    __tablename__ = "wishes"


class HistoryRecord(Period):
    __tablename__ = "history"

    skill: Mapped[str | None] = mapped_column(Name)
    day: Mapped[date]
    break_minutes: Mapped[int | None]
    # The shift that it was worked on, if it is what a withdrawal left.
    shift: Mapped[str | None] = mapped_column(Name)


Index(None, HistoryRecord.terminal_id, HistoryRecord.day)
Index(None, HistoryRecord.terminal_id, HistoryRecord.employee, HistoryRecord.skill, HistoryRecord.day)


class ShiftRecord(Named):
    """With its plan. While `approval` is set, the approved team is in `bookings`."""

    __tablename__ = "shifts"
    __table_args__ = (
        UniqueConstraint("terminal_id", "id"),
        Index(None, "terminal_id", "day"),
        Index(None, "terminal_id", "continues"),
        Index(None, "terminal_id", "call"),
        Index(None, "terminal_id", "flagged", "day"),
        Index(
            "ix_shifts_unchecked", "terminal_id", "day", sqlite_where=_UNCHECKED, postgresql_where=_UNCHECKED
        ),
        FRESH_KEYS,
    )

    start_minute: Mapped[int]
    end_minute: Mapped[int]
    day: Mapped[date]
    continues: Mapped[str | None] = mapped_column(Name)
    state: Mapped[str] = mapped_column(default=NO_PLAN)
    draft: Mapped[list[Document] | None] = mapped_column(OptionalJson)
    approval: Mapped[Document | None] = mapped_column(OptionalJson)
    # Who saved the draft by hand, and when.
    edited: Mapped[Document | None] = mapped_column(OptionalJson)
    call: Mapped[str | None] = mapped_column(Name)
    cancellation: Mapped[Document | None] = mapped_column(OptionalJson)
    pool_seats: Mapped[list[Document] | None] = mapped_column(OptionalJson)
    # The terminal's revision at the last change that bears on the approved team, while a recheck is owed.
    unchecked_since: Mapped[int | None] = mapped_column(BigInteger)
    # The flags from the last recheck.
    broken_rules: Mapped[list[Document] | None] = mapped_column(OptionalJson)
    # Whether it has those, or someone absent or gone. It is kept so that the list needs no search.
    flagged: Mapped[bool] = mapped_column(default=False)


class Booking(Owned):
    """An approved seat. Its times are the shift's until they are corrected."""

    __tablename__ = "bookings"
    __table_args__ = (
        UniqueConstraint("shift_key", "employee"),
        Index(None, "terminal_id", "day"),
        Index(None, "terminal_id", "employee", "day"),
        Index(None, "terminal_id", "employee", "skill", "day"),
        _names_an_employee(),
        FRESH_KEYS,
    )

    shift_key: Mapped[int] = mapped_column(Key, ForeignKey(ShiftRecord.key))
    employee: Mapped[str] = mapped_column(Name)
    skill: Mapped[str] = mapped_column(Name)
    start_minute: Mapped[int]
    end_minute: Mapped[int]
    day: Mapped[date]
    break_minutes: Mapped[int] = mapped_column(default=0)
    # For someone called back to work: absences up to this key were known then, and do not count against it.
    despite_absence: Mapped[int] = mapped_column(Key, default=0)


class OvertimeWeek(Owned):
    """A week's overtime by the ledger, where there is any, so that a year's is a short sum."""

    __tablename__ = "overtime_weeks"
    __table_args__ = (UniqueConstraint("terminal_id", "monday", "employee"), _names_an_employee(), FRESH_KEYS)

    employee: Mapped[str] = mapped_column(Name)
    monday: Mapped[date]
    minutes: Mapped[int]
