"""The worksheets of an xlsx file.

openpyxl's own reader will not do. It holds a whole workbook in memory, or else drops the merged cells, and it
cannot tell an empty cell from a formula that was never calculated.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from gateway.sheets import limits
from gateway.sheets.cells import UNCALCULATED, tidy
from gateway.sheets.files.calamine import read_with_calamine
from gateway.sheets.files.grid import Allowance, Grid, TooMany, merged_lines, require_at_most
from gateway.sheets.files.numbers import NumberFormat, number_format, number_text
from gateway.sheets.files.package import DAMAGE, Package
from gateway.sheets.findings import Place, Report, SheetError
from shared.language import marked, tr

CALAMINE_FORMATS = {"content.xml": "ods", "xl/workbook.bin": "xlsb"}
OTHER_PROGRAMS = {
    "index/document.iwa": marked("this is a Numbers file; save it as xlsx or CSV"),
    "word/document.xml": marked("this is a Word document; save it as xlsx or CSV"),
}
# The letters that these fonts draw as ticks, crosses and boxes.
SYMBOL_FONTS = {
    "wingdings": dict(zip("üþûý¨", "✓☑✗☒☐", strict=True)),
    "wingdings 2": dict(zip("PROQST£", "✓☑✗☒☒☒☐", strict=True)),
    "webdings": dict(zip("arc", "✓✗☐", strict=True)),
    "marlett": dict(zip("abr", "✓✓✗", strict=True)),
}
TRUE = ("1", "true")
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
Rows = defaultdict[int, dict[int, str]]


class Style(NamedTuple):
    shown: NumberFormat = NumberFormat()
    font: str = ""


def read_workbook(data: bytes, place: Place, report: Report) -> list[Grid]:
    try:
        package = Package(data, place)
        for name, extension in CALAMINE_FORMATS.items():
            if name in package.names:
                return read_with_calamine(data, extension, place, report)
        for name, message in OTHER_PROGRAMS.items():
            if name in package.names:
                raise SheetError(place, tr(message))
        return list(_Workbook(package, place).grids())
    except DAMAGE:
        raise SheetError(
            place, tr("this is a damaged xlsx file, or another kind of zip; save it again")
        ) from None


class _Workbook:
    def __init__(self, package: Package, place: Place) -> None:
        self._package, self._place, self._allowance = package, place, Allowance()
        self._main = dict(package.relations("").values())["officeDocument"]
        self._relations = package.relations(self._main)
        parts = dict(self._relations.values())
        self._strings = self._read_strings(parts["sharedStrings"]) if "sharedStrings" in parts else []
        self._styles = self._read_styles(parts["styles"]) if "styles" in parts else []
        self._epoch: datetime = WINDOWS_EPOCH

    def grids(self) -> Iterator[Grid]:
        sheets = []
        for _, tag, attributes, _ in self._package.elements(self._main):
            if tag == "workbookPr" and attributes.get("date1904") in TRUE:
                self._epoch = MAC_EPOCH
            elif tag == "sheet":
                sheets.append({name.rpartition(":")[2]: value for name, value in attributes.items()})
                require_at_most(limits.WORKSHEETS, len(sheets), self._place, TooMany.WORKSHEETS)
        for sheet in sheets:
            kind, part = self._relations.get(sheet["id"], ("", ""))
            if kind == "worksheet":
                grid = Grid(self._place._replace(worksheet=sheet["name"]))
                grid.hidden = sheet.get("state", "visible") != "visible"
                self._read_cells(part, grid)
                yield grid

    def _read_strings(self, part: str) -> list[str]:
        strings: list[str] = []
        runs: list[str] = []
        for parent, tag, _, text in self._package.elements(part):
            # rPh holds a guide to pronunciation, which is no part of the text.
            if tag == "t" and parent != "rPh":
                runs.append(text)
            elif tag == "si":
                strings.append(self._text("".join(runs)))
                runs.clear()
                require_at_most(limits.CELLS, len(strings), self._place, TooMany.DIFFERENT_TEXTS)
        return strings

    def _read_styles(self, part: str) -> list[Style]:
        codes, fonts, font, styles = {}, dict[int, str](), "", list[Style]()
        for parent, tag, attributes, _ in self._package.elements(part):
            if (parent, tag) == ("numFmts", "numFmt"):
                codes[int(attributes["numFmtId"])] = attributes["formatCode"]
            elif (parent, tag) == ("font", "name"):
                font = attributes.get("val", "").lower()
            elif (parent, tag) == ("fonts", "font"):
                fonts[len(fonts)], font = font, ""
            elif (parent, tag) == ("cellXfs", "xf"):
                number = int(attributes.get("numFmtId") or 0)
                shown = number_format(number, codes.get(number))
                styles.append(Style(shown, fonts.get(int(attributes.get("fontId") or 0), "")))
            require_at_most(
                limits.CELL_STYLES, max(len(styles), len(fonts)), self._place, TooMany.CELL_STYLES
            )
        return styles

    def _read_cells(self, part: str, grid: Grid) -> None:
        rows: Rows = defaultdict(dict)
        merged: list[str] = []
        cells: dict[int, str] = {}
        values: defaultdict[str, list[str]] = defaultdict(list)
        number, column, has_formula = 0, -1, False
        for parent, tag, attributes, text in self._package.elements(part):
            if tag == "v" or (tag == "t" and parent != "rPh"):
                values[tag].append(text)
            elif tag == "f" and parent == "c":
                has_formula = True
            elif tag == "c":
                letters = attributes.get("r", "").rstrip("0123456789")
                column = column_index_from_string(letters) - 1 if letters else column + 1
                # Some programs give an inline text a value as well.
                value = "".join(values.get("t") or values.get("v") or ())
                if (value or has_formula) and (cell := self._cell(value, attributes, has_formula)):
                    require_at_most(limits.COLUMNS, column + 1, grid.place, TooMany.COLUMNS)
                    cells[column] = cell
                values.clear()
                has_formula = False
            elif tag == "row":
                number = int(attributes.get("r", number + 1))
                if cells:
                    rows[number] |= cells
                    self._allowance.spend(grid.place, len(cells))
                    require_at_most(limits.ROWS, len(rows), grid.place, TooMany.ROWS)
                    if attributes.get("hidden") in TRUE:
                        grid.hidden_rows.add(number)
                cells, column = {}, -1
            elif tag == "mergeCell":
                merged.append(attributes["ref"])
                self._allowance.spend(grid.place, 1)
        blocks = ([bound or 0 for bound in range_boundaries(reference)] for reference in merged)
        grid.lines = merged_lines(rows, blocks, grid.place, self._allowance)

    def _cell(self, value: str, attributes: dict[str, str], has_formula: bool) -> str:
        kind = attributes.get("t", "n")
        if not value:
            return UNCALCULATED if has_formula and kind != "str" else ""
        if kind == "b":
            return "TRUE" if value in TRUE else "FALSE"
        index = int(attributes.get("s") or 0)
        style = self._styles[index] if index < len(self._styles) else Style()
        if kind == "n":
            return number_text(float(value), style.shown, self._epoch)
        if kind == "d":
            return self._text(value.replace("T", " ").removesuffix("Z"))
        text = self._strings[int(value)] if kind == "s" else self._text(value)
        if len(text) == 1 and style.font in SYMBOL_FONTS:
            # Inserted as a symbol, the same letter lies in Unicode's private range.
            return SYMBOL_FONTS[style.font].get(chr(ord(text) & ~0xF000), text)
        return text

    def _text(self, stored: str) -> str:
        require_at_most(limits.CELL_LENGTH, len(stored), self._place, TooMany.CHARACTERS_IN_A_CELL)
        return tidy(_ESCAPED.sub(lambda code: chr(int(code[1], 16)), stored))
