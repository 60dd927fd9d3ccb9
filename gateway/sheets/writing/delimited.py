"""A sheet as CSV."""

import csv
import io
from datetime import date, datetime

from gateway.sheets.cells import without_formula
from gateway.sheets.writing.sheet import Cell, Sheet

SEPARATORS = {"comma": ",", "semicolon": ";"}


def write_csv(sheet: Sheet, separator: str = "comma") -> bytes:
    """Semicolons come with decimal commas, as Excel expects in Italy and much of Europe."""
    out = io.StringIO(newline="")
    writer = csv.writer(out, delimiter=SEPARATORS[separator])
    decimal_mark = "," if separator == "semicolon" else "."
    writer.writerows([_text(cell, decimal_mark) for cell in row] for row in (sheet.headings, *sheet.rows))
    # Without the byte order mark, Excel reads UTF-8 as the local code page.
    return out.getvalue().encode("utf-8-sig")


def _text(cell: Cell, decimal_mark: str) -> str:
    match cell:
        case None:
            return ""
        case str():
            return without_formula(cell)
        case datetime():
            return cell.isoformat(" ", "minutes")
        case date():
            return cell.isoformat()
    return str(cell).removesuffix(".0").replace(".", decimal_mark)
