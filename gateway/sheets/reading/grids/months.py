"""Which dates a grid's days are. Each way to lay them on the calendar is tried against the titles."""

import re
from collections.abc import Container, Iterable, Mapping
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from gateway.sheets.cells import folded
from gateway.sheets.findings import Place, Remedy, Report, SheetError
from gateway.sheets.reading.grids.days import ANY_WEEKDAY, LONGEST_STEP, Heading
from gateway.sheets.reading.text.moments import MONTH_NAMES, MONTHS, end_of_month, read_moment
from shared import limits
from shared.domain.clock import DAY
from shared.language import marked, tr

MOST_CHOICES, LONGEST_TITLE = 6, 300
_YEAR = re.compile(r"(?<![0-9])(?:19[7-9]|2[01][0-9])[0-9](?![0-9])")
_NAMED = re.compile(r"(?<![a-z])([a-z]{3,9})(?![a-z])(?=[ ._/'-]*([0-9]{4}(?![0-9]))?)")
_NUMBERED = re.compile(r"(?<![0-9/.-])([0-9]{1,2}[./-][0-9]{4}|[0-9]{4}[/-][0-9]{1,2})(?![0-9/.-])")
_DATE = re.compile(r"[0-9]{1,4}([./-])[0-9]{1,2}\1[0-9]{1,4}|[0-9]{1,2} [a-z]{3,9} [0-9]{4}")
_FULL_NAMES = {name for names in MONTH_NAMES for name in names.split()}
# By the position of its heading, each day's date.
Dates = dict[int, date]
Month = tuple[int | None, int | None]


class Days(NamedTuple):
    """`titles` stand above the days, and `surroundings` further off. `filled` positions have cells below."""

    place: Place
    headings: Mapping[int, Heading]
    filled: Container[int]
    titles: list[str]
    surroundings: list[str]


def months_in(text: str) -> list[Month]:
    """Each month that a title names, with its year if that stands beside it."""
    plain = folded(text[:LONGEST_TITLE])
    alone = [day for part in (plain, *_NUMBERED.findall(plain)) if (day := end_of_month(part))]
    return [(day.month, day.year) for day in alone] or [
        (MONTHS[name], int(year) if year else None)
        for name, year in _NAMED.findall(plain)
        if name in MONTHS and (name in _FULL_NAMES or year or name == plain.rstrip("."))
    ]


def dates_of(days: Days, option: str | None, previous: Dates, report: Report) -> Dates:
    """`previous` has the dates of the block above, which one with no title of its own follows."""
    readings = [reading for heading in days.headings.values() for reading in heading]
    own_years = {reading.year for reading in readings if reading.year}
    years = {int(year) for text in days.titles + days.surroundings for year in _YEAR.findall(text)}
    told: set[Month] = {(int(option[5:7]), int(option[:4]))} if option else set()
    this_year = date.today().year
    near = {this_year - 1, this_year, this_year + 1}
    ways = _ways(days, own_years or {*years, *near, *(year for _, year in told if year), *_years(previous)})
    if exact := [way for way in ways if str(_first(way)) == option]:
        return exact[0]
    months, starts = _named(days.titles), _dates_in(days.titles)
    fitting = _likeliest(ways, {(None, year) for year in own_years})
    if not own_years:
        fitting = [way for way in ways if _first(way) in starts]
    if not (fitting or months) and previous:
        after = [way for way in ways if 0 < (_first(way) - max(previous.values())).days <= LONGEST_STEP]
        fitting = after or [way for way in ways if way == previous]
    months = months or _named(days.surroundings)
    has_month = bool(months) or any(reading.month for reading in readings)
    has_weekdays = any(reading.weekdays != ANY_WEEKDAY for reading in readings)
    if not fitting and (has_month or not told):
        # The weekdays tell which of the years around this one it is.
        likely = (
            years or {year for _, year in told if year} or (near if has_month and has_weekdays else set())
        )
        wanted = {(month, year or other) for month, year in months or [(None, None)] for other in likely}
        fitting = _likeliest(ways, wanted | {month for month in months if month[1]})
    if told and len(fitting) != 1:
        fitting = _likeliest(fitting or ways, told)
    if len(fitting) != 1:
        raise _question(
            days, fitting or ways, is_contradicted=not fitting and bool(told or (months and years))
        )
    if not own_years:
        first, last = min(fitting[0].values()), max(fitting[0].values())
        report.note(days.place, tr("the days were read as {first} to {last}", first=first, last=last))
    return fitting[0]


def _ways(days: Days, years: set[int]) -> list[Dates]:
    heading = next(iter(days.headings.values()))
    usable = range(limits.FIRST_YEAR, limits.LAST_YEAR + 1)
    firsts = (
        date(year, 1, 1) + offset * DAY
        for year in sorted({year - earlier for year in years for earlier in (0, 1)} & {*usable})
        for offset in range(date(year, 12, 31).timetuple().tm_yday)
    )
    ways = (_walk(days, first) for first in firsts if any(reading.fits(first) for reading in heading))
    return [way for way in ways if way and max(way.values()).year in usable]


def _walk(days: Days, first: date) -> Dates:
    dates, last = {}, first - DAY
    for position, heading in days.headings.items():
        following = (last + step * DAY for step in range(1, LONGEST_STEP + 1))
        if day := next((day for day in following if any(reading.fits(day) for reading in heading)), None):
            dates[position] = last = day
        # A form with 31 columns leaves the last ones empty in a shorter month.
        elif position in days.filled or (heading[0].day or 0) <= 28:
            return {}
    return dates


def _likeliest(ways: list[Dates], months: set[Month]) -> list[Dates]:
    """Those with the fewest gaps that touch these months; one alone if it has most of its days in them."""

    def share(way: Dates) -> int:
        return sum(bool({(day.month, day.year), (None, day.year)} & months) for day in way.values())

    def gaps(way: Dates) -> int:
        return (max(way.values()) - _first(way)).days - len(way)

    touching = list(filter(share, ways))
    fewest = min(map(gaps, touching), default=0)
    ranked = sorted((way for way in touching if gaps(way) == fewest), key=share, reverse=True)
    return [way for way in ranked if 2 * share(way) > share(ranked[0])]


def _question(days: Days, ways: list[Dates], is_contradicted: bool) -> SheetError:
    near = sorted(map(_first, ways), key=lambda day: abs(day - date.today()))
    choices = [str(day) for day in sorted(near)] if len(near) <= MOST_CHOICES else []
    told = tr("which month are these days in? The sheet does not settle it")
    if is_contradicted or not ways:
        told = tr("which month are these days in? They, or their weekdays, do not fit the one that is named")
    remedy = Remedy(
        "month", [*choices, "YYYY-MM"], marked("to give the month, or the first day's date, use {option}")
    )
    return SheetError(days.place, told, remedy)


def _first(way: Dates) -> date:
    return next(iter(way.values()))


def _years(way: Dates) -> set[int]:
    return {day.year + later for day in way.values() for later in (0, 1)}


def _named(texts: Iterable[str]) -> list[Month]:
    return [month for text in texts for month in months_in(text)]


def _dates_in(texts: Iterable[str]) -> set[date]:
    found = set()
    for text in texts:
        for written in _DATE.finditer(folded(text[:LONGEST_TITLE])):
            with suppress(ValueError):
                found |= set(read_moment(written[0]).days.values())
    return found
