"""A seat in words, for the personal page and for notices."""

import re
from datetime import date, datetime

from shared.documents import Document
from shared.domain.clock import DAY
from shared.language import day_name, tr

NEW, CHANGED, CANCELLED = "new", "changed", "cancelled"


def kind_of_change(before: Document | None, after: Document) -> str:
    if after["cancelled"]:
        return CANCELLED
    return NEW if before is None or before["cancelled"] else CHANGED


def day_of(moment: str) -> str:
    return day_name(date.fromisoformat(moment[:10]))


def clock_times(seat: Document) -> str:
    """The end has its day only where the clock alone would mislead."""
    start, end = (datetime.fromisoformat(seat[key][:16]) for key in ("start", "end"))
    return f"{start:%H:%M}-{end:%H:%M}" + f" ({day_of(seat['end'])})" * (end - start >= DAY)


def place_of(seat: Document) -> str:
    """A berth such as "4" or "B2" needs the word before it, and "North pier" does not."""
    berth = seat["berth"]
    berth = tr("berth {berth}", berth=berth) if berth and not re.search(r"[^\W\d]{3}", berth) else berth
    return ", ".join(filter(None, [seat["vessel"], berth]))


def seat_in_words(seat: Document) -> str:
    return ", ".join(
        filter(None, [f"{day_of(seat['start'])} {clock_times(seat)}", seat["skill"], place_of(seat)])
    )


def period_in_words(period: Document) -> str:
    if period["start"][:11] == period["end"][:11] and "T" in period["start"]:
        return f"{day_of(period['start'])} {clock_times(period)}"
    start, end = (f"{day_of(period[key])} {period[key][11:16]}".rstrip() for key in ("start", "end"))
    return start if start == end else f"{start} – {end}"
