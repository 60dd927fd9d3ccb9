"""The filled cells of a CSV file or of one worksheet."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from gateway.sheets import limits
from gateway.sheets.findings import Place
from shared.errors import TooLargeError
from shared.language import marked, tr


class TooMany(StrEnum):
    ROWS = marked("{place}: more than {limit:,} rows, which is the limit; split the file")
    COLUMNS = marked("{place}: more than {limit:,} columns, which is the limit; split the file")
    ROWS_TIMES_COLUMNS = marked(
        "{place}: more than {limit:,} rows times columns, which is the limit; split the file"
    )
    LINES = marked("{place}: more than {limit:,} lines, which is the limit; split the file")
    WORKSHEETS = marked("{place}: more than {limit:,} worksheets, which is the limit; split the file")
    FILLED_CELLS = marked("{place}: more than {limit:,} filled cells, which is the limit; split the file")
    DIFFERENT_TEXTS = marked(
        "{place}: more than {limit:,} different texts, which is the limit; split the file"
    )
    CELL_STYLES = marked("{place}: more than {limit:,} cell styles, which is the limit; split the file")
    XML_ELEMENTS = marked("{place}: more than {limit:,} XML elements, which is the limit; split the file")
    CHARACTERS_IN_A_CELL = marked(
        "{place}: more than {limit:,} characters in a cell, which is the limit; split the file"
    )
    CHARACTERS_IN_A_LINE = marked(
        "{place}: more than {limit:,} characters in a line, which is the limit; split the file"
    )
    BYTES_IN_ONE_CELL = marked(
        "{place}: more than {limit:,} bytes in one cell, which is the limit; split the file"
    )


class Line(NamedTuple):
    """A row that is not empty. `width` counts a CSV row's fields, the empty ones too."""

    number: int
    cells: dict[int, str]
    width: int | None = None


@dataclass
class Grid:
    """`heading_row` is known once the grid has been read."""

    place: Place
    lines: list[Line] = field(default_factory=list)
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    heading_row: int | None = None


class Allowance:
    """Counts the cells of one file as they are read, and stops at the limits."""

    def __init__(self) -> None:
        self._cells = 0

    def spend(self, place: Place, cells: int) -> None:
        self._cells += cells
        require_at_most(limits.CELLS, self._cells, place, TooMany.FILLED_CELLS)


def merged_lines(
    rows: dict[int, dict[int, str]], merged: Iterable[Sequence[int]], place: Place, allowance: Allowance
) -> list[Line]:
    """Give each cell of a merged block its value, in the rows that hold anything else.

    A block is its left, top, right and bottom, all counted from 1.
    """
    # A title or a remark across the sheet stays one cell, so that it is not taken for a row of data.
    titles = {number for number, cells in rows.items() if len(cells) == 1}
    for left, top, right, bottom in merged:
        if value := rows.get(top, {}).get(left - 1):
            columns = range(left - 1, left if top in titles else right)
            allowance.spend(place, max(0, bottom - top + 1) * max(1, len(columns)))
            for number in range(top, bottom + 1):
                if number in rows:
                    rows[number] |= dict.fromkeys(columns, value)
    return [Line(number, dict(sorted(rows[number].items()))) for number in sorted(rows)]


def require_at_most(limit: int, count: int, place: Place, what: TooMany) -> None:
    if count > limit:
        raise TooLargeError(tr(what, place=place, limit=limit))
