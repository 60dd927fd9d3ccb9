"""Which ended weeks' figures a change would move."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from gateway.database import Database
from gateway.records.changes import Change
from gateway.records.checks.touches import Touch, everyone_in
from gateway.records.terminals.policy import END
from gateway.records.work.hours import SUMMED, weeks_between
from gateway.records.work.ledger import WORK_TABLES, People
from gateway.terminal import Terminal, find_terminal
from shared.documents import Document
from shared.domain.clock import DAY, monday_of

MOST_LISTED = 200


@dataclass(frozen=True)
class Repricing:
    """The ended weeks that a rehearsed change bears on, with their figures after it."""

    terminal_id: str
    first: date
    last: date
    people: People
    after: dict[tuple[str, str], Document]

    def past_pay(self, database: Database) -> Document:
        """Call it once the change is rolled back."""
        with database.reading() as session:
            terminal = find_terminal(session, self.terminal_id)
            before = _figures(session, terminal, self.first, self.last, self.people)
        moved = [
            {"employee": person, "name": week["name"], "monday": monday}
            | {"before": old["figures"], "after": week["figures"]}
            for (person, monday), week in self.after.items()
            if (old := before.get((person, monday), week))["figures"] != week["figures"]
        ]
        # Hours and overtime that move come before weeks that are only due differently.
        moved.sort(key=lambda row: all(row["before"][key] == row["after"][key] for key in SUMMED[:2]))
        return {"past_pay": moved[:MOST_LISTED], "past_pay_count": len(moved)}


def repricing(change: Change) -> Repricing:
    session, terminal = change.session, change.terminal
    touches = in_ended_weeks(change.touches, terminal)
    first = max(min((touch.first for touch in touches), default=END), _first_work(session, terminal))
    last = monday_of(max((touch.last for touch in touches), default=END)) + 6 * DAY
    last, people = min(last, terminal.this_monday - DAY), everyone_in(touches)
    return Repricing(terminal.id, first, last, people, _figures(session, terminal, first, last, people))


def in_ended_weeks(touches: Iterable[Touch], terminal: Terminal) -> list[Touch]:
    monday = terminal.this_monday
    return [touch for touch in touches if touch.hours and touch.first < monday]


def _first_work(session: Session, terminal: Terminal) -> date:
    days = (
        session.scalar(select(func.min(table.day)).filter_by(terminal_id=terminal.id))
        for table in WORK_TABLES
    )
    return min((day for day in days if day), default=END)


def _figures(
    session: Session, terminal: Terminal, first: date, last: date, people: People
) -> dict[tuple[str, str], Document]:
    if last < first:
        return {}
    return {
        (person.id, week["monday"]): {"name": person.name, "figures": {key: week[key] for key in SUMMED}}
        for person, _, weeks in weeks_between(session, terminal, monday_of(first), last, people)
        for week in weeks
    }
