"""The cells around a finding, so that a question can be answered without opening the file."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import replace
from itertools import islice

from gateway.sheets.files.grid import Grid
from gateway.sheets.findings import Finding, Place, column_letters
from shared.documents import Document

ROWS_SHOWN, COLUMNS_SHOWN, LONGEST_TEXT = 4, 6, 60


def with_cells(findings: Iterable[Finding], grids: Iterable[Grid]) -> list[Finding]:
    by_place = {grid.place: grid for grid in grids}
    return [
        replace(finding, cells=_excerpt(grid, finding.place))
        if (grid := by_place.get(Place(*finding.place[:2]))) and finding.place.row
        else finding
        for finding in findings
    ]


def _excerpt(grid: Grid, place: Place) -> Document:
    def index_of(number: int | None) -> int:
        return bisect_left(grid.lines, number or 0, key=lambda line: line.number)

    at, headings = index_of(place.row), index_of(grid.heading_row or place.row)
    near: Iterable[int] = range(max(at - 1, 0), len(grid.lines))
    if at == headings and place.column is not None:
        # A question about a column is best shown by its different values.
        firsts: dict[str | None, int] = {}
        for index in range(at + 1, len(grid.lines)):
            firsts.setdefault(grid.lines[index].cells.get(place.column), index)
        near = [*firsts.values(), *range(at + 1, len(grid.lines))]
    shown = islice(dict.fromkeys([headings, at, *islice(near, 2 * ROWS_SHOWN)]), ROWS_SHOWN)
    lines = [grid.lines[index] for index in sorted(shown)]
    filled, middle = sorted({column for line in lines for column in line.cells}), place.column or 0
    # The first columns tell whose row it is.
    nearest = [middle, *filled[:2], *sorted(filled, key=lambda column: abs(column - middle))]
    columns = sorted(islice(dict.fromkeys(nearest), COLUMNS_SHOWN))
    return {
        "columns": [column_letters(column) for column in columns],
        "rows": [
            {"row": line.number, "texts": [line.cells.get(column, "")[:LONGEST_TEXT] for column in columns]}
            for line in lines
        ],
    }
