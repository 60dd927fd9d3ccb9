"""One person's work as iCalendar (RFC 5545): a feed of their postings, or an export of the ledger."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import UTC, date, datetime, timedelta
from hashlib import sha256
from typing import NamedTuple

from icalendar import Calendar, Event, Timezone, vDuration, vText
from sqlalchemy.orm import Session

from gateway.crew.models import Posting
from gateway.crew.postings import clock_edition, minute_at, postings_of_person
from gateway.database import now
from gateway.records.models import DRAFT, EmployeeRecord
from gateway.records.shifts.doubles import shifts_by_id
from gateway.records.work.counting import Work
from gateway.records.work.ledger import work_between
from gateway.terminal import Terminal
from shared.language import tr

FEED_LOOKS_BACK, REFRESH_EVERY, YEAR = timedelta(days=31), timedelta(hours=1), timedelta(days=366)
CALLED_OFF = "cancelled"


class Entry(NamedTuple):
    work: Work
    berth: str | None
    sequence: int
    changed_at: datetime


def feed(session: Session, terminal: Terminal, person: EmployeeRecord) -> bytes:
    """It is the same from one fetch to the next, unless the work has changed."""
    postings = postings_of_person(session, terminal, person.id, minute_at(now() - FEED_LOOKS_BACK))
    entries = [
        Entry(_work(terminal, row), row.seat["berth"], row.edition, row.changed_at) for row in postings
    ]
    calendar = _calendar(terminal, person, entries)
    calendar.add("refresh-interval", vDuration(REFRESH_EVERY), {"VALUE": "DURATION"})
    calendar.add("x-published-ttl", vDuration(REFRESH_EVERY).to_ical().decode())
    return calendar.to_ical()


def export(
    session: Session, terminal: Terminal, person: EmployeeRecord, first: date, last: date, drafts: bool
) -> bytes:
    """History and drafts have no edition, so all its events take the time of writing as theirs."""
    work, written = work_between(session, terminal, first, last, drafts, person.id), now()
    shifts = shifts_by_id(session, terminal, [row.shift for row in work if row.shift])
    postings = postings_of_person(session, terminal, person.id)
    lost = [row for row in postings if row.shift not in shifts and first <= row.day <= last]
    work += [_work(terminal, row)._replace(source=CALLED_OFF) for row in lost]
    berths = {key: row.document["berth"] for key, row in shifts.items()} | {
        row.shift: row.seat["berth"] for row in lost
    }
    sequence = max([clock_edition(written), *(row.edition for row in postings)])
    entries = [Entry(row, berths.get(row.shift or ""), sequence, written) for row in work]
    return _calendar(terminal, person, entries).to_ical()


def _work(terminal: Terminal, posting: Posting) -> Work:
    """By its clock times, which stand when a time zone's rules change."""
    seat = posting.seat
    moments = (datetime.fromisoformat(seat[key]) for key in ("start", "end"))
    start, end = (minute_at(each.replace(tzinfo=each.tzinfo or terminal.zone)) for each in moments)
    work = Work(posting.employee, seat["skill"], start, end, posting.day, posting.shift, seat["vessel"])
    return work._replace(source=CALLED_OFF) if seat["cancelled"] else work


def _calendar(terminal: Terminal, person: EmployeeRecord, entries: Sequence[Entry]) -> Calendar:
    """Times are in UTC, which stays right across a change of clocks."""
    calendar = Calendar()
    calendar.add("prodid", "-//Quaycrew//Roster//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", vText(f"{person.document['name'] or person.id}, {terminal.name}"))
    calendar.add("x-wr-timezone", terminal.timezone)
    for uid, entry in zip(_uids(terminal, entries), entries, strict=True):
        calendar.add_component(_event(terminal, uid, entry))
    if not entries:
        # RFC 5545 wants at least one component.
        first = terminal.today.replace(month=1, day=1)
        calendar.add_component(Timezone.from_tzinfo(terminal.zone, None, first, first + 2 * YEAR))
    return calendar


def _event(terminal: Terminal, uid: str, entry: Entry) -> Event:
    event, row = Event(), entry.work
    summary = ", ".join(filter(None, [row.skill, row.vessel])) or tr("Work")
    event.add("uid", uid)
    event.add("dtstamp", entry.changed_at.replace(microsecond=0))
    event.add("sequence", entry.sequence)
    event.add("dtstart", datetime.fromtimestamp(60 * row.start, UTC))
    event.add("dtend", datetime.fromtimestamp(60 * row.end, UTC))
    # Some calendars show a cancelled event like any other.
    event.add("summary", tr("Cancelled: {work}", work=summary) if row.source == CALLED_OFF else summary)
    event.add("location", ", ".join(filter(None, [terminal.name, entry.berth])))
    event.add("status", {DRAFT: "TENTATIVE", CALLED_OFF: "CANCELLED"}.get(row.source, "CONFIRMED"))
    if row.shift:
        event.add("description", tr("Shift {id}", id=row.shift))
    return event


def _uids(terminal: Terminal, entries: Sequence[Entry]) -> Iterator[str]:
    """The same for a person on a shift, whatever becomes of its times or of the role."""
    pieces: Counter[str] = Counter()
    for row, *_ in entries:
        identity = json.dumps([terminal.id, row.employee, row.shift or [row.start, row.end]])
        # An absence can cut a seat in two.
        spelt = identity + "+" * pieces[identity]
        pieces[identity] += 1
        yield f"{sha256(spelt.encode()).hexdigest()[:32]}@quaycrew"
