"""Each week's overtime, counted again at every change that bears on it."""

from collections import Counter
from datetime import date
from typing import Any

from sqlalchemy import delete, func, insert, select
from sqlalchemy.orm import Session

from gateway.records.models import OvertimeWeek
from gateway.records.work.ledger import FEW_PEOPLE, People, among, work_apart
from gateway.records.work.terms import terms_between
from gateway.terminal import Terminal
from shared.domain.clock import DAY, monday_of


def recount_overtime(
    session: Session, terminal: Terminal, first: date, last: date, people: People
) -> set[str]:
    """Returns the people whose overtime has changed."""
    first, last = monday_of(first), monday_of(last) + 6 * DAY
    people = None if people is None or len(people) > FEW_PEOPLE else people
    weeks = (OvertimeWeek.terminal_id == terminal.id) & OvertimeWeek.monday.between(first, last)
    weeks &= among(OvertimeWeek, people)
    columns = "employee", "monday", "minutes"
    stored = session.execute(select(*(getattr(OvertimeWeek, name) for name in columns)).where(weeks))
    counted = _counted(session, terminal, first, last, people)
    if changed := counted ^ set(map(tuple, stored)):
        session.connection().execute(delete(OvertimeWeek).where(weeks))
        if counted:
            rows = [
                {"terminal_id": terminal.id} | dict(zip(columns, row, strict=True)) for row in sorted(counted)
            ]
            session.connection().execute(insert(OvertimeWeek), rows)
    return {row[0] for row in changed}


def _counted(
    session: Session, terminal: Terminal, first: date, last: date, people: People
) -> set[tuple[Any, ...]]:
    worked = Counter[tuple[str, date]]()
    for row in work_apart(session, terminal, first, last, people)[1]:
        worked[row.employee, monday_of(row.day)] += row.minutes
    if not worked:
        return set()
    mondays = [monday for _, monday in worked]
    due = terms_between(session, terminal, min(mondays), max(mondays) + 6 * DAY, people).working_time.due
    return {(*week, over) for week, minutes in worked.items() if (over := minutes - due(*week)) > 0}


def overtime_outside(
    session: Session, terminal: Terminal, year: int, first: date, last: date
) -> Counter[str]:
    """By person, the minutes of a year's weeks but those that begin from `first` to `last`."""
    weeks = (
        select(OvertimeWeek.employee, func.sum(OvertimeWeek.minutes))
        .filter_by(terminal_id=terminal.id)
        .where(OvertimeWeek.monday >= first_monday(year), OvertimeWeek.monday < first_monday(year + 1))
        .where(~OvertimeWeek.monday.between(first, last))
    )
    return Counter({key: total for key, total in session.execute(weeks.group_by(OvertimeWeek.employee))})  # noqa: C416


def first_monday(year: int) -> date:
    return date.fromisocalendar(year, 1, 1)
