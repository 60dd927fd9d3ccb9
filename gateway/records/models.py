"""The tables of a terminal's records.

A record's `document` is its row as in a problem document. The other columns repeat parts of it, or hold
what follows from it, so that the database can search and enforce them. Moments are minutes since the epoch.
"""

from datetime import date
from typing import Any

from sqlalchemy import ForeignKey, ForeignKeyConstraint, Index, Text, UniqueConstraint
from sqlalchemy.orm import Mapped, declared_attr, mapped_column

from gateway.database import Key
from gateway.terminal import FRESH_KEYS, OptionalJson, Owned
from shared.documents import Document

NO_PLAN, DRAFT, APPROVED, WORKED = PLAN_STATES = ("none", "draft", "approved", "worked")
PENDING, GRANTED, DENIED = LEAVE_STATES = ("pending", "granted", "denied")

# Ids sort alike on both databases, whatever the server's language.
Name = Text().with_variant(Text(collation="C"), "postgresql")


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
    """A record that is known by its person, start and end."""

    __abstract__ = True

    employee: Mapped[str] = mapped_column(Name)
    start_minute: Mapped[int]
    end_minute: Mapped[int]

    @declared_attr.directive
    def __table_args__(cls) -> tuple[Any, ...]:
        return (
            UniqueConstraint(
                "terminal_id", "employee", "start_minute", "end_minute", name=f"uq_{cls.__tablename__}"
            ),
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


class LeaveRecord(Period):
    __tablename__ = "leave_requests"

    state: Mapped[str] = mapped_column(default=PENDING)
    note: Mapped[str | None]
    absence_key: Mapped[int | None] = mapped_column(Key, ForeignKey(AbsenceRecord.key, ondelete="SET NULL"))


class HistoryRecord(Period):
    __tablename__ = "history"

    skill: Mapped[str | None] = mapped_column(Name)
    day: Mapped[date]


Index(None, HistoryRecord.terminal_id, HistoryRecord.day)


class ShiftRecord(Named):
    """With its plan. While `approval` is set, the approved team is in `bookings`."""

    __tablename__ = "shifts"
    __table_args__ = (
        UniqueConstraint("terminal_id", "id"),
        Index(None, "terminal_id", "day"),
        Index(None, "terminal_id", "continues"),
        FRESH_KEYS,
    )

    start_minute: Mapped[int]
    end_minute: Mapped[int]
    day: Mapped[date]
    continues: Mapped[str | None] = mapped_column(Name)
    state: Mapped[str] = mapped_column(default=NO_PLAN)
    draft: Mapped[list[Document] | None] = mapped_column(OptionalJson)
    approval: Mapped[Document | None] = mapped_column(OptionalJson)


class Booking(Owned):
    """An approved seat. Its times are the shift's until they are corrected."""

    __tablename__ = "bookings"
    __table_args__ = (
        UniqueConstraint("shift_key", "employee"),
        Index(None, "terminal_id", "day"),
        Index(None, "terminal_id", "employee"),
        _names_an_employee(),
        FRESH_KEYS,
    )

    shift_key: Mapped[int] = mapped_column(Key, ForeignKey(ShiftRecord.key))
    employee: Mapped[str] = mapped_column(Name)
    skill: Mapped[str] = mapped_column(Name)
    start_minute: Mapped[int]
    end_minute: Mapped[int]
    day: Mapped[date]
