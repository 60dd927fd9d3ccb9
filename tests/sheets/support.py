"""Sheets from text or rows, and what an import makes of them."""

import io
import textwrap
from dataclasses import dataclass
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import openpyxl
import pytest

from gateway.sheets.files.opening import Upload
from gateway.sheets.findings import ImportRefusedError
from gateway.sheets.reading.importing import WORKBOOK, import_sheets
from gateway.sheets.reading.options import KINDS, Options
from gateway.sheets.reading.problem import problem_document

EXAMPLES = Path(__file__).parents[2] / "examples" / "sheets"
STAFF = """
    Id,Name,Driver,Lasher
    007,Ada Neri,x,x
    012,Bruno Sala,x,
"""


@dataclass
class Reading:
    document: dict
    notes: str

    def column(self, kind, *names):
        rows = [tuple(row.get(name) for name in names) for row in self.document.get(kind, [])]
        return [row[0] for row in rows] if len(names) == 1 else rows

    @property
    def skills(self):
        return dict(self.column("employees", "id", "skills"))


def as_bytes(sheet):
    return sheet if isinstance(sheet, bytes) else textwrap.dedent(sheet).lstrip("\n").encode()


def read(**given):
    """Files by kind, and options by name. The staff are Ada and Bruno unless others are given."""
    if WORKBOOK not in given:
        given.setdefault("staff", STAFF)
    uploads = {kind: Upload(kind, as_bytes(given.pop(kind))) for kind in (*KINDS, WORKBOOK) if kind in given}
    imported = import_sheets(uploads, {"timezone": "Europe/Rome"}, Options(**given))
    document, notes = problem_document(imported, "Europe/Rome")
    return Reading(document, "\n".join(note.message(as_flag=True) for note in notes))


def refusal(**given):
    with pytest.raises(ImportRefusedError) as caught:
        read(**given)
    return "\n".join(finding.message(as_flag=True) for finding in caught.value.findings)


def xlsx(*rows, merge=(), edit=None, **worksheets):
    """A cell is a value, or a value and its number format."""
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for title, table in (worksheets or {"Sheet1": rows}).items():
        worksheet = workbook.create_sheet(title)
        for number, row in enumerate(table, start=1):
            for column, given in enumerate(row, start=1):
                value, shown = given if isinstance(given, tuple) else (given, None)
                cell = worksheet.cell(number, column, value)
                if shown:
                    cell.number_format = shown
    for reference in merge:
        workbook.active.merge_cells(reference)
    if edit:
        edit(workbook)
    out = io.BytesIO()
    workbook.save(out)
    return out.getvalue()


def repacked(data, change):
    """The xlsx with each part passed through `change(name, content)`."""
    out = io.BytesIO()
    with ZipFile(io.BytesIO(data)) as source, ZipFile(out, "w", ZIP_DEFLATED) as target:
        for name in source.namelist():
            target.writestr(name, change(name, source.read(name)))
    return out.getvalue()
