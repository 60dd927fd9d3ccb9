"""The rows below the headings that are no records: totals, remarks, legends, and those marked as void."""

import re
from itertools import pairwise

from gateway.sheets.cells import Verbatim, folded, words
from gateway.sheets.findings import SheetError, listed
from gateway.sheets.reading.tables import headings
from gateway.sheets.reading.tables.statuses import drop_unlikely_flags, is_struck_out
from gateway.sheets.reading.tables.table import Row, Table
from gateway.sheets.reading.text import values
from gateway.sheets.reading.text.moments import has_date
from shared.errors import quoted
from shared.language import tr

_TOTAL = re.compile(r"(grand |sub ?)?(totals?|total[ei]|tot|sum|somma|count|conteggio)\b.*")
_MENTIONS_TOTAL = re.compile("tot|sum|somma|count|conteggio", re.IGNORECASE)
LEGEND = re.compile(r"(legenda?|key):?")
_REMARK = re.compile(r"[*#(].*|.* = .*|.*: .*|\w=.+|.*:|(\S+ ){5,}.*|(page|pagina|pag\.) [0-9].*")
_DRAWING = re.compile(r"```\w*|:?[-=_]{3,}:?")
_UNIT = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
TYPED_ONCE = {
    "shifts": ("date", "start_date", "vessel"),
    "history": ("date", "start_date", *headings.PERSON_FIELDS),
}


def keep_records(table: Table) -> None:
    """Take every other row out of the table, and tell the user of it."""
    records: list[Row] = []
    code_columns = _columns_of_codes(table)
    for index, row in enumerate(table.rows):
        cells = row.line.cells
        position, first = next(iter(cells.items()))
        if any(isinstance(text, Verbatim) for text in cells.values()):
            records.append(row)
        elif cells == table.header_row.line.cells or all(map(_is_drawing, cells.values())):
            continue
        elif index == 0 and all(_UNIT.fullmatch(text) for text in cells.values()):
            table.report.note(row.at(), tr("the row was left out: it holds units"), topic="units")
        elif len(first) < 10 and LEGEND.fullmatch(folded(first)) and len(cells) == 1:
            table.report.note(row.at(), tr("this legend and the rows below it were left out"))
            break
        elif _is_total(row):
            table.report.note(row.at(), tr("the row was left out: it is a total"), topic="totals")
        elif len(cells) == 1 and _is_remark(row, first, position in code_columns):
            table.report.note(row.at(), tr("the row was left out: {text} is a remark", text=quoted(first)))
        else:
            records.append(row)
    table.rows = records
    drop_unlikely_flags(table)
    _fill_down(table)
    table.rows = [row for row in records if not is_struck_out(row)]
    _refuse_overlong_rows(table)


def _columns_of_codes(table: Table) -> set[int]:
    """Those that hold texts like 007, among which a phrase alone in its row stands out."""
    coded, spaced = set(), set()
    for row in table.rows:
        for position, text in row.line.cells.items() if len(row.line.cells) > 1 else ():
            if " " in text:
                spaced.add(position)
            elif position not in coded and any(map(str.isdigit, text)):
                coded.add(position)
    return coded - spaced


def _is_drawing(text: str) -> bool:
    return text in ("-", "–", "—") or _DRAWING.fullmatch(text) is not None


def _is_total(row: Row) -> bool:
    """A ship can be called Total Spirit, but her row has a date, and a person's row has an id."""
    if not _MENTIONS_TOTAL.search(" ".join(row.line.cells.values())):
        return False
    labels = {text for text in row.line.cells.values() if not values.is_number(text)}
    total = next((text for text in labels if _TOTAL.fullmatch(words(text[:80]))), None)
    if total is None or row.peek(row.table.first_of("employee_id", "id")) not in ("", total):
        return False
    is_bare = headings.is_total_label(total)
    return not any(map(has_date, labels)) and (is_bare or (len(labels) == 1 and len(row.line.cells) > 1))


def _is_remark(row: Row, text: str, is_among_codes: bool) -> bool:
    if len(row.table.header.headings) == 1 or has_date(text):
        return False
    return _REMARK.fullmatch(folded(text[:200])) is not None or (" " in text and is_among_codes)


def _fill_down(table: Table) -> None:
    """Give `idem` the text above it, and a row with times the date or the person that was typed once."""
    once = [column for name in TYPED_ONCE.get(table.kind, ()) if (column := table.first_of(name))]
    # A column that repeats itself is typed in every row, so a gap in it is a slip.
    once = [
        column
        for column in once
        if not any(row.peek(column) == below.peek(column) != "" for row, below in pairwise(table.rows))
    ]
    times = [table.first_of(name) for name in ("start_time", "start", "times", "label")]
    people = [table.first_of(name) for name in headings.PERSON_FIELDS]
    for above, row in pairwise(table.rows):
        cells = row.line.cells
        copied = [position for position, text in cells.items() if values.is_ditto(text)]
        gaps = [column for column in once if not row.peek(column)]
        is_dated, is_named = row.peek(table.first_of("date", "start_date")), any(map(row.peek, people))
        if gaps and (is_dated or any(map(row.peek, times))) and not any(map(has_date, map(row.peek, times))):
            copied += [column.position for column in gaps if not (is_named if column in people else is_dated)]
        if taken := {position: text for position in copied if (text := above.line.cells.get(position))}:
            row.line = row.line._replace(cells=dict(sorted((cells | taken).items())))
            told = tr("{texts} was taken from the row above", texts=listed(taken.values()))
            table.report.note(row.at(), told, topic="from above")


def _refuse_overlong_rows(table: Table) -> None:
    """An unquoted 22,5 in a file of commas moves every later cell of its row one column on."""
    width = table.header_row.line.width
    if width is None:
        return
    mostly_regular = sum(row.line.width == width for row in table.rows) >= len(table.rows) / 2
    for row in table.rows:
        fields = row.line.width or 0
        if max(row.line.cells) >= width or (mostly_regular and fields > width):
            with table.report.collecting():
                raise SheetError(
                    row.at(),
                    tr(
                        "has {cells} cells under {headings} headings; put a cell that holds the separator in "
                        "quotation marks",
                        cells=fields,
                        headings=width,
                    ),
                )
