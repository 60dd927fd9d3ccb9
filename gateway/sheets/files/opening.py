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
from shared.language import marked, tr

ZIP, XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_PICTURE = marked("this is a picture; save it as a plain xlsx or CSV file")
FOREIGN_SIGNATURES = {
    b"%PDF": marked("this is a PDF file; save it as a plain xlsx or CSV file"),
    b"\x89PNG": _PICTURE,
    b"\xff\xd8\xff": _PICTURE,
    b"\x1f\x8b": marked("this is a compressed file; save it as a plain xlsx or CSV file"),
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
        raise TooLargeError(
            tr(
                "{place}: larger than {megabytes} MB, which is the limit",
                place=place,
                megabytes=limits.FILE_BYTES // 2**20,
            )
        )
    for signature, message in FOREIGN_SIGNATURES.items():
        if data.startswith(signature):
            raise SheetError(place, tr(message))
    if data.startswith(ZIP):
        # openpyxl takes longer to import than a CSV file takes to read.
        from gateway.sheets.files.workbook import read_workbook

        grids = read_workbook(data, place, report)
    elif data.startswith(XLS):
        grids = read_with_calamine(data, "xls", place, report)
    else:
        text = decode(data, place, encoding, report)
        if _MARKUP.match(text):
            raise SheetError(
                place,
                tr(
                    "this is a web page or an XML file, whatever its name says; "
                    "save it as a plain xlsx or CSV file"
                ),
            )
        if _JSON.match(text):
            raise SheetError(place, tr("this is a JSON document; save it as a plain xlsx or CSV file"))
        grids = [read_delimited(text, place, is_heading)]
    if not any(grid.lines for grid in grids):
        raise SheetError(place, tr("the file is empty"))
    return [grid for grid in grids if grid.lines]
