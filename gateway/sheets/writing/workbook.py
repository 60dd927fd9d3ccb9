"""Sheets as an xlsx workbook."""

import io
import re
from collections.abc import Sequence
from datetime import date, datetime
from itertools import islice
from math import ceil
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.pagebreak import Break

from gateway.sheets.reading.tables.headings import STAMP_HEADING
from gateway.sheets.writing.sheet import Cell, Sheet
from shared.language import trc

TEXT, DAY, MOMENT = "@", "yyyy-mm-dd", "yyyy-mm-dd hh:mm"
# What is typed under these stays text, so that 007 keeps its zeros.
TEXT_COLUMNS = ("Employee id", "Shift id", "Skill", "Include", "Exclude", "Continues", "Phone")
NARROWEST, ROOM_TO_TYPE, WIDEST = 9, 17, 45
ROWS_MEASURED = 500
A4, MARGIN_INCHES, LAST_ROW = 9, 0.4, 2**20 - 1
# In characters: shrunk to the width of a page, so many still print at about 7 pt.
WIDEST_PAGE = 220
# A name, an id and seven days fit A4 at this percentage, which prints at 9 pt.
PAGED_WIDTHS, PAGED_SCALE = (24, 15, 18), 82
HEADING_FONT, HEADING_FILL = Font(bold=True, color="FFFFFF"), PatternFill("solid", fgColor="1F3A5F")
WRAPPED = Alignment(wrap_text=True, vertical="top")
_LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")


def write_workbook(sheets: Sequence[Sheet]) -> bytes:
    workbook = Workbook(write_only=True)
    workbook.properties.creator = "Quaycrew"
    for sheet in sheets:
        worksheet = workbook.create_sheet(sheet.title)
        _lay_out(worksheet, sheet)
        worksheet.append([_heading(worksheet, text, sheet.hints.get(text)) for text in sheet.headings])
        for row in sheet.rows:
            worksheet.append([_cell(worksheet, value) for value in row])
    out = io.BytesIO()
    workbook.save(out)
    return out.getvalue()


def _lay_out(worksheet: Any, sheet: Sheet) -> None:
    text_columns = {trc("heading", english) for english in TEXT_COLUMNS}
    for index, heading in enumerate(sheet.headings):
        texts = (
            line for row in islice(sheet.rows, ROWS_MEASURED) for line in str(row[index] or "").splitlines()
        )
        column = worksheet.column_dimensions[get_column_letter(index + 1)]
        # The heading needs room for its filter button.
        column.width = min(
            WIDEST,
            max(
                NARROWEST if sheet.rows else ROOM_TO_TYPE,
                len(heading) + 4,
                *(len(text) + 2 for text in texts),
            ),
        )
        if heading in text_columns:
            column.number_format = TEXT
        if heading == trc("heading", STAMP_HEADING):
            column.hidden = True
        if sheet.page_ends is not None:
            column.width = PAGED_WIDTHS[min(index, 2)]
    worksheet.freeze_panes = "B2"
    worksheet.auto_filter.ref = f"A1:{get_column_letter(len(sheet.headings))}{len(sheet.rows) + 1}"
    _set_up_pages(worksheet, sheet)


def _set_up_pages(worksheet: Any, sheet: Sheet) -> None:
    setup = worksheet.page_setup
    setup.paperSize, setup.orientation = A4, "landscape"
    worksheet.page_margins = PageMargins(left=MARGIN_INCHES, right=MARGIN_INCHES, top=0.5, bottom=0.5)
    worksheet.print_title_rows = "1:1"
    worksheet.print_options.gridLines = True
    if sheet.page_ends is None:
        width = sum(column.width for column in worksheet.column_dimensions.values() if not column.hidden)
        setup.fitToWidth, setup.fitToHeight = ceil(width / WIDEST_PAGE), 0
        worksheet.sheet_properties.pageSetUpPr.fitToPage = True
        return
    # Fitting to pages would override the breaks.
    setup.scale, worksheet.print_title_cols, worksheet.freeze_panes = PAGED_SCALE, "A:B", "C2"
    for columns in sheet.page_ends:
        worksheet.col_breaks.append(Break(columns, max=LAST_ROW))


def _heading(worksheet: Any, text: str, hint: str | None) -> Any:
    cell = _cell(worksheet, text)
    cell.font, cell.fill = HEADING_FONT, HEADING_FILL
    if hint:
        cell.comment = Comment(hint, "Quaycrew", width=320, height=110)
    return cell


def _cell(worksheet: Any, value: Cell) -> Any:
    if isinstance(value, str) and value:
        cell = WriteOnlyCell(worksheet, _LIKE_AN_ESCAPE.sub("_x005F_", value))
        # openpyxl takes =1+1 for a formula, and Excel would too once someone edits the cell.
        cell.data_type = "s"
        if value[0] in "=+-@0":
            cell.quotePrefix = True
        if "\n" in value:
            cell.alignment = WRAPPED
        return cell
    if isinstance(value, date):
        cell = WriteOnlyCell(worksheet)
        cell.value = value
        cell.number_format = MOMENT if isinstance(value, datetime) else DAY
        return cell
    return None if value == "" else value
