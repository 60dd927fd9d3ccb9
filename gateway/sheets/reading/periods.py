"""When a row starts and ends, from whichever of its columns say so."""

from datetime import date, datetime, time, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo

from gateway.sheets.findings import SheetError
from gateway.sheets.reading import headings, values
from gateway.sheets.reading.dates import Dates, require_usable_year
from gateway.sheets.reading.moments import Clock, read_range
from gateway.sheets.reading.table import Column, Row
from shared import limits
from shared.documents import Document
from shared.domain.clock import DAY, minute_of, stamp
from shared.errors import quoted
from shared.schemas.reading import read_period, read_span

# Beyond this, an end before the start is more likely a slip (9 to 5, or swapped cells) than a night's work.
LONGEST_ASSUMED_NIGHT = timedelta(hours=16)
PERIOD_FIELDS = (*dict.fromkeys(field for field, _ in headings.PERIOD.values()), "label")
MIDNIGHT, EXACT_MIDNIGHT = Clock(0), "T00:00"


class Bound(NamedTuple):
    """What a row says of its start or its end, and the column to blame for it."""

    day: date | None = None
    clock: Clock | None = None
    column: Column | None = None

    def completed(self, other: "Bound") -> "Bound":
        return Bound(self.day or other.day, self.clock or other.clock, self.column or other.column)


class Periods:
    def __init__(self, dates: Dates, zone: ZoneInfo) -> None:
        self._dates, self._zone = dates, zone
        # A whole team shares its times, so most rows of a history repeat an earlier row's.
        self._known: dict[tuple[object, ...], Document] = {}

    def work(self, row: Row) -> Document:
        """The `start` and `end` of a shift, or of a row of history."""
        key = row.table, *(row.peek(row.table.fields.get(name)) for name in PERIOD_FIELDS)
        if key not in self._known:
            self._known[key] = self._work(row)
        return dict(self._known[key])

    def _work(self, row: Row) -> Document:
        start, end = self._bounds(row)
        if start.clock is None:
            raise SheetError(
                row.at(row.table.first_of("start_time", "start", "times")), "the time of the start is missing"
            )
        period = self._timed(row, start, end)
        with row.blaming(end.column):
            read_span(period, self._zone)
        return period

    def absence(self, row: Row) -> Document:
        """Like `work`, but a date alone means its whole day."""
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
                told = "00:00 to 00:00 was read as whole days, the last one included"
                row.table.report.note(row.at(end.column), told, topic="midnight")
            start, end = start._replace(clock=None), end._replace(clock=None)
        if start.clock and (end.clock or (not end.day and row.peek(row.table.first_of("hours")))):
            period = self._timed(row, start, end)
        else:
            end = end._replace(day=end.day or self._last_day(row, first_day))
            period = {"start": self._text(row, start), "end": self._text(row, end)}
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
                row.at(column), f"{quoted(text)} was left out: it has no time of day", topic="no time"
            )
            return None
        return self._text(row, bound)

    def day_or_moment(self, row: Row, column: Column, text: str) -> str:
        """A last valid day, or the very moment where one is given."""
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
            found = f"; {quoted(row.peek(column))} is no date with a year" if row.peek(column) else ""
            raise SheetError(row.at(column), f"the date is missing{found}")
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
        length = timedelta(minutes=end.clock.minutes - start.clock.minutes)
        if length > timedelta(0):
            return end._replace(day=start.day)
        if length + DAY > LONGEST_ASSUMED_NIGHT:
            hours = (length + DAY) / timedelta(hours=1)
            told = (
                f"ending on the next day, this would last {hours:g} hours; if so, "
                "give the end its date, or add (+1)"
            )
            raise SheetError(row.at(end.column), told)
        return end._replace(day=start.day + DAY)

    def _length(self, row: Row) -> int:
        column = row.table.first_of("hours")
        if values.is_nothing(row.cell(column)):
            raise SheetError(
                row.at(row.table.first_of("end_time", "end", "times", "hours")),
                "the time of the end is missing",
            )
        hours = row.read(column, values.hours)
        if not 0 < hours <= limits.SHIFT_HOURS:
            raise SheetError(
                row.at(column), f"{hours:g} hours must be above 0 and at most {limits.SHIFT_HOURS}"
            )
        return round(60 * hours)

    def _last_day(self, row: Row, first: date) -> date:
        days, end = row.table.first_of("days"), row.table.first_of("end_date", "end")
        count = row.read(days, lambda text: values.whole_number(text, limits.DAYS))
        if count > 1:
            row.table.report.note(
                row.at(days), "counted as days of the calendar, weekends included", topic="days"
            )
        elif not count and (end or "date" not in row.table.fields) and not row.peek(end):
            row.table.report.note(row.at(end), "with no end, the absence was read as one day", topic="no end")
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
        moment = datetime.combine(bound.day, time(0), bound.clock.offset) + timedelta(
            minutes=bound.clock.minutes
        )
        with row.blaming(bound.column):
            return minute_of(moment, self._zone)
