"""CSV and its kin, whatever parts the fields."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice

from gateway.sheets import limits
from gateway.sheets.cells import tidy
from gateway.sheets.files.grid import Allowance, Grid, Line, TooMany, require_at_most
from gateway.sheets.findings import Place, SheetError
from shared.language import tr

SEPARATORS = "\t;|,"
SAMPLE_LENGTH, SAMPLE_ROWS = 100_000, 50
PLAINLY_HEADINGS = 3
_DECLARED_SEPARATOR = re.compile(r'"?sep=([^\r\n"])"?[;,\t ]*(?=[\r\n])', re.IGNORECASE)


def read_delimited(text: str, place: Place, is_heading: Callable[[str], bool]) -> Grid:
    if declared := _DECLARED_SEPARATOR.match(text):
        # Excel does not show this line, so it does not count as a row.
        separator, text = declared[1], re.sub(r"\A\r?\n?", "", text[declared.end() :])
    else:
        separator = max(SEPARATORS, key=lambda candidate: _fit(text[:SAMPLE_LENGTH], candidate, is_heading))
    grid, allowance = Grid(place), Allowance()
    for number, fields in _records(text, separator, place):
        cells = {column: cell for column, field in enumerate(fields) if field and (cell := tidy(field))}
        if cells:
            require_at_most(limits.COLUMNS, max(cells) + 1, place._replace(row=number), TooMany.COLUMNS)
            allowance.spend(place, len(cells))
            grid.lines.append(Line(number, cells, len(fields)))
            require_at_most(limits.ROWS, len(grid.lines), place, TooMany.ROWS)
    return grid


def _fit(sample: str, separator: str, is_heading: Callable[[str], bool]) -> tuple[bool, int, int]:
    """The right separator brings out the most headings. Counting it would be misled by 22,5 and by lists."""
    scores = []
    reader = csv.reader(io.StringIO(sample, newline=""), delimiter=separator, skipinitialspace=True)
    with suppress(csv.Error):
        for fields in islice(filter(any, reader), SAMPLE_ROWS):
            filled = [field for field in fields[: limits.COLUMNS] if field.strip()]
            scores.append((sum(is_heading(tidy(field)) for field in filled), len(filled)))
    starts_with_headings = bool(scores) and scores[0][0] >= PLAINLY_HEADINGS
    return starts_with_headings, *max(scores, default=(0, 0))


def _records(text: str, separator: str, place: Place) -> Iterator[tuple[int, list[str]]]:
    """Numbered as a spreadsheet would show them: a cell with a line break is still one row."""
    require_at_most(limits.TEXT_LINES, max(text.count("\n"), text.count("\r")), place, TooMany.LINES)
    lines = io.StringIO(text, newline="").readlines()
    require_at_most(limits.LINE_LENGTH, max(map(len, lines), default=0), place, TooMany.CHARACTERS_IN_A_LINE)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    number, first_line = 1, 0
    try:
        for fields in reader:
            if reader.line_num - first_line > 1 or reader.line_num == len(lines):
                _check_quotes(lines[first_line : reader.line_num], fields, separator)
            yield number, fields
            number, first_line = number + 1, reader.line_num
    except csv.Error:
        text = tr('a quotation mark (") opens a cell in this row and is not closed')
        raise SheetError(place._replace(row=number), text) from None


def _check_quotes(lines: list[str], fields: list[str], separator: str) -> None:
    """A stray quotation mark would swallow the rows after it in silence. Raises csv.Error."""
    try:
        list(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error as error:
        if len(lines) > 1 or "end of data" in str(error):
            raise
    if len(lines) > 1 and any(field[:1] == separator and field[-1:] in (separator, "\n") for field in fields):
        raise csv.Error("two ditto marks took what lies between them for one cell")
