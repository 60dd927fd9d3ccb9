"""What the cells of a skill matrix say, and whether a column looks like part of one."""

from collections.abc import Iterable

from gateway.sheets.cells import folded
from gateway.sheets.findings import Remedy, SheetError
from gateway.sheets.reading.ledger import Holding, Ledger
from gateway.sheets.reading.options import HIGHEST_LEVEL
from gateway.sheets.reading.tables.table import Column, Row, Table
from gateway.sheets.reading.text import values
from gateway.sheets.reading.text.moments import end_of_month, has_date
from shared.errors import quoted
from shared.language import marked, tr

LEVELS = Remedy("skill_level", ["N"], marked("to count level N and above as holding the skill, use {option}"))
SERIAL_DIGITS = 5


class Marks:
    def __init__(self, table: Table, columns: Iterable[Column], ledger: Ledger) -> None:
        self._ledger = ledger
        seen = {folded(row.peek(column)) for column in columns for row in table.rows}
        # A cross means no beside ticks. Alone, it could mean either.
        self._has_ticks = not values.TICKS.isdisjoint(seen)
        if self._has_ticks and "x" in seen:
            table.report.note(table.at(), tr("the sheet has both ticks and x; both were read as yes"))

    def holding(self, row: Row, column: Column) -> Holding:
        text, least = row.text(column), self._ledger.options.skill_level
        if not text:
            return False
        if least is not None and is_level(text):
            return values.number(text) >= least
        if (is_held := values.mark(text)) is not None:
            return is_held
        if folded(text) in values.CROSSES and self._has_ticks:
            return False
        if is_level(text):
            raise SheetError(
                row.at(column), tr("{text} looks like a level of skill", text=quoted(text)), LEVELS
            )
        if is_expiry(text) or (len(text) == SERIAL_DIGITS and text.isdecimal()):
            return self._ledger.periods.day_or_moment(row, column, text)
        told = tr(
            "{text} is no mark: write x or yes, leave the cell empty, or give the skill's last day",
            text=quoted(text),
        )
        raise SheetError(
            row.at(column), told, column.ignoring(marked("if the column is no skill, use {option}"))
        )


def is_expiry(text: str) -> bool:
    return has_date(text) or end_of_month(text) is not None


def is_level(text: str) -> bool:
    return values.is_number(text) and values.number(text) in range(HIGHEST_LEVEL + 1)


def has_plain_mark(texts: Iterable[str]) -> bool:
    return any(folded(text) in values.PLAIN_YES or folded(text) in values.CROSSES for text in texts)


def are_marks(texts: list[str]) -> bool:
    return all(values.mark(text) is not None for text in texts) and has_plain_mark(texts)


def could_be_skill(texts: list[str]) -> bool:
    """One plain mark is enough, so that an odd cell beside it is a fault, and does not hide the column."""
    filled = [text for text in texts if not values.is_nothing(text)]
    if has_plain_mark(filled):
        return True
    if all(map(values.is_number, filled)):
        return bool(filled) and all(values.mark(text) is not None for text in filled)
    return sum(values.mark(text) is not None or is_expiry(text) for text in filled) >= len(filled) / 2
