"""Moments as the ships' records hold them."""

from zoneinfo import ZoneInfo

from gateway.wording import local_moment
from shared.documents import Document
from shared.domain.clock import first_minute, stamp
from shared.schemas.fields import parse_moment

Window = tuple[int, int]


def minute(text: str, zone: ZoneInfo) -> int:
    """Raises ValueError for a time that the clocks skip or pass twice."""
    return first_minute(parse_moment(text), zone)


def window_of(row: Document, zone: ZoneInfo) -> Window:
    return minute(row["start"], zone), minute(row["end"], zone)


def stamped(window: Window, zone: ZoneInfo) -> Document:
    return {"start": stamp(window[0], zone), "end": stamp(window[1], zone)}


def stay_of(call: Document, zone: ZoneInfo) -> Window:
    """As best known. A ship that came after it was due to leave is taken to stay as long as was expected."""
    due, due_out = (minute(call[key], zone) for key in ("arrival", "departure"))
    arrival = minute(call["actual_arrival"] or call["arrival"], zone)
    if call["actual_departure"]:
        return arrival, minute(call["actual_departure"], zone)
    return arrival, due_out if arrival < due_out else arrival + due_out - due


def in_words(text: str) -> str:
    """A stored moment for a sentence."""
    return local_moment(text[:16].replace("T", " "))


def shift_name(shift: Document) -> str:
    """As a planner knows it: ids are seldom shown."""
    return f"{shift['vessel'] or shift['id']} ({in_words(shift['start'])})"
