"""The worksheets of an xlsx file.

openpyxl's own reader will not do. It holds a whole workbook in memory, or else drops the merged cells, and it
cannot tell an empty cell from a formula that was never calculated.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime

from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from gateway.sheets import limits
from gateway.sheets.cells import UNCALCULATED, tidy
from gateway.sheets.files.grid import Allowance, Grid, Line, require_at_most
from gateway.sheets.files.numbers import NumberFormat, number_format, number_text
from gateway.sheets.files.package import DAMAGE, Package
from gateway.sheets.findings import Place, SheetError

OTHER_PROGRAMS = {
    "content.xml": "an OpenDocument (.ods) file",
    "xl/workbook.bin": "a binary Excel (.xlsb) file",
    "index/document.iwa": "a Numbers file",
    "word/document.xml": "a Word document",
}
TRUE = ("1", "true")
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
Rows = defaultdict[int, dict[int, str]]


def read_workbook(data: bytes, place: Place) -> list[Grid]:
    try:
        package = Package(data, place)
        for name, what in OTHER_PROGRAMS.items():
            if name in package.names:
                raise SheetError(place, f"this is {what}; save it as xlsx or CSV")
        return list(_Workbook(package, place).grids())
    except DAMAGE:
        raise SheetError(
            place, "this is a damaged xlsx file, or another kind of zip; save it again"
        ) from None


class _Workbook:
    def __init__(self, package: Package, place: Place) -> None:
        self._package, self._place, self._allowance = package, place, Allowance()
        self._main = dict(package.relations("").values())["officeDocument"]
        self._relations = package.relations(self._main)
        parts = dict(self._relations.values())
        self._strings = self._read_strings(parts["sharedStrings"]) if "sharedStrings" in parts else []
        self._formats = self._read_formats(parts["styles"]) if "styles" in parts else []
        self._epoch: datetime = WINDOWS_EPOCH

    def grids(self) -> Iterator[Grid]:
        sheets = []
        for _, tag, attributes, _ in self._package.elements(self._main):
            if tag == "workbookPr" and attributes.get("date1904") in TRUE:
                self._epoch = MAC_EPOCH
            elif tag == "sheet":
                sheets.append({name.rpartition(":")[2]: value for name, value in attributes.items()})
                require_at_most(limits.WORKSHEETS, len(sheets), self._place, "worksheets")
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
                require_at_most(limits.CELLS, len(strings), self._place, "different texts")
        return strings

    def _read_formats(self, part: str) -> list[NumberFormat]:
        codes, formats = {}, []
        for parent, tag, attributes, _ in self._package.elements(part):
            if (parent, tag) == ("numFmts", "numFmt"):
                codes[int(attributes["numFmtId"])] = attributes["formatCode"]
            elif (parent, tag) == ("cellXfs", "xf"):
                number = int(attributes.get("numFmtId", 0))
                formats.append(number_format(number, codes.get(number)))
                require_at_most(limits.CELL_STYLES, len(formats), self._place, "cell styles")
        return formats

    def _read_cells(self, part: str, grid: Grid) -> None:
        rows: Rows = defaultdict(dict)
        merged: list[str] = []
        cells: dict[int, str] = {}
        values: list[str] = []
        number, column, has_formula = 0, -1, False
        for parent, tag, attributes, text in self._package.elements(part):
            if tag == "v" or (tag == "t" and parent != "rPh"):
                values.append(text)
            elif tag == "f" and parent == "c":
                has_formula = True
            elif tag == "c":
                letters = attributes.get("r", "").rstrip("0123456789")
                column = column_index_from_string(letters) - 1 if letters else column + 1
                if (values or has_formula) and (cell := self._cell("".join(values), attributes, has_formula)):
                    require_at_most(limits.COLUMNS, column + 1, grid.place, "columns")
                    cells[column] = cell
                values, has_formula = [], False
            elif tag == "row":
                number = int(attributes.get("r", number + 1))
                if cells:
                    rows[number] |= cells
                    self._allowance.spend(grid.place, len(cells))
                    require_at_most(limits.ROWS, len(rows), grid.place, "rows")
                    if attributes.get("hidden") in TRUE:
                        grid.hidden_rows.add(number)
                cells, column = {}, -1
            elif tag == "mergeCell":
                merged.append(attributes["ref"])
                self._allowance.spend(grid.place, 1)
        self._fill_merged(rows, merged, grid.place)
        grid.lines = [Line(number, dict(sorted(rows[number].items()))) for number in sorted(rows)]

    def _cell(self, value: str, attributes: dict[str, str], has_formula: bool) -> str:
        kind = attributes.get("t", "n")
        if not value:
            return UNCALCULATED if has_formula and kind != "str" else ""
        if kind == "s":
            return self._strings[int(value)]
        if kind == "b":
            return "TRUE" if value in TRUE else "FALSE"
        if kind == "n":
            style = int(attributes.get("s", 0))
            shown = self._formats[style] if style < len(self._formats) else NumberFormat()
            return number_text(float(value), shown, self._epoch)
        return self._text(value.replace("T", " ").removesuffix("Z") if kind == "d" else value)

    def _text(self, stored: str) -> str:
        require_at_most(limits.CELL_LENGTH, len(stored), self._place, "characters in a cell")
        return tidy(_ESCAPED.sub(lambda code: chr(int(code[1], 16)), stored))

    def _fill_merged(self, rows: Rows, merged: list[str], place: Place) -> None:
        """Give each cell of a merged block its value, in the rows that hold anything else."""
        # A title or a remark across the sheet stays one cell, so that it is not taken for a row of data.
        titles = {number for number, cells in rows.items() if len(cells) == 1}
        for reference in merged:
            left, top, right, bottom = (bound or 0 for bound in range_boundaries(reference))
            if value := rows.get(top, {}).get(left - 1):
                columns = range(left - 1, left if top in titles else right)
                self._allowance.spend(place, max(0, bottom - top + 1) * max(1, len(columns)))
                for number in range(top, bottom + 1):
                    if number in rows:
                        rows[number] |= dict.fromkeys(columns, value)
