"""What kind of file this is. Its bytes decide, since its name is often wrong."""

import re
from collections.abc import Callable
from typing import NamedTuple

from gateway.sheets import limits
from gateway.sheets.files.calamine import read_with_calamine
from gateway.sheets.files.decoding import decode
from gateway.sheets.files.delimited import read_delimited
from gateway.sheets.files.grid import Grid
from gateway.sheets.findings import Place, Report, SheetError
from shared.errors import TooLargeError

ZIP, XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
FOREIGN_SIGNATURES = {
    b"%PDF": "a PDF file",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a compressed file",
}
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table|head|meta)", re.IGNORECASE)
_JSON = re.compile(r'\s*(\[\s*)?\{\s*"')


class Upload(NamedTuple):
    name: str
    data: bytes


def open_grids(
    upload: Upload, encoding: str | None, is_heading: Callable[[str], bool], report: Report
) -> list[Grid]:
    """The grids that hold anything: one for a text file, and one for each worksheet of a workbook."""
    place, data = Place(upload.name), upload.data
    if len(data) > limits.FILE_BYTES:
        raise TooLargeError(f"{place}: larger than {limits.FILE_BYTES // 2**20} MB, which is the limit")
    for signature, what in FOREIGN_SIGNATURES.items():
        if data.startswith(signature):
            raise _foreign(place, what)
    if data.startswith(ZIP):
        # openpyxl takes longer to import than a CSV file takes to read.
        from gateway.sheets.files.workbook import read_workbook

        grids = read_workbook(data, place, report)
    elif data.startswith(XLS):
        grids = read_with_calamine(data, "xls", place, report)
    else:
        text = decode(data, place, encoding, report)
        if _MARKUP.match(text):
            raise _foreign(place, "a web page or an XML file, whatever its name says")
        if _JSON.match(text):
            raise _foreign(place, "a JSON document")
        grids = [read_delimited(text, place, is_heading)]
    if not any(grid.lines for grid in grids):
        raise SheetError(place, "the file is empty")
    return [grid for grid in grids if grid.lines]


def _foreign(place: Place, what: str) -> SheetError:
    return SheetError(place, f"this is {what}; save it as a plain xlsx or CSV file")
