"""Each person's hours, overtime and last heavy role, derived from their work."""

from collections import Counter, defaultdict
from collections.abc import Container
from datetime import date

from sqlalchemy import select
from sqlalchemy.orm import Session

from gateway.records.models import EmployeeRecord
from gateway.records.store.kinds import Known
from gateway.records.work.ledger import Work, heavy_skills, last_heavy_turns, work_between
from gateway.terminal import Terminal
from shared.documents import Document
from shared.domain.clock import first_minute, hours, monday_of
from shared.domain.problem import Employee
from shared.schemas.reading import read_employee


def hours_between(
    session: Session,
    terminal: Terminal,
    first: date,
    last: date,
    drafts: bool = False,
    employee: str | None = None,
) -> list[Document]:
    """A row for everyone who was on the staff or worked in these days, by id."""
    # The days before `first` in its week decide where overtime begins.
    monday = monday_of(first)
    work = defaultdict(list)
    for row in last_heavy_turns(session, terminal, monday) + work_between(
        session, terminal, monday, last, drafts, employee
    ):
        work[row.employee].append(row)
    known, heavy = Known.load(session, terminal), set(heavy_skills(session, terminal))
    staff = select(EmployeeRecord).filter_by(terminal_id=terminal.id).order_by(EmployeeRecord.id)
    rows = []
    for record in session.scalars(staff if employee is None else staff.filter_by(id=employee)):
        person = read_employee(record.document, known.zone, known.policy, known.skills)
        summary = _summary(person, work[person.id], first, heavy)
        if summary["weeks"] or not record.is_gone_at(first_minute(first, known.zone)):
            rows.append(summary)
    return rows


def _summary(person: Employee, work: list[Work], first: date, heavy: Container[str]) -> Document:
    so_far, worked, overtime = Counter[date](), Counter[date](), Counter[date]()
    for row in sorted(work, key=lambda row: row.day):
        week, minutes = monday_of(row.day), row.end - row.start
        so_far[week] += minutes
        if row.day >= first:
            worked[week] += minutes
            overtime[week] += max(0, min(minutes, so_far[week] - person.regular_minutes))
    turns = [row for row in work if row.skill is not None and row.skill in heavy]
    return {
        "employee": person.id,
        "name": person.name,
        "regular_weekly_hours": hours(person.regular_minutes),
        "hours": hours(worked.total()),
        "overtime_hours": hours(overtime.total()),
        "heavy_shifts": sum(row.day >= first for row in turns),
        "last_heavy_day": turns[-1].day.isoformat() if turns else None,
        "last_heavy_skill": turns[-1].skill if turns else None,
        "weeks": [
            {"monday": week.isoformat(), "hours": hours(minutes), "overtime_hours": hours(overtime[week])}
            for week, minutes in worked.items()
        ],
    }
