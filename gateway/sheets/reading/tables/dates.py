"""Whether 03/04/2027 is in April or in March: by the option, its own file, or the other files."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date

from babel.dates import format_date

from gateway.sheets.findings import Place, Remedy, SheetError
from gateway.sheets.reading.options import DATE_ORDERS
from gateway.sheets.reading.tables.table import Column, Row, Table
from gateway.sheets.reading.text.moments import Clock, Written, read_moment
from shared import limits
from shared.errors import quoted
from shared.language import language, listed, marked, tr

NO_DATE = {
    "dmy": marked("{text} is no date when read day first, as the option says"),
    "mdy": marked("{text} is no date when read month first, as the option says"),
}
DISAGREEING = {
    "dmy": marked(
        "the dates disagree: {one} ({here}) has the day first, but {other} ({there}) has the month first"
    ),
    "mdy": marked(
        "the dates disagree: {one} ({here}) has the month first, but {other} ({there}) has the day first"
    ),
}
AS_EARLIER = {
    "dmy": marked("dates were read day first, as in an earlier import"),
    "mdy": marked("dates were read month first, as in an earlier import"),
}
AS_ELSEWHERE = {
    "dmy": marked("dates were read day first, like {text} in {file}"),
    "mdy": marked("dates were read month first, like {text} in {file}"),
}
# 14.05.10 is no evidence: it could be a time of day.
_NUMERIC_DATE = re.compile(
    r"(?<![0-9./])[0-9]{1,2} ?(?:([/-]) ?[0-9]{1,2} ?\1 ?[0-9]{2}(?:[0-9]{2})?|\. ?[0-9]{1,2}\. ?[0-9]{4})\b"
)
_SWAPPABLE = re.compile(r"[0-9]{4}-[0-9]{2}-(0[1-9]|1[0-2])\b.*")
_NO_DATES = (
    "id",
    "employee_id",
    "continues",
    "include",
    "exclude",
    "label",
    "vessel",
    "notes",
    "reason",
    "stamp",
)
Evidence = dict[str, tuple[Place, str]]


class Dates:
    def __init__(self, order: str | None, usual_order: str | None) -> None:
        self._order, self._usual_order = order, usual_order
        self._by_file: defaultdict[str, Evidence] = defaultdict(dict)
        self._anywhere: Evidence = {}

    def learn_from(self, tables: Iterable[Table]) -> None:
        for table in tables:
            for found, place, text in _evidence(table):
                self._by_file[table.place.file].setdefault(found, (place, text))
                self._anywhere.setdefault(found, (place, text))

    def read(self, row: Row, column: Column | None, text: str) -> tuple[date | None, Clock | None]:
        """The day and the time of day in a cell, or in the part of it that `text` is."""
        with row.blaming(column):
            written = read_moment(text)
        if written.is_serial:
            told = tr(
                "{text} was read as Excel's number for the day {day}", text=text, day=written.days["any"]
            )
            row.table.report.note(row.at(column), told, topic="serial")
        day = self._day(written, row, column, text) if written.days else None
        if day:
            if "any" not in written.days:
                row.table.date_order = next(order for order, read in written.days.items() if read == day)
            require_usable_year(day.year, text, row.at(column))
        return day, written.clock

    def day(self, row: Row, column: Column | None, text: str) -> date:
        day, _ = self.read(row, column, text)
        if day is None:
            raise SheetError(
                row.at(column), tr("{text} is not a date with its year, like 2027-05-03", text=quoted(text))
            )
        return day

    def _day(self, written: Written, row: Row, column: Column | None, text: str) -> date:
        days = written.days
        if "any" in days:
            return days["any"]
        own = self._by_file[row.table.place.file]
        evidence = own or self._anywhere
        if self._order:
            if self._order not in days:
                told = tr(NO_DATE[self._order], text=quoted(text))
                raise SheetError(row.at(column), told)
            return days[self._order]
        if len(own) > 1 or (len(evidence) > 1 and len(days) > 1):
            (order, (here, one)), (_, (there, other)) = evidence.items()
            told = tr(DISAGREEING[order], one=quoted(one), here=here, other=quoted(other), there=there)
            raise SheetError(row.at(column), told, Remedy("date_order", DATE_ORDERS))
        if len(days) == 1:
            return next(iter(days.values()))
        if not evidence and self._usual_order:
            told = tr(AS_EARLIER[self._usual_order])
            row.table.report.note(
                row.table.place,
                told,
                Remedy("date_order", DATE_ORDERS, marked("to say otherwise, use {option}")),
            )
            return days[self._usual_order]
        if not evidence:
            readings = listed((format_date(day, "d MMMM", language()) for day in days.values()), "or")
            told = tr(
                "{text} is ambiguous: it could be {readings}, and no other date shows the order of day "
                "and month",
                text=quoted(text),
                readings=readings,
            )
            raise SheetError(row.at(column), told, Remedy("date_order", DATE_ORDERS))
        [(order, (source, seen))] = evidence.items()
        if not own:
            told = tr(AS_ELSEWHERE[order], text=quoted(seen), file=source.file)
            row.table.report.note(
                Place(row.table.place.file),
                told,
                Remedy("date_order", DATE_ORDERS, marked("to say otherwise, use {option}")),
            )
        return days[order]


def require_usable_year(year: int, text: str, place: Place) -> None:
    if not limits.FIRST_YEAR <= year <= limits.LAST_YEAR:
        raise SheetError(
            place,
            tr(
                "{text} is outside the years {first} to {last}",
                text=quoted(text),
                first=limits.FIRST_YEAR,
                last=limits.LAST_YEAR,
            ),
        )


def _evidence(table: Table) -> Iterator[tuple[str, Place, str]]:
    skipped = [table.first_of(name) for name in _NO_DATES]
    for column in table.columns:
        if column in skipped:
            continue
        orders: set[str] = set()
        for row in table.rows:
            text = row.peek(column)
            for order in _orders_in(text, whole=column not in table.fields.values()) - orders:
                orders.add(order)
                yield order, row.at(column), text
        if orders and table.place.worksheet is not None:
            _warn_of_swapped_dates(table, column)


def _orders_in(text: str, whole: bool) -> set[str]:
    """The orders that this cell's dates insist on. With `whole`, a date within a sentence does not count."""
    parts = [found[0] for found in _NUMERIC_DATE.finditer(text)] if len(text) > 5 else []
    orders = set()
    for part in [text, *([] if whole else parts)] if parts else []:
        with suppress(ValueError):
            if len(days := read_moment(part).days) == 1:
                orders |= days.keys() - {"any"}
    return orders


def _warn_of_swapped_dates(table: Table, column: Column) -> None:
    """Excel set to another country turns 03/05 into 5 March, and leaves 13/05 as text."""
    converted = [text for text in table.values(column) if text[:4].isdecimal()]
    if converted and all(_SWAPPABLE.fullmatch(text) for text in converted):
        told = tr(
            "some dates are text and others real dates, such as {date}; check that Excel did not "
            "swap their day and month",
            date=converted[0],
        )
        table.report.note(table.at(column), told)
