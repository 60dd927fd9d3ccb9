"""One person's work as iCalendar."""

import json
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from datetime import UTC, date, datetime, timedelta
from hashlib import sha256

from icalendar import Calendar, Event, Timezone
from sqlalchemy import select
from sqlalchemy.orm import Session

from gateway.auth.audit import AuditEntry
from gateway.database import now
from gateway.records.work.counting import Work
from gateway.terminal import Terminal
from shared.schemas.reading import read_period

CALLED_OFF = "cancelled"
SEQUENCE_EPOCH = datetime(2025, 1, 1, tzinfo=UTC)
YEAR = timedelta(days=366)


def former_seats(session: Session, terminal: Terminal, employee: str, first: date, last: date) -> list[Work]:
    """Each seat that the person was approved for in the last year, at its latest times, as if called off."""
    teams = select(AuditEntry.label, AuditEntry.before["approved"], AuditEntry.after["approved"])
    teams = teams.filter_by(terminal_id=terminal.id, kind="shifts").where(AuditEntry.at > now() - YEAR)
    seats = {
        shift: member
        for shift, before, after in session.execute(teams.order_by(AuditEntry.key))
        for member in (before or []) + (after or [])
        if member["employee"] == employee and member.get("start")
    }
    days = {shift: date.fromisoformat(seat["start"][:10]) for shift, seat in seats.items()}
    return [
        Work(
            employee, seat["skill"], *read_period(seat, terminal.zone), days[shift], shift, source=CALLED_OFF
        )
        for shift, seat in seats.items()
        if first <= days[shift] <= last
    ]


def write_calendar(
    terminal: Terminal, name: str, work: Sequence[Work], berths: Mapping[str, str | None]
) -> bytes:
    """`berths` are by shift. Times are in UTC, which stays right across a change of clocks."""
    calendar = Calendar()
    calendar.add("prodid", "-//Quaycrew//Roster//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", f"{name}, {terminal.name}")
    calendar.add("x-wr-timezone", terminal.timezone)
    written = datetime.now(UTC).replace(microsecond=0)
    # The revision alone would fall after a restore, and calendars would then keep the events from before it.
    sequence = int((written - SEQUENCE_EPOCH).total_seconds()) + terminal.revision
    for uid, row in zip(_uids(terminal, work), work, strict=True):
        event = Event()
        event.add("uid", uid)
        event.add("dtstamp", written)
        event.add("sequence", sequence)
        event.add("dtstart", datetime.fromtimestamp(60 * row.start, UTC))
        event.add("dtend", datetime.fromtimestamp(60 * row.end, UTC))
        event.add("summary", ", ".join(filter(None, [row.skill, row.vessel])) or "Work")
        event.add("location", ", ".join(filter(None, [terminal.name, berths.get(row.shift or "")])))
        event.add("status", {"draft": "TENTATIVE", CALLED_OFF: "CANCELLED"}.get(row.source, "CONFIRMED"))
        if row.shift:
            event.add("description", f"Shift {row.shift}")
        calendar.add_component(event)
    if not work:
        # RFC 5545 wants at least one component.
        calendar.add_component(
            Timezone.from_tzinfo(terminal.zone, None, written.date(), written.date() + YEAR)
        )
    return calendar.to_ical()


def _uids(terminal: Terminal, work: Sequence[Work]) -> Iterator[str]:
    """The same for a person on a shift, whatever becomes of its times or of the role."""
    pieces: Counter[str] = Counter()
    for row in work:
        identity = json.dumps([terminal.id, row.employee, row.shift or [row.start, row.end]])
        # An absence can cut a seat in two.
        spelt = identity + "+" * pieces[identity]
        pieces[identity] += 1
        yield f"{sha256(spelt.encode()).hexdigest()[:32]}@quaycrew"
