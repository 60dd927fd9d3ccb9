"""One person's work as iCalendar."""

import json
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from hashlib import sha256

from icalendar import Calendar, Event

from gateway.records.work.ledger import Work
from gateway.terminal import Terminal


def write_calendar(
    terminal: Terminal, name: str, work: Sequence[Work], berths: Mapping[str, str | None]
) -> bytes:
    """`berths` are by shift. Times are in UTC, which stays right across a change of clocks."""
    calendar = Calendar()
    calendar.add("prodid", "-//Quaycrew//Roster//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", f"{name}, {terminal.name}")
    calendar.add("x-wr-timezone", terminal.timezone)
    now = datetime.now(UTC).replace(microsecond=0)
    for row in work:
        event = Event()
        event.add("uid", _uid(terminal, row))
        event.add("dtstamp", now)
        # It only grows, so a calendar that imports the file again takes the newer event.
        event.add("sequence", terminal.revision)
        event.add("dtstart", datetime.fromtimestamp(60 * row.start, UTC))
        event.add("dtend", datetime.fromtimestamp(60 * row.end, UTC))
        event.add("summary", ", ".join(filter(None, [row.skill, row.vessel])) or "Work")
        event.add("location", ", ".join(filter(None, [terminal.name, berths.get(row.shift or "")])))
        event.add("status", "TENTATIVE" if row.source == "draft" else "CONFIRMED")
        if row.shift:
            event.add("description", f"Shift {row.shift}")
        calendar.add_component(event)
    return calendar.to_ical()


def _uid(terminal: Terminal, row: Work) -> str:
    """The same for a person on a shift, whatever becomes of its times or of the role."""
    identity = json.dumps([terminal.id, row.employee, row.shift or [row.start, row.end]])
    return f"{sha256(identity.encode()).hexdigest()[:32]}@quaycrew"
