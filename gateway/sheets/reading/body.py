"""The rows below the headings that are no records: totals, remarks, legends, and those marked as void."""

import re

from gateway.sheets.cells import Verbatim, folded, words
from gateway.sheets.findings import SheetError
from gateway.sheets.reading import values
from gateway.sheets.reading.moments import has_date
from gateway.sheets.reading.table import Row, Table
from shared.errors import quoted

_TOTAL = re.compile(r"(grand |sub ?)?(totals?|total[ei]|tot|sum|somma|count|conteggio)\b.*")
_MENTIONS_TOTAL = re.compile("tot|sum|somma|count|conteggio", re.IGNORECASE)
_BARE_TOTAL = re.compile(r"(grand |sub ?)?(totals?|total[ei]|tot)( generale| complessivo)?")
_LEGEND = re.compile(r"(legenda?|key):?")
_REMARK = re.compile(r"[*#(].*|.* = .*|.*: .*|\w=.+|.*:|(\S+ ){5,}.*|(page|pagina|pag\.) [0-9].*")
_DRAWING = re.compile(r"```\w*|:?[-=_]{3,}:?")
_UNIT = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_VOID = re.compile(
    r"rejected|refused|denied|declined|cancell?ed|withdrawn|deleted|inactive|terminated|left|"
    r"(annullat|rifiutat|respint|negat|cancellat|cessat|inattiv|non attiv|dimess)[oaei]"
)
_PENDING = re.compile(r"pending|requested|in attesa|richiest[oae]|da approvare")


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
            _leave_out(row, "it holds units", "units")
        elif len(first) < 10 and _LEGEND.fullmatch(folded(first)) and len(cells) == 1:
            table.report.note(row.at(), "this legend and the rows below it were left out")
            break
        elif _is_total(row):
            _leave_out(row, "it is a total", "totals")
        elif len(cells) == 1 and _is_remark(row, first, position in code_columns):
            _leave_out(row, f"{quoted(first)} is a remark", None)
        else:
            records.append(row)
    table.rows = [row for row in records if not _is_void(row)]
    _refuse_overlong_rows(table)


def is_total_label(text: str) -> bool:
    return _BARE_TOTAL.fullmatch(words(text)) is not None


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


def _leave_out(row: Row, why: str, topic: str | None) -> None:
    row.table.report.note(row.at(), f"the row was left out: {why}", topic=topic)


def _is_total(row: Row) -> bool:
    """A ship can be called Total Spirit, but her row has a date, and a person's row has an id."""
    if not _MENTIONS_TOTAL.search(" ".join(row.line.cells.values())):
        return False
    labels = {text for text in row.line.cells.values() if not values.is_number(text)}
    total = next((text for text in labels if _TOTAL.fullmatch(words(text[:80]))), None)
    if total is None or row.peek(row.table.first_of("employee_id", "id")) not in ("", total):
        return False
    is_bare = is_total_label(total)
    return not any(map(has_date, labels)) and (is_bare or (len(labels) == 1 and len(row.line.cells) > 1))


def _is_remark(row: Row, text: str, is_among_codes: bool) -> bool:
    if len(row.table.header.headings) == 1 or has_date(text):
        return False
    return _REMARK.fullmatch(folded(text[:200])) is not None or (" " in text and is_among_codes)


def _is_void(row: Row) -> bool:
    status, active = row.table.first_of("status"), row.table.first_of("active")
    state = words(row.peek(status))
    if _VOID.fullmatch(state) or (row.table.kind == "absences" and _PENDING.fullmatch(state)):
        column = status
    elif active and not values.is_nothing(row.peek(active)) and values.mark(row.peek(active)) is False:
        column = active
    else:
        return False
    if column:
        text = f"the row was left out: it is marked {quoted(row.cell(column))}"
        row.table.report.note(row.at(column), text, column.ignoring("to read such rows"), topic="void")
    return True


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
                    f"has {fields} cells under {width} headings; "
                    "put a cell that holds the separator in quotation marks",
                )
