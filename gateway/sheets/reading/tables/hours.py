"""Numbers of hours. Whether 7,30 has minutes or hundredths is settled by its column, or else asked."""

from functools import cache

from gateway.sheets.findings import Remedy, SheetError
from gateway.sheets.reading.options import HOURS_NOTATIONS
from gateway.sheets.reading.tables.table import Column, Row, Table
from gateway.sheets.reading.text import values
from shared.errors import quoted
from shared.language import tr

# A week's hours are often a share of the full week, like 28,8 or 37,33. A day's hardly are.
MINUTES_OF_A_WEEK = ("15", "30", "45")
PLAINLY_HUNDREDTHS = ("00", "25", "50")


class Hours:
    def __init__(self, notation: str | None) -> None:
        self._notation = notation
        self._is_decimal = cache(_is_decimal)

    def read(self, row: Row, column: Column | None, of_a_week: bool = False) -> float:
        minutes = values.could_be_minutes(text := row.cell(column))
        if minutes is None or column is None or self._is_decimal(row.table, column):
            return row.read(column, values.hours)
        is_doubtful = minutes in MINUTES_OF_A_WEEK if of_a_week else minutes not in PLAINLY_HUNDREDTHS
        if is_doubtful and self._notation is None:
            whole = int(values.hours(text))
            told = tr(
                "is {text} {hours} hours and {minutes} minutes, or a decimal?",
                text=quoted(text),
                hours=whole,
                minutes=minutes,
            )
            raise SheetError(row.at(column), told, Remedy("hours_notation", HOURS_NOTATIONS))
        as_clock = self._notation == "clock" and (is_doubtful or not of_a_week)
        return row.read(column, lambda text: values.hours(text, as_clock))


def _is_decimal(table: Table, column: Column) -> bool:
    """A fraction such as ,5 or ,75 is no number of minutes, and our own exports have decimals."""
    fractions = (
        round(values.number(text) % 1, 3)
        for text in set(table.values(column))
        if values.is_number(text) and not values.could_be_minutes(text)
    )
    return "stamp" in table.fields or any(fraction >= 0.5 for fraction in fractions)
