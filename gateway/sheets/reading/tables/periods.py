"""When a row starts and ends, from whichever of its columns say so."""

import re
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from itertools import chain
from typing import NamedTuple
from zoneinfo import ZoneInfo

from gateway.sheets.cells import one_line
from gateway.sheets.findings import Place, Remedy, SheetError
from gateway.sheets.reading.tables import headings
from gateway.sheets.reading.tables.dates import Dates, require_usable_year
from gateway.sheets.reading.tables.headings import SIDES
from gateway.sheets.reading.tables.hours import Hours
from gateway.sheets.reading.tables.table import Column, Row
from gateway.sheets.reading.text import values
from gateway.sheets.reading.text.codes import LONGEST_ASSUMED_NIGHT, Away, Codes, Duty, plain_meaning
from gateway.sheets.reading.text.moments import MINUTES_A_DAY, Clock, end_of_month, has_date, read_range
from shared import limits
from shared.documents import Document
from shared.domain.clock import DAY, minute_of, stamp
from shared.errors import quoted
from shared.language import marked, tr, trn
from shared.schemas.reading import read_period, read_span

PERIOD_FIELDS = (
    *dict.fromkeys(field for field, _ in {**headings.PERIOD, **headings.BREAK}.values()),
    "label",
)
TIME_FIELDS = ("start_time", "start", "times")
_DAYS_UNIT = re.compile(r"(?<=[0-9]) ?(g|gg|giorn[oi]|d|days?)\.?$", re.IGNORECASE)
MIDNIGHT, EXACT_MIDNIGHT = Clock(0), "T00:00"
SHORTEST_FULL_DAY_HOURS = 6


class Bound(NamedTuple):
    """What a row says of its start or its end, and the column to blame for it."""

    day: date | None = None
    clock: Clock | None = None
    column: Column | None = None

    def completed(self, other: "Bound") -> "Bound":
        return Bound(self.day or other.day, self.clock or other.clock, self.column or other.column)


class Stretch(NamedTuple):
    """Work, or with `away` the absence that a `code` stands for."""

    period: Document
    away: Away | None = None
    code: str = ""


class Periods:
    def __init__(self, dates: Dates, zone: ZoneInfo, codes: Codes, hours: Hours) -> None:
        self._dates, self._zone, self._codes, self._hours = dates, zone, codes, hours
        # A whole team shares its times, so most rows of a history repeat an earlier row's.
        self._known: dict[tuple[object, ...], list[Stretch]] = {}
        self._placed: dict[tuple[date, Duty], Document] = {}

    def stretches(self, row: Row) -> list[Stretch]:
        """What a shift or a row of history says of its day, by its times or by a code."""
        table = row.table
        columns = *map(table.fields.get, PERIOD_FIELDS), *chain(*table.clock_pairs)
        key = table, *map(row.peek, columns)
        if key not in self._known:
            self._known[key] = self._stretches(row)
        if self._known[key]:
            table.periods[row.line.number] = self._known[key][0].period
        return self._known[key]

    def on(self, day: date, duty: Duty) -> Document:
        """The `start` and `end` of a duty on that day, and its break. Raises ValueError."""
        if duty.start is None or duty.end is None:
            return {"start": str(day), "end": str(day)}
        if (day, duty) not in self._placed:
            ends = (_minute(day, clock, self._zone) for clock in (duty.start, duty.end))
            period: Document = dict(zip(SIDES, (stamp(end, self._zone) for end in ends), strict=True))
            if duty.break_minutes and not duty.away:
                period["break_minutes"] = duty.break_minutes
            if int(period["end"][:4]) > limits.LAST_YEAR:
                raise ValueError(
                    tr("{end} is after the year {year}", end=period["end"], year=limits.LAST_YEAR)
                )
            read_span(period, self._zone)
            self._placed[day, duty] = period
        return self._placed[day, duty]

    def _stretches(self, row: Row) -> list[Stretch]:
        try:
            periods = self._clocked(row) if row.table.clock_pairs else [self._work(row)]
        except SheetError:
            column = self._column_with_code(row)
            if column is None:
                raise
            return self._coded(row, column)
        return [Stretch(self._with_break(row, period) if len(periods) == 1 else period) for period in periods]

    def _column_with_code(self, row: Row) -> Column | None:
        """In a row whose times cannot be read, the cell that stands in for them."""
        times = [column for name in TIME_FIELDS if row.peek(column := row.table.first_of(name))]
        for column in times:
            text = row.peek(column)
            is_word = text[0].isalpha() and not has_date(text)
            has_end = row.peek(row.table.first_of("end_time", "end")) not in ("", text)
            is_code = not has_end and self._codes.meaning(text) is not None
            if not values.is_nothing(text) and (is_word or is_code):
                return column
        label = row.table.first_of("label")
        is_timeless = all(values.is_nothing(text) or has_date(text) for text in map(row.peek, times))
        meaning = self._codes.meaning(row.peek(label))
        is_not_at_work = meaning is not None and all(duty.away for duty in meaning)
        return label if row.peek(label) and (is_timeless or is_not_at_work) else None

    def _coded(self, row: Row, column: Column) -> list[Stretch]:
        dated = row.table.first_of("date", "start_date", "start")
        day, text = self._dates.day(row, dated, row.text(dated)), row.cell(column)
        meaning = self._codes.meaning(text)
        if meaning is None:
            raise unknown_code(row.at(column), text)
        with row.blaming(column):
            found = [Stretch(self.on(day, duty), duty.away, text) for duty in meaning]
        is_one_shift = len(found) == 1 and not found[0].away
        return [Stretch(self._with_break(row, found[0].period))] if is_one_shift else found

    def _work(self, row: Row) -> Document:
        start, end = self._bounds(row)
        if start.clock is None:
            raise SheetError(row.at(row.table.first_of(*TIME_FIELDS)), tr("the time of the start is missing"))
        return self._checked(row, start, end)

    def _clocked(self, row: Row) -> list[Document]:
        """A period for each time that the person clocked in and out."""
        first_day, periods = self._bounds(row)[0].day, list[Document]()
        for pair in row.table.clock_pairs:
            start, end = (self._bound(row, column, row.text(column)) for column in pair)
            if start.clock and end.clock:
                previous = periods[-1]["end"] if periods else f"{first_day}T00:00"
                day = date.fromisoformat(previous[:10])
                is_past_midnight = start.clock.minutes < 60 * int(previous[11:13]) + int(previous[14:16])
                periods.append(self._checked(row, start._replace(day=day + DAY * is_past_midnight), end))
                if periods[-1]["start"][:10] != periods[0]["start"][:10]:
                    periods[-1]["counts_for"] = periods[0]["start"][:10]
            elif start.clock or end.clock:
                raise SheetError(row.at(pair[bool(start.clock)]), tr("the time is missing"))
        return periods or [self._work(row)]

    def _checked(self, row: Row, start: Bound, end: Bound) -> Document:
        period = self._timed(row, start, end)
        with row.blaming(end.column):
            read_span(period, self._zone)
        return period

    def _with_break(self, row: Row, period: Document) -> Document:
        column, first, last = map(row.table.first_of, ("break_minutes", "break_start", "break_end"))
        if not (column or (first and last)):
            return period
        text = row.text(column) if column else "-".join(filter(None, [row.text(first), row.text(last)]))
        if not text and row.table.kind == "history":
            # Clock times that name no break keep that of the seat that they stand in for.
            return period
        timed = plain_meaning(text)
        with row.blaming(column or first):
            if timed and timed[0].start and timed[0].end:
                minutes = timed[0].end.minutes - timed[0].start.minutes
            elif column is None and text:
                raise ValueError(tr("a break needs its start and its end"))
            else:
                minutes = values.break_minutes(text, bool(column and "min" in column.meaning.lower()))
            period = period | {"break_minutes": minutes}
            read_span(period, self._zone)
        return period

    def absence(self, row: Row) -> Document:
        """A row's `start` and `end`, where a date alone means its whole day."""
        start, end = self._bounds(row)
        assert start.day
        first_day = start.day
        # A date often gains 00:00 on its way through other programs, but T00:00 is meant.
        if (
            start.clock == MIDNIGHT
            and end.clock in (MIDNIGHT, None)
            and not row.peek(start.column).endswith(EXACT_MIDNIGHT)
        ):
            if end.clock:
                told = tr("00:00 to 00:00 was read as whole days, the last one included")
                row.table.report.note(row.at(end.column), told, topic="midnight")
            start, end = start._replace(clock=None), end._replace(clock=None)
        if start.clock and (end.clock or (not end.day and row.peek(row.table.first_of("hours")))):
            period = self._timed(row, start, end)
        else:
            end = end._replace(day=end.day or self._last_day(row, first_day))
            period = {"start": self._text(row, start), "end": self._text(row, end)}
            if not (start.clock or end.clock) and (column := _part_of_a_day(row)):
                told = tr(
                    "despite {text}, the row was read as whole days; for a part of a day, give its times",
                    text=quoted(row.peek(column)),
                )
                row.table.report.note(row.at(column), told, topic="part of a day")
        with row.blaming(end.column):
            read_period(period, self._zone)
        row.table.periods[row.line.number] = period
        return period

    def stay(self, row: Row) -> Document:
        """The `start` and `end` of a vessel's stay, which can last for days."""
        start, end = self._bounds(row)
        if start.clock is None:
            raise SheetError(row.at(start.column), tr("the time of the arrival is missing"))
        period = row.table.periods[row.line.number] = self._timed(row, start, end)
        with row.blaming(end.column):
            read_period(period, self._zone)
        return period

    def moment(self, row: Row, column: Column | None, day: date) -> str | None:
        """One cell as a moment, on `day` if it names no day of its own."""
        if values.is_nothing(text := row.text(column)):
            return None
        bound = self._bound(row, column, text).completed(Bound(day))
        if bound.clock is None:
            row.table.report.note(
                row.at(column),
                tr("{text} was left out: it has no time of day", text=quoted(text)),
                topic="no time",
            )
            return None
        return self._text(row, bound)

    def day_or_moment(self, row: Row, column: Column, text: str) -> str:
        """A last valid day, or the very moment where one is given."""
        if last_day := end_of_month(text):
            require_usable_year(last_day.year, text, row.at(column))
            row.table.report.note(
                row.at(column),
                tr("{text} was read as {day}", text=quoted(text), day=last_day),
                topic="months",
            )
            return str(last_day)
        bound = self._bound(row, column, text)._replace(day=self._dates.day(row, column, text))
        is_whole_day = bound.clock == MIDNIGHT and not text.endswith(EXACT_MIDNIGHT)
        return self._text(row, bound._replace(clock=None) if is_whole_day else bound)

    def _bounds(self, row: Row) -> tuple[Bound, Bound]:
        start, end = self._side(row, "start"), self._side(row, "end")
        # "Shift" can hold 06:00-14:00 where no other column has the times.
        for name in ("date", "times", "label"):
            column = row.table.first_of(name)
            if column is None or (start.day and (name == "date" or (start.clock and end.clock))):
                continue
            ends = read_range(row.peek(column))
            if name == "label" and not (ends and not start.clock):
                continue
            text = row.text(column)
            first, last = (self._bound(row, column, part) for part in ends or (text, ""))
            if name == "date" and row.table.first_of("start", "start_time", "times"):
                first, last = first._replace(clock=None), last._replace(clock=None)
            start, end = start.completed(first), end.completed(last)
        if start.day is None:
            column = row.table.first_of("start_date", "date", "start", "times", "start_time")
            if text := row.peek(column):
                raise SheetError(
                    row.at(column),
                    tr("the date is missing; {text} is no date with a year", text=quoted(text)),
                )
            raise SheetError(row.at(column), tr("the date is missing"))
        return start, end

    def _side(self, row: Row, side: str) -> Bound:
        whole, timed, dated = (row.table.first_of(name) for name in (side, f"{side}_time", f"{side}_date"))
        bound = self._bound(row, timed, row.text(timed)).completed(self._bound(row, whole, row.text(whole)))
        if values.is_nothing(text := row.text(dated)):
            return bound
        # A date's own 00:00 must not stand in for a time that was left empty.
        clock = None if whole or timed else self._bound(row, dated, text).clock
        return Bound(self._dates.day(row, dated, text), bound.clock or clock, bound.column or dated)

    def _bound(self, row: Row, column: Column | None, text: str) -> Bound:
        return Bound() if values.is_nothing(text) else Bound(*self._dates.read(row, column, text), column)

    def _timed(self, row: Row, start: Bound, end: Bound) -> Document:
        first = self._minute(row, start)
        if end.clock is None:
            last = first + self._length(row)
        else:
            last = self._minute(row, end if end.day else self._next_day_if_earlier(row, start, end))
        return {"start": self._stamp(row, start, first), "end": self._stamp(row, end, last)}

    def _next_day_if_earlier(self, row: Row, start: Bound, end: Bound) -> Bound:
        assert start.day and start.clock and end.clock
        length = end.clock.minutes - start.clock.minutes
        if length > 0:
            return end._replace(day=start.day)
        if length + MINUTES_A_DAY > LONGEST_ASSUMED_NIGHT:
            hours = (length + MINUTES_A_DAY) / 60
            told = tr(
                "ending on the next day, this would last {hours:g} hours; if so, give the end its date, "
                "or add (+1)",
                hours=hours,
            )
            raise SheetError(row.at(end.column), told)
        return end._replace(day=start.day + DAY)

    def _length(self, row: Row) -> int:
        column = row.table.first_of("hours")
        if values.is_nothing(row.cell(column)):
            raise SheetError(
                row.at(row.table.first_of("end_time", "end", "times", "hours")),
                tr("the time of the end is missing"),
            )
        hours = self._hours.read(row, column)
        if not 0 < hours <= 24:
            told = tr(
                "{hours:g} hours must be above 0 and at most 24; for longer work, give the end its date",
                hours=hours,
            )
            raise SheetError(row.at(column), told)
        return round(60 * hours)

    def _last_day(self, row: Row, first: date) -> date:
        back = row.table.first_of("back")
        if not values.is_nothing(text := row.text(back)):
            row.table.report.note(
                row.at(back), tr("each absence ends on the day before this one"), topic="back"
            )
            return self._dates.day(row, back, text) - DAY
        days, end = row.table.first_of("days"), row.table.first_of("end_date", "end")
        count = row.read(days, lambda text: values.whole_number(_DAYS_UNIT.sub("", text), limits.DAYS))
        if count > 1:
            row.table.report.note(
                row.at(days), tr("counted as days of the calendar, weekends included"), topic="days"
            )
        elif not count and (end or "date" not in row.table.fields) and not row.peek(end):
            row.table.report.note(
                row.at(end), tr("with no end, the absence was read as one day"), topic="no end"
            )
        last = first + max(0, count - 1) * DAY
        require_usable_year(last.year, str(last), row.at(days))
        return last

    def _text(self, row: Row, bound: Bound) -> str:
        return self._stamp(row, bound, self._minute(row, bound)) if bound.clock else str(bound.day)

    def _stamp(self, row: Row, bound: Bound, minute: int) -> str:
        text = stamp(minute, self._zone)
        require_usable_year(int(text[:4]), text, row.at(bound.column))
        return text

    def _minute(self, row: Row, bound: Bound) -> int:
        assert bound.day and bound.clock
        with row.blaming(bound.column):
            return _minute(bound.day, bound.clock, self._zone)


def _part_of_a_day(row: Row) -> Column | None:
    """The column whose few hours, or half days, say that the row is shorter than its dates."""
    hours, days = map(row.table.first_of, ("hours", "days"))
    with suppress(ValueError):
        if not values.number(row.peek(days)).is_integer():
            return days
    with suppress(ValueError):
        if 0 < values.hours(row.peek(hours)) < SHORTEST_FULL_DAY_HOURS:
            return hours
    return None


def unknown_code(place: Place, text: str, cells: int = 1) -> SheetError:
    code = one_line(text)[: limits.ID_LENGTH]
    choices = [f"{code}={meaning}" for meaning in ("HH:MM-HH:MM", "absence", "off")]
    told = trn(
        "what does {code} mean?",
        "what does {code} mean? It stands in {count:,} cells",
        cells,
        code=quoted(code),
    )
    return SheetError(place, told, Remedy("code", choices, marked("to say so, use {option}")))


def _minute(day: date, clock: Clock, zone: ZoneInfo) -> int:
    """Raises ValueError."""
    return minute_of(datetime.combine(day, time(0), clock.offset) + timedelta(minutes=clock.minutes), zone)
