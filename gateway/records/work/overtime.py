"""Each week's overtime, counted again at every change that bears on it."""

from collections import Counter
from datetime import date

from sqlalchemy import delete, func, insert, select
from sqlalchemy.orm import Session

from gateway.records.models import OvertimeWeek
from gateway.records.work.ledger import FEW_PEOPLE, People, among, work_apart
from gateway.records.work.terms import terms_between
from gateway.terminal import Terminal
from shared.domain.clock import DAY, monday_of


def recount_overtime(session: Session, terminal: Terminal, first: date, last: date, people: People) -> None:
    first, last = monday_of(first), monday_of(last) + 6 * DAY
    people = None if people is None or len(people) > FEW_PEOPLE else people
    worked = Counter[tuple[str, date]]()
    for row in work_apart(session, terminal, first, last, people)[1]:
        worked[row.employee, monday_of(row.day)] += row.minutes
    stale = delete(OvertimeWeek).filter_by(terminal_id=terminal.id).where(among(OvertimeWeek, people))
    session.connection().execute(stale.where(OvertimeWeek.monday.between(first, last)))
    if not worked:
        return
    mondays = [monday for _, monday in worked]
    due = terms_between(session, terminal, min(mondays), max(mondays) + 6 * DAY, people).working_time.due
    rows = [
        {"terminal_id": terminal.id, "employee": person, "monday": monday, "minutes": over}
        for (person, monday), minutes in worked.items()
        if (over := minutes - due(person, monday)) > 0
    ]
    if rows:
        session.connection().execute(insert(OvertimeWeek), rows)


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
