"""Everyone's work, wherever it is kept: history, approved seats and drafts."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from datetime import date
from functools import lru_cache
from itertools import chain
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from sqlalchemy import ColumnElement, case, func, select
from sqlalchemy.orm import Session

from gateway.records.models import APPROVED, DRAFT, WORKED, Booking, HistoryRecord, ShiftRecord, SkillRecord
from gateway.terminal import Terminal
from shared.documents import Document
from shared.domain.clock import DAY, hours, local_time, stamp

# Work may count for a day up to three before its start, and may last two.
LONGEST_OVERHANG = 6 * DAY
WORK_TABLES = (Booking, HistoryRecord)
FEW_PEOPLE = 500


class Work(NamedTuple):
    employee: str
    skill: str | None
    start: int
    end: int
    day: date
    shift: str | None = None
    vessel: str | None = None
    source: str = "history"

    def as_history(self, zone: ZoneInfo) -> Document:
        """A row for a problem document."""
        return {"employee": self.employee, "skill": self.skill} | _times(self.start, self.end, self.day, zone)

    def shown(self, zone: ZoneInfo) -> Document:
        times = {"start": stamp(self.start, zone), "end": stamp(self.end, zone), "day": self.day.isoformat()}
        return self._asdict() | times | {"hours": hours(self.end - self.start)}


@lru_cache(maxsize=4096)
def _times(start: int, end: int, day: date, zone: ZoneInfo) -> Document:
    """Cached, since a whole team shares them and every check of an edit asks again."""
    times = {"start": stamp(start, zone), "end": stamp(end, zone)}
    return times if local_time(start, zone).date() == day else times | {"counts_for": day.isoformat()}


def work_between(
    session: Session,
    terminal: Terminal,
    first: date,
    last: date,
    drafts: bool = False,
    employee: str | None = None,
) -> list[Work]:
    """The work that counts for these days. With `drafts`, a draft stands in for its shift's approved team."""
    work = _stored_between(session, terminal, first, last, [] if employee is None else [employee])
    if drafts:
        drafted = drafts_between(session, terminal, first, last)
        work = [row for row in work if row.shift not in drafted]
        work += [row for team in drafted.values() for row in team if employee in (None, row.employee)]
    return counted_once(work)


def drafts_between(session: Session, terminal: Terminal, first: date, last: date) -> dict[str, list[Work]]:
    shifts = (
        select(ShiftRecord)
        .filter_by(terminal_id=terminal.id, state=DRAFT)
        .where(ShiftRecord.day.between(first, last))
    )
    return {shift.id: work_on(shift, shift.draft or []) for shift in session.scalars(shifts)}


def work_on(shift: ShiftRecord, team: Iterable[Document]) -> list[Work]:
    where = shift.start_minute, shift.end_minute, shift.day, shift.id, shift.document["vessel"]
    return [Work(member["employee"], member["skill"], *where, DRAFT) for member in team]


def counted_once(work: Iterable[Work]) -> list[Work]:
    """In order of time. Of a person's rows with the same times, as an imported copy has, the first stays."""
    rows: dict[tuple[int, int, str], Work] = {}
    for row in work:
        rows.setdefault((row.start, row.end, row.employee), row)
    return [rows[key] for key in sorted(rows)]


def work_overlapping(
    session: Session, terminal: Terminal, periods: Sequence[tuple[str, int, int]]
) -> list[list[Work]]:
    """For each person, start and end: that person's approved work and history in the period."""
    if not periods:
        return []
    people, starts, ends = zip(*periods, strict=True)
    first, last = (local_time(minute, terminal.zone).date() for minute in (min(starts), max(ends)))
    by_person = defaultdict(list)
    for row in sorted(
        _stored_between(session, terminal, first - LONGEST_OVERHANG, last, set(people)),
        key=lambda row: row.start,
    ):
        by_person[row.employee].append(row)
    return [
        [row for row in by_person[who] if row.start < end and start < row.end] for who, start, end in periods
    ]


def heavy_skills(session: Session, terminal: Terminal) -> list[str]:
    skills = session.scalars(select(SkillRecord).filter_by(terminal_id=terminal.id))
    return [skill.id for skill in skills if skill.document["heavy"]]


def last_heavy_turns(session: Session, terminal: Terminal, before: date) -> list[Work]:
    """Each person's last work in each heavy role before a day, however long ago. In order of time."""
    heavy, turns = heavy_skills(session, terminal), []
    for table in WORK_TABLES:
        recency = func.row_number().over(
            partition_by=(table.employee, table.skill), order_by=(table.day.desc(), table.start_minute.desc())
        )
        ranked = (
            select(*_columns(table), recency.label("recency"))
            .where(table.terminal_id == terminal.id, table.skill.in_(heavy), table.day < before)
            .subquery()
        )
        turns += [Work(*row[:-1]) for row in session.execute(select(ranked).where(ranked.c.recency == 1))]
    turns.sort(key=lambda row: (row.day, row.start, row.end))
    return counted_once({(row.employee, row.skill): row for row in turns}.values())


def _stored_between(
    session: Session, terminal: Terminal, first: date, last: date, people: Collection[str]
) -> list[Work]:
    """Approved seats, then history. `people` only narrows the search: with none or many, all are returned."""

    def wanted(table: Any) -> ColumnElement[bool]:
        condition = (table.terminal_id == terminal.id) & table.day.between(first, last)
        return condition & table.employee.in_(people) if 0 < len(people) <= FEW_PEOPLE else condition

    vessel = ShiftRecord.document["vessel"].as_string()
    source = case((ShiftRecord.state == WORKED, WORKED), else_=APPROVED)
    booked = select(*_columns(Booking), ShiftRecord.id, vessel, source).join(ShiftRecord)
    history = select(*_columns(HistoryRecord)).where(wanted(HistoryRecord))
    rows: Iterable[Any] = chain(
        session.execute(booked.where(wanted(Booking)).order_by(Booking.key)), session.execute(history)
    )
    return [Work(*row) for row in rows]


def _columns(table: Any) -> tuple[Any, ...]:
    return table.employee, table.skill, table.start_minute, table.end_minute, table.day
