"""The one ledger of who worked when. Hours, payroll and snapshots all read it."""

from collections import defaultdict
from collections.abc import Collection, Container, Iterable, Sequence
from datetime import date
from functools import lru_cache
from operator import attrgetter
from typing import Any
from zoneinfo import ZoneInfo

from sqlalchemy import ColumnElement, Select, case, select, true
from sqlalchemy.orm import Session, aliased

from gateway.database import in_batches
from gateway.records.models import (
    APPROVED,
    DRAFT,
    WORKED,
    AbsenceRecord,
    Booking,
    EmployeeRecord,
    HistoryRecord,
    ShiftRecord,
    SkillRecord,
)
from gateway.records.work.counting import (
    Away,
    Work,
    counted_once,
    less_absences,
    overlaps,
    tangles,
    with_clock_times,
)
from gateway.terminal import Terminal
from shared.documents import Document
from shared.domain.clock import DAY, end_minute, first_minute, local_time, stamp

MOST_DAYS_BACK = 3
# Work may count for a day up to three before its start, and may last two.
LONGEST_OVERHANG = 6 * DAY
WORK_TABLES = (Booking, HistoryRecord)
FEW_PEOPLE = 500
People = Collection[str] | None


def work_between(
    session: Session,
    terminal: Terminal,
    first: date,
    last: date,
    drafts: bool = False,
    employee: str | None = None,
) -> list[Work]:
    """The work that counts for these days. With `drafts`, a draft stands in for its shift's approved team."""
    people = None if employee is None else [employee]
    drafted = drafts_between(session, terminal, first, last) if drafts else {}
    return work_apart(session, terminal, first, last, people, drafts=drafted, replaced=drafted)[1]


def work_apart(
    session: Session,
    terminal: Terminal,
    first: date,
    last: date,
    people: People = None,
    shifts: Collection[str] = (),
    drafts: dict[str, list[Work]] | None = None,
    replaced: Container[str] = (),
) -> tuple[list[Work], list[Work]]:
    """The work on some shifts, and all other work, in order of time. `replaced` shifts lose their seats."""
    wider = first - LONGEST_OVERHANG, last + LONGEST_OVERHANG
    rows = [
        row for row in recorded(session, terminal, *wider, people) if row.clocked or row.shift not in replaced
    ]
    rows += [row for key, team in (drafts or {}).items() if key not in shifts for row in team]
    absences = absences_between(session, terminal, wider[0], wider[1] + LONGEST_OVERHANG, people)
    own, other = list[Work](), list[Work]()
    for person, theirs in by_person(rows).items():
        if people is None or person in people:
            work, is_tangled = theirs, overlaps(theirs)
            if is_tangled:
                work = [row for tangle in tangles(work) for row in with_clock_times(tangle)]
            work = less_absences(work, absences[person]) if absences[person] else work
            elsewhere = [row for row in work if row.shift not in shifts]
            if len(elsewhere) < len(work):
                own += [row for row in counted_once(work) if row.shift in shifts]
            other += counted_once(elsewhere) if is_tangled else elsewhere
    return _in_order(own, first, last), _in_order(other, first, last)


def recorded(
    session: Session, terminal: Terminal, first: date, last: date, people: People = None
) -> list[Work]:
    """Approved seats and history as they are stored. They may overlap. `people` only narrows the search."""

    def wanted(table: Any) -> ColumnElement[bool]:
        return (table.terminal_id == terminal.id) & table.day.between(first, last) & among(table, people)

    history = select(*_columns(HistoryRecord), HistoryRecord.shift, HistoryRecord.break_minutes)
    seats: Iterable[Any] = session.execute(_seats().where(wanted(Booking)).order_by(Booking.key)).all()
    history = history.where(wanted(HistoryRecord)).order_by(HistoryRecord.key)
    clocked: Iterable[Any] = session.execute(history).all()
    return [Work(*row) for row in seats] + [
        Work(person, skill, start, end, day, shift, break_minutes=unpaid, clocked=True)
        for person, skill, start, end, day, shift, unpaid in clocked
    ]


def booked_seats(session: Session, shifts: Iterable[ShiftRecord]) -> list[Work]:
    """By shift and person."""
    rows: list[Any] = []
    for batch in in_batches(shift.key for shift in shifts):
        rows += session.execute(_seats().where(Booking.shift_key.in_(batch)))
    return sorted((Work(*row) for row in rows), key=lambda row: (row.shift, row.employee))


def recorded_during(
    session: Session, terminal: Terminal, periods: Sequence[tuple[str, int, int]]
) -> list[list[Work]]:
    """For each person, start and end: that person's seats and history in the period, as they are stored."""
    if not periods:
        return []
    people, starts, ends = zip(*periods, strict=True)
    first, last = (local_time(minute, terminal.zone).date() for minute in (min(starts), max(ends)))
    rows = recorded(session, terminal, first - LONGEST_OVERHANG, last, set(people))
    theirs = by_person(sorted(rows, key=lambda row: row.start))
    return [
        [row for row in theirs[who] if row.start < end and start < row.end] for who, start, end in periods
    ]


def absences_between(
    session: Session, terminal: Terminal, first: date, last: date, people: People
) -> defaultdict[str, list[Away]]:
    table, absences = AbsenceRecord, defaultdict(list)
    rows = select(table.employee, table.start_minute, table.end_minute, table.key)
    for person, *away in session.execute(
        rows.where(during(table, terminal, first, last), among(table, people))
    ):
        absences[person].append(Away(*away))
    return absences


def during(table: Any, terminal: Terminal, first: date, last: date) -> ColumnElement[bool]:
    """A condition on a table of periods."""
    start, end = first_minute(first, terminal.zone), end_minute(last, terminal.zone)
    return (table.terminal_id == terminal.id) & (table.end_minute > start) & (table.start_minute < end)


def among(table: Any, people: People) -> ColumnElement[bool]:
    """With many people, it lets everyone's rows through."""
    return true() if people is None or len(people) > FEW_PEOPLE else table.employee.in_(people)


def by_person(work: Iterable[Work]) -> defaultdict[str, list[Work]]:
    rows = defaultdict(list)
    for row in work:
        rows[row.employee].append(row)
    return rows


def drafts_between(session: Session, terminal: Terminal, first: date, last: date) -> dict[str, list[Work]]:
    shifts = (
        select(ShiftRecord)
        .filter_by(terminal_id=terminal.id, state=DRAFT)
        .where(ShiftRecord.day.between(first, last))
    )
    return {shift.id: work_on(shift, shift.draft or []) for shift in session.scalars(shifts)}


def work_on(shift: ShiftRecord, team: Iterable[Document]) -> list[Work]:
    where = shift.start_minute, shift.end_minute, shift.day, shift.id, shift.document["vessel"]
    unpaid = shift.document["break_minutes"]
    return [Work(member["employee"], member["skill"], *where, DRAFT, unpaid) for member in team]


def history_row(work: Work, zone: ZoneInfo) -> Document:
    """As a problem document has it."""
    times = _times(work.start, work.end, work.break_minutes or 0, work.day, zone)
    return {"employee": work.employee, "skill": work.skill, **times}


def heavy_skills(session: Session, terminal: Terminal) -> list[str]:
    skills = session.scalars(select(SkillRecord).filter_by(terminal_id=terminal.id))
    return [skill.id for skill in skills if skill.document["heavy"]]


def last_heavy_turns(session: Session, terminal: Terminal, before: date) -> list[Work]:
    """Each person's last work in each heavy role before a day, however long ago. In order of time."""
    turns: list[Work] = []
    for skill in heavy_skills(session, terminal):
        for table in WORK_TABLES:
            keys = select(_last_turn(table, skill, before)).where(EmployeeRecord.terminal_id == terminal.id)
            rows: Iterable[Any] = session.execute(select(*_columns(table)).where(table.key.in_(keys)))
            turns += [Work(*row) for row in rows]
    latest = {(row.employee, row.skill): row for row in _in_order(turns, date.min, before)}
    once = [row for theirs in by_person(latest.values()).values() for row in counted_once(theirs)]
    return _in_order(once, date.min, before)


def _last_turn(table: Any, skill: str, before: date) -> Any:
    """One look in an index for each person, whatever the years on record."""
    turn = aliased(table)
    turns = select(turn.key).filter_by(skill=skill).where(turn.day < before, _same_person(turn))
    if table is Booking:
        missed = select(AbsenceRecord.key).where(
            (AbsenceRecord.terminal_id == turn.terminal_id) & (AbsenceRecord.employee == turn.employee),
            (AbsenceRecord.start_minute <= turn.start_minute) & (AbsenceRecord.end_minute >= turn.end_minute),
            AbsenceRecord.key > turn.despite_absence,
        )
        turns = turns.where(~missed.exists())
    return turns.order_by(turn.day.desc(), turn.start_minute.desc()).limit(1).scalar_subquery()


def _same_person(table: Any) -> ColumnElement[bool]:
    return (table.terminal_id == EmployeeRecord.terminal_id) & (table.employee == EmployeeRecord.id)


def _in_order(work: Iterable[Work], first: date, last: date) -> list[Work]:
    rows = [row for row in work if first <= row.day <= last]
    return sorted(rows, key=attrgetter("start", "end", "employee"))


@lru_cache(maxsize=4096)
def _times(start: int, end: int, unpaid: int, day: date, zone: ZoneInfo) -> Document:
    """Cached, since a whole team shares them and every check of an edit asks again."""
    # A document cannot say that clocking in before midnight counts for the day after.
    if start < (midnight := first_minute(day, zone)) < end - unpaid:
        start = midnight
    times: Document = {"start": stamp(start, zone), "end": stamp(end, zone)}
    if 0 < (local_time(start, zone).date() - day).days <= MOST_DAYS_BACK:
        times["counts_for"] = day.isoformat()
    return times | {"break_minutes": unpaid} if unpaid else times


def _seats() -> Select[Any]:
    vessel = ShiftRecord.document["vessel"].as_string()
    source = case((ShiftRecord.state == WORKED, WORKED), else_=APPROVED)
    more = ShiftRecord.id, vessel, source, Booking.break_minutes, Booking.despite_absence
    return select(*_columns(Booking), *more).join(ShiftRecord)


def _columns(table: Any) -> tuple[Any, ...]:
    return table.employee, table.skill, table.start_minute, table.end_minute, table.day
