"""The worksheets of an xls, ods or xlsb file.

calamine has no limits of its own, and a file of a few kilobytes can make it take gigabytes. So it runs in a
process that may be lost.
"""

import json
import signal
import subprocess
import sys
from pathlib import Path

from gateway.sheets import limits
from gateway.sheets.cells import tidy
from gateway.sheets.files.grid import Allowance, Grid, TooMany, merged_lines, require_at_most
from gateway.sheets.findings import Place, Report, SheetError
from shared.documents import Document
from shared.errors import TooLargeError
from shared.language import tr

PROGRAM = Path(__file__).with_name("calamine_process.py")
# Rust aborts when it gets no memory, and the kernel kills at the limit on processor time.
PAST_A_LIMIT = (-signal.SIGABRT, -signal.SIGKILL)


def read_with_calamine(data: bytes, extension: str, place: Place, report: Report) -> list[Grid]:
    allowed = limits.CALAMINE_BYTES, limits.CALAMINE_CPU_SECONDS, limits.CELLS, limits.UNPACKED_BYTES
    command = [sys.executable, "-P", str(PROGRAM), *map(str, allowed)]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=limits.CALAMINE_SECONDS)
    except subprocess.TimeoutExpired:
        done = None
    if done is None or done.returncode in PAST_A_LIMIT:
        raise TooLargeError(
            tr(
                "{place}: opening it takes more than {megabytes:,} MB, {seconds} s or {cells:,} filled "
                "cells, which is the limit; save it as xlsx, or split it",
                place=place,
                megabytes=limits.CALAMINE_BYTES // 2**20,
                seconds=limits.CALAMINE_CPU_SECONDS,
                cells=limits.CELLS,
            )
        )
    if done.returncode:
        raise SheetError(
            place,
            tr(
                "this {extension} file is damaged or has a password; save it again, as xlsx",
                extension=extension,
            ),
        )
    sheets = json.loads(done.stdout)
    require_at_most(limits.WORKSHEETS, len(sheets), place, TooMany.WORKSHEETS)
    told = tr(
        "in {extension} files an error such as #N/A is read as an empty cell, and 7 shown as 007 "
        "as 7; save it as xlsx if that matters",
        extension=extension,
    )
    report.note(place, told)
    allowance = Allowance()
    return [_grid(sheet, place._replace(worksheet=sheet["name"]), allowance) for sheet in sheets]


def _grid(sheet: Document, place: Place, allowance: Allowance) -> Grid:
    require_at_most(limits.ROWS, len(sheet["rows"]), place, TooMany.ROWS)
    rows = {}
    for number, texts in sheet["rows"]:
        require_at_most(
            limits.CELL_LENGTH, max(map(len, texts.values())), place, TooMany.CHARACTERS_IN_A_CELL
        )
        if cells := {int(column): cell for column, text in texts.items() if (cell := tidy(text))}:
            require_at_most(limits.COLUMNS, max(cells) + 1, place, TooMany.COLUMNS)
            allowance.spend(place, len(cells))
            rows[number] = cells
    return Grid(place, merged_lines(rows, sheet["merged"], place, allowance), sheet["hidden"])
