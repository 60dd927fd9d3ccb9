"""Dates and times as people type them. Each function raises ValueError with a user's message."""

import re
from calendar import monthrange
from contextlib import suppress
from datetime import date, timedelta, timezone
from functools import lru_cache
from typing import NamedTuple

from gateway.sheets.cells import folded
from gateway.sheets.wording import in_english
from shared.errors import quoted
from shared.language import tr

MONTH_NAMES = (
    "january gennaio",
    "february febbraio",
    "march marzo",
    "april aprile",
    "may maggio",
    "june giugno",
    "july luglio",
    "august agosto",
    "september settembre",
    "october ottobre",
    "november novembre",
    "december dicembre",
)
WEEKDAY_NAMES = (
    "monday lunedi",
    "tuesday martedi",
    "wednesday mercoledi",
    "thursday giovedi",
    "friday venerdi",
    "saturday sabato",
    "sunday domenica",
)
SERIAL_EPOCH = date(1899, 12, 30)
MINUTES_A_DAY = 24 * 60
LONGEST_MOMENT = 80


def _by_abbreviation(names: tuple[str, ...], first: int) -> dict[str, int]:
    return {
        name[:length]: number
        for number, spellings in enumerate(names, start=first)
        for name in spellings.split()
        for length in range(3, len(name) + 1)
    }


MONTHS, WEEKDAYS = _by_abbreviation(MONTH_NAMES, 1), _by_abbreviation(WEEKDAY_NAMES, 0)
_GAP = r"[ ./,-]+"
_YEAR = r"(?P<year>[0-9]{4}|[0-9]{2})"
_DAY = r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th|°|o)?"
_NAME = r"(?P<name>[a-z]{3,9})"
_DATES = [
    re.compile(rf"(?:{pattern})(?![0-9:])")
    for pattern in (
        r"(?P<year>[0-9]{4}) ?[./-] ?(?P<month>[0-9]{1,2}) ?[./-] ?(?P<day>[0-9]{1,2})",
        rf"(?P<first>[0-9]{{1,2}}) ?(?P<gap>[./-]) ?(?P<second>[0-9]{{1,2}}) ?(?P=gap) ?{_YEAR}",
        rf"(?P<year>[0-9]{{4}}){_GAP}{_NAME}{_GAP}{_DAY}",
        rf"{_DAY}(?: of)?(?:{_GAP})?{_NAME}(?:{_GAP})?{_YEAR}(?!\.[0-9])",
        rf"{_NAME}{_GAP}{_DAY}{_GAP}{_YEAR}(?!\.[0-9])",
        r"(?P<year>(?:19|20|21)[0-9]{2})(?P<month>[01][0-9])(?P<day>[0-3][0-9])",
    )
]
_MONTHS_ALONE = [
    re.compile(pattern)
    for pattern in (
        r"(?P<month>[0-9]{1,2})[./-](?P<year>(?:19|2[01])[0-9]{2})",
        r"(?P<month>[01][0-9])/(?P<year>[2-6][0-9])",
        r"(?P<year>(?:19|2[01])[0-9]{2})[/-](?P<month>[0-9]{1,2})",
        rf"{_NAME}[ ./'-]*{_YEAR}",
    )
]
_WEEKDAY_FIRST = re.compile(r"([^\W\d]{2,9})'?[ .,]+(.*)")
_WEEKDAY_LAST = re.compile(r"[ ,]*\(?([a-z]{3,9})\)?")
_SERIAL = re.compile(r"([3-7][0-9]{4})(?:[.,]([0-9]+))?")
_BEFORE_TIME = re.compile(r"^(?:t|[ ,@-]*(?:(?:alle ore|alle|ore|at|h)\.? ?)?)")
_CLOCK = re.compile(
    r"(?P<hour>[0-9]{1,2})(?:(?P<gap>[:.,h]?)(?P<minute>[0-9]{2})(?:[:.](?P<second>[0-5][0-9])(?:[.,][0-9]+)?)?)?"
    r" ?(?:(?P<half>[ap])\.? ?m?\.?|h|hrs)?"
    r" ?(?:\(?\+ ?(?P<later>[12]) ?[dg]?\)?)? ?(?:(?P<utc>z|utc|gmt)"
    r"|(?P<sign>[+-])(?P<offset>[01][0-9](?::?[0-5][0-9])?))?"
)
_NAMED_CLOCKS = {
    "noon": "12:00",
    "midday": "12:00",
    "mezzogiorno": "12:00",
    "midnight": "0:00",
    "mezzanotte": "0:00",
}
_RANGE_GAP = re.compile(r" ?(?:[-–—→/]|\b(?:to|alle|al)\b) ?")


class Clock(NamedTuple):
    """`minutes` run from midnight, and reach a whole day or more for 24:00 and for 06:00 (+1)."""

    minutes: int
    offset: timezone | None = None


class Written(NamedTuple):
    """What one cell says. `days` has the day for each order that fits: `dmy`, `mdy`, or `any`."""

    days: dict[str, date]
    clock: Clock | None = None
    is_serial: bool = False


@lru_cache(maxsize=8192)
def read_moment(text: str) -> Written:
    """A date, a time of day, or both."""
    plain = folded(text) if len(text) <= LONGEST_MOMENT else ""
    if serial := _SERIAL.fullmatch(plain):
        minutes = round(float(f"0.{serial[2] or 0}") * MINUTES_A_DAY)
        day = SERIAL_EPOCH + timedelta(int(serial[1]))
        return Written({"any": day}, Clock(minutes) if minutes else None, is_serial=True)
    # "mar" is Tuesday in "mar 4 mag 2027" and March in "Mar 4, 2027".
    lead = _WEEKDAY_FIRST.fullmatch(plain)
    attempts = [(named, lead[2])] if lead and (named := weekday_of(lead[1])) is not None else []
    for weekday, rest in [*attempts, (None, plain)]:
        for pattern in _DATES:
            if (found := pattern.match(rest)) and found.groupdict().get("name", "may") in MONTHS:
                return _dated(text, found, rest[found.end() :], weekday)
    return Written({}, _clock(text, plain, is_iso=False))


def weekday_of(word: str) -> int | None:
    return WEEKDAYS.get(word if word in WEEKDAYS else in_english(word))


def read_range(text: str) -> tuple[str, str] | None:
    """The two ends of 06:00-14:00, or of 10/05/2027 - 14/05/2027."""
    plain = re.sub(r"^(from|dalle|dal) ", "", folded(text[: 2 * LONGEST_MOMENT]))
    with suppress(ValueError):
        # The hyphens of 2027-06-14 part nothing, nor does that of the offset in 2027-06-14T06:00-04:00.
        whole = read_moment(plain)
        if whole.days and (not (whole.clock and whole.clock.offset) or "t" in plain[10:11]):
            return None
    for gap in _RANGE_GAP.finditer(plain):
        start, end = plain[: gap.start()], plain[gap.end() :]
        with suppress(ValueError):
            first, last = read_moment(start), read_moment(end)
            # 03/05 is more likely a day without its year, and 2027-05 a month.
            is_bare = start.isdecimal() and end.isdecimal() and (gap[0] == "/" or len(start) > len(end) + 1)
            if not is_bare and (first.clock is None) == (last.clock is None):
                return start, end
    return None


def end_of_month(text: str) -> date | None:
    """The last day of 06/2027 or of giu-27, as certificates give their expiry."""
    for pattern in _MONTHS_ALONE:
        if found := pattern.fullmatch(folded(text[:LONGEST_MOMENT])):
            parts = found.groupdict()
            month = MONTHS.get(parts["name"], 0) if "name" in parts else int(parts["month"])
            year = int(parts["year"]) + 2000 * (len(parts["year"]) == 2)
            return date(year, month, monthrange(year, month)[1]) if 1 <= month <= 12 and year else None
    return None


def has_clock(text: str) -> bool:
    """Whether the text has a time of day on sight, which a bare number has not."""
    try:
        return read_moment(text).clock is not None and not text.isdecimal()
    except ValueError:
        return False


def has_date(text: str) -> bool:
    """Whether the text is a date on sight, which a bare number is not."""
    try:
        written = read_moment(text)
    except ValueError:
        return False
    return bool(written.days) and not written.is_serial and not text.isdecimal()


def _dated(text: str, found: re.Match[str], rest: str, weekday: int | None) -> Written:
    parts = found.groupdict()
    year = int(parts["year"])
    if len(parts["year"]) == 2:
        year += 2000 if year < 70 else 1900
    if year <= 1900 and rest:
        # A time of day, which some programs write with the first day of their calendar.
        return Written({}, _clock(text, rest, is_iso=False))
    if "first" in parts:
        first, second = int(parts["first"]), int(parts["second"])
        readings = (
            {"any": (first, first)} if first == second else {"dmy": (second, first), "mdy": (first, second)}
        )
    else:
        readings = {
            "any": (MONTHS[parts["name"]] if "name" in parts else int(parts["month"]), int(parts["day"]))
        }
    days = {}
    for order, (month, day) in readings.items():
        with suppress(ValueError):
            days[order] = date(year, month, day)
    if not days:
        raise ValueError(tr("{text} is no day of the calendar", text=quoted(text)))
    if (last := _WEEKDAY_LAST.fullmatch(rest)) and last[1] in WEEKDAYS:
        weekday, rest = WEEKDAYS[last[1]], ""
    days = {order: day for order, day in days.items() if weekday in (None, day.weekday())}
    if not days:
        raise ValueError(tr("the day of the week in {text} does not fit its date", text=quoted(text)))
    return Written(days, _clock(text, rest, is_iso=found.re is _DATES[0]) if rest.strip(". ") else None)


def _clock(text: str, plain: str, is_iso: bool) -> Clock:
    plain = _BEFORE_TIME.sub("", plain)
    found = _CLOCK.fullmatch(_NAMED_CLOCKS.get(plain, plain))
    if not found:
        raise ValueError(
            tr("{text} is not a date with its year, or a time, like 2027-05-03 or 06:30", text=quoted(text))
        )
    if found["sign"] == "-" and not is_iso:
        raise ValueError(
            tr("{text} looks like two times; give the start and the end a column each", text=quoted(text))
        )
    hour, minute = int(found["hour"]), int(found["minute"] or 0)
    if minute in (25, 50) and (found["gap"] == "," or (found["gap"] == "." and found["hour"] == "0")):
        raise ValueError(
            tr(
                "{text} could be minutes or a decimal; write a time with a colon, like 06:30",
                text=quoted(text),
            )
        )
    if minute > 59 or 60 * hour + minute > MINUTES_A_DAY or (found["half"] and not 1 <= hour <= 12):
        raise ValueError(tr("{text} is no time of day", text=quoted(text)))
    if found["half"]:
        hour = hour % 12 + (12 if found["half"] == "p" else 0)
    # 23:59:59 stands for the day's end.
    minutes = (
        60 * hour + minute + (int(found["second"] or 0) >= 30) + MINUTES_A_DAY * int(found["later"] or 0)
    )
    if not (found["utc"] or found["sign"]):
        return Clock(minutes)
    digits = (found["offset"] or "").replace(":", "").ljust(4, "0")
    offset = timedelta(hours=int(digits[:2]), minutes=int(digits[2:]))
    return Clock(minutes, timezone(-offset if found["sign"] == "-" else offset))
