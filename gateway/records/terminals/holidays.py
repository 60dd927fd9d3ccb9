"""A terminal's holidays: a list of its own, filled from a country's calendar.

The list is stored, so that it can be edited and no new version of the library moves past pay. Only the years
beyond it are read from the calendar.
"""

from datetime import date

from gateway.terminal import Terminal
from gateway.wording import with_holidays_retold
from shared.documents import Document
from shared.public_holidays import public_holidays

YEARS_AHEAD = 2


def holidays_between(terminal: Terminal, first: date, last: date) -> dict[date, str | None]:
    """Their names by date, earliest first."""
    days: dict[date, str | None] = {}
    if (calendar := terminal.holiday_calendar) and calendar["until"] < last.year:
        days |= _from_calendar(calendar, max(first.year, calendar["until"] + 1), last.year)
    days |= {date.fromisoformat(row["date"]): row["name"] for row in terminal.holidays}
    return {day: name for day, name in sorted(days.items()) if first <= day <= last}


def listed_holidays(terminal: Terminal) -> list[Document]:
    return _rows(_listed(terminal))


def shown_calendar(terminal: Terminal) -> Document | None:
    calendar = terminal.holiday_calendar
    return calendar and {"country": calendar["country"], "region": calendar["region"]}


def change_holidays(terminal: Terminal, fields: Document, start: date) -> None:
    """`holidays` replaces the list. A new `holiday_calendar` replaces the old one's days from `start` on."""
    days, until = _listed(terminal), terminal.today.year + YEARS_AHEAD
    if "holidays" in fields:
        days = _as_stored(terminal, fields["holidays"])
    old = shown_calendar(terminal)
    given = fields.get("holiday_calendar", old)
    new = given and {"country": given["country"], "region": given.get("region")}
    if new != old:
        until = max(until, start.year)
        leaving = _from_calendar(old, start.year, until) if old else {}
        coming = _from_calendar(new, start.year, until) if new else {}
        days = {day: name for day, name in days.items() if day < start or day not in leaving}
        days = {day: name for day, name in coming.items() if day >= start} | days
    elif days == _listed(terminal):
        return
    if new and (nameless := [day for day, name in days.items() if not name]):
        names = _from_calendar(new, min(nameless).year, max(nameless).year)
        days |= {day: names.get(day) for day in nameless}
    terminal.holidays, terminal.holiday_calendar = _rows(days), new and new | {"until": until}


def _as_stored(terminal: Terminal, rows: list[Document]) -> dict[date, str | None]:
    """A name that comes back as it was shown is unchanged, though it was shown in another language."""
    stored = listed_holidays(terminal)
    shown = with_holidays_retold({"holiday_calendar": shown_calendar(terminal), "holidays": stored})
    was = {
        (row["date"], row["name"]): own["name"] for row, own in zip(shown["holidays"], stored, strict=True)
    }
    given = [(row["date"], row.get("name") or None) for row in rows]
    return {date.fromisoformat(day): was.get((day, name), name) for day, name in given}


def _listed(terminal: Terminal) -> dict[date, str | None]:
    stored = {date.fromisoformat(row["date"]): row["name"] for row in terminal.holidays}
    return holidays_between(terminal, date.min, date(terminal.today.year + YEARS_AHEAD, 12, 31)) | stored


def _from_calendar(calendar: Document, first_year: int, last_year: int) -> dict[date, str | None]:
    return {**public_holidays(calendar["country"], calendar["region"], range(first_year, last_year + 1))}


def _rows(days: dict[date, str | None]) -> list[Document]:
    return [{"date": day.isoformat(), "name": name} for day, name in sorted(days.items())]
