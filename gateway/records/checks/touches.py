"""Which people and days a change bears on. Their approved shifts are marked, in the same transaction."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from gateway.records.checks.flags import refresh_flagged
from gateway.records.checks.reach import limits_the_year, reach_of_hard_rules
from gateway.records.models import Booking, ShiftRecord
from gateway.records.people.contacts import without_contact
from gateway.records.people.contracts import first_difference
from gateway.records.terminals.policy import BEGINNING, END, timeline
from gateway.records.work.ledger import among
from gateway.records.work.overtime import first_monday, recount_overtime
from gateway.terminal import Terminal
from shared.documents import Document
from shared.domain.clock import DAY, monday_of, year_of_week


class Touch(NamedTuple):
    """`people` is None for everyone. With `hours`, what they worked or owe has changed."""

    first: date
    last: date
    people: frozenset[str] | None = None
    hours: bool = False


def touches_of(kind: str, before: Document | None, after: Document | None, terminal: Terminal) -> list[Touch]:
    """Of a record's change. What has no date, such as a skill, is taken to be true from this week on."""
    if kind in ("absences", "history"):
        return [_of_period(row) for row in (before, after) if row]
    if kind == "employees" and before and after:
        is_same = without_contact(before) == without_contact(after)
        return [] if is_same else list(_of_person(before, after, terminal.this_monday))
    return [Touch(terminal.this_monday, END)] if kind == "skills" and before and after else []


def follow(session: Session, terminal: Terminal, touches: Iterable[Touch]) -> None:
    policies = [policy for _, policy in timeline(terminal)]
    reach, marked = reach_of_hard_rules(policies), list[ShiftRecord]()
    for touch in _merged(touches):
        first, last = touch.first, touch.last
        if touch.hours:
            recounted = recount_overtime(session, terminal, first, last, touch.people)
            if recounted and limits_the_year(policies):
                first_year, last_year = (year_of_week(monday_of(day)) for day in (first, last))
                year = max(first_monday(first_year), terminal.this_monday), first_monday(last_year + 1) - DAY
                marked += _approved(session, terminal, *year, frozenset(recounted))
            # Weeks that have ended are looked at again only for a change that lies in them.
            first, last = max(first - reach, min(monday_of(first), terminal.this_monday)), last + reach
        marked += _approved(session, terminal, first, last, touch.people)
    for shift in marked:
        shift.unchecked_since = terminal.revision
    refresh_flagged(session, set(marked))


def _approved(
    session: Session, terminal: Terminal, first: date, last: date, people: frozenset[str] | None
) -> Iterable[ShiftRecord]:
    shifts = select(ShiftRecord).filter_by(terminal_id=terminal.id).where(ShiftRecord.approval.is_not(None))
    if people is not None:
        seats = select(Booking.key).where(Booking.shift_key == ShiftRecord.key, among(Booking, people))
        shifts = shifts.where(seats.exists())
    return session.scalars(shifts.where(ShiftRecord.day.between(first, last)))


def _merged(touches: Iterable[Touch]) -> Iterator[Touch]:
    """Those that lie close together as one, since an import makes thousands."""
    group: list[Touch] = []
    last = date.min
    for touch in sorted(set(touches), key=lambda touch: (touch.hours, touch.first)):
        if group and (touch.hours != group[0].hours or touch.first > last + DAY * touch.hours):
            yield Touch(group[0].first, last, everyone_in(group), group[0].hours)
            group, last = [], date.min
        group.append(touch)
        last = max(last, touch.last)
    if group:
        yield Touch(group[0].first, last, everyone_in(group), group[0].hours)


def everyone_in(touches: Sequence[Touch]) -> frozenset[str] | None:
    if any(touch.people is None for touch in touches):
        return None
    return frozenset(person for touch in touches for person in touch.people or ())


def _of_period(row: Document) -> Touch:
    # It may fall on a night, or the end of a double, that counts for an earlier day.
    first = min(_day(row["start"]) - 3 * DAY, _day(row.get("counts_for") or row["start"]))
    return Touch(first, _day(row["end"]) + DAY, frozenset([row["employee"]]), hours=True)


def _of_person(before: Document, after: Document, monday: date) -> Iterator[Touch]:
    people = frozenset([after["id"]])
    lapses = set(before["expires"].items()) ^ set(after["expires"].items())
    yield Touch(min([monday, *(_day(moment) - DAY for _, moment in lapses)]), END, people)
    if day := first_difference(before, after):
        yield Touch(day, END, people, hours=True)
    if before["last_day"] != after["last_day"]:
        yield Touch(
            min(_day(row["last_day"]) for row in (before, after) if row["last_day"]), END, people, True
        )
    if before["first_day"] != after["first_day"]:
        last = max(_day(row["first_day"]) for row in (before, after) if row["first_day"])
        yield Touch(BEGINNING, last, people, hours=True)


def _day(moment: str) -> date:
    return date.fromisoformat(moment[:10])
