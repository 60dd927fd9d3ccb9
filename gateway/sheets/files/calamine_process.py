"""A program: from a workbook on standard input to the texts of its cells, as JSON on standard output.

Its arguments are its limits: bytes of memory, seconds of processor time, filled cells, and characters.
Past any of them it aborts. It imports nothing of Quaycrew's, so that it starts at once.
"""

import io
import json
import os
import re
import resource
import sys
from contextlib import suppress
from datetime import date, datetime, time, timedelta

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

MINUTE = timedelta(minutes=1)
LENGTH = re.compile(r"PT([0-9]{1,6})H([0-9]{2})M[0-9.]+S")
DAY_ZERO = datetime(1899, 12, 31)


def cell_text(value: object) -> str:
    match value:
        case bool():
            return "TRUE" if value else "FALSE"
        # An ods has lengths of a day or more as such texts.
        case str() if value.startswith("PT") and (length := LENGTH.fullmatch(value)):
            return f"{int(length[1]):02}:{int(length[2]):02}"
        case float():
            return str(int(value)) if value.is_integer() else f"{value:.15g}"
        case timedelta():
            return "{:02}:{:02}".format(*divmod(round(value / MINUTE), 60))
        case time():
            return cell_text(datetime.combine(DAY_ZERO, value) - DAY_ZERO)
        case date():
            moment = value if isinstance(value, datetime) else datetime.combine(value, time())
            # No real date is this early: it is 24:00, or a length such as 36:00.
            if moment.year <= 1900:
                return cell_text(moment - DAY_ZERO)
            return (moment + MINUTE / 2).isoformat(" ", "minutes").removesuffix(" 00:00")
    return str(value)


def worksheets(data: bytes, cells: int, characters: int) -> list[dict[str, object]]:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    found: list[dict[str, object]] = []
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet, rows = workbook.get_sheet_by_name(about.name), []
        top, left = sheet.start or (0, 0)
        for number, row in enumerate(sheet.to_python(), start=top + 1):
            if texts := {column: cell_text(value) for column, value in enumerate(row, left) if value != ""}:
                cells, characters = cells - len(texts), characters - sum(map(len, texts.values()))
                if min(cells, characters) < 0:
                    raise MemoryError
                rows.append((number, texts))
        merged = [(a + 1, b + 1, c + 1, d + 1) for (b, a), (d, c) in sheet.merged_cell_ranges or ()]
        hidden = about.visible != SheetVisibleEnum.Visible
        found.append({"name": about.name, "hidden": hidden, "rows": rows, "merged": merged})
    return found


def main(memory: int, seconds: int, cells: int, characters: int) -> None:
    for limit, most in (
        (resource.RLIMIT_CORE, 0),
        (resource.RLIMIT_CPU, seconds),
        (resource.RLIMIT_AS, memory),
    ):
        # A lower limit may be in force already, and macOS has none on memory.
        with suppress(ValueError, OSError):
            resource.setrlimit(limit, (most, most))
    try:
        sys.stdout.write(json.dumps(worksheets(sys.stdin.buffer.read(), cells, characters)))
    except MemoryError:
        os.abort()


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
