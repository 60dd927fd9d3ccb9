"""What importing a year's roster costs, at three sizes."""

import json
import subprocess
import sys
from datetime import date, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import stopwatch, tables

DAYS = [date(2027, 1, 1) + timedelta(offset) for offset in range(365)]
CODES = ("M=06:00-14:00", "P=14:00-22:00", "N=22:00-06:00", "R=off", "F=absence")
WEEK = "MMPPNRR"


def report(staff: int) -> None:
    tables.heading("Importing a grid", "A made-up year, as CSV. Times are of the whole command.")
    tables.columns("people", "cells", "time", "CPU", "CPU for 1,000 cells", "peak memory", "document")
    for people in staff, 5 * staff, 10 * staff:
        seconds, cpu_seconds, megabytes, printed = _import(people)
        cells = people * len(DAYS)
        tables.row(
            people,
            cells,
            tables.seconds(seconds),
            tables.seconds(cpu_seconds),
            f"{1e6 * cpu_seconds / cells:.0f} ms",
            f"{megabytes:,.0f} MB",
            f"{printed / 2**20:.1f} MB",
        )


def _import(people: int) -> tuple[float, float, float, int]:
    names = [f"Given{number} Family{number}" for number in range(people)]
    rows = [["Name", *map(str, DAYS)], *([name, *_year(number)] for number, name in enumerate(names))]
    with TemporaryDirectory() as folder:
        staff, grid, figures = (Path(folder, name) for name in ("staff.csv", "grid.csv", "figures.json"))
        staff.write_text("Id,Name\n" + "".join(f"{number:04},{name}\n" for number, name in enumerate(names)))
        grid.write_text("".join(",".join(row) + "\n" for row in rows))
        command = [sys.executable, "-m", "cli", "import", "--timezone", "Europe/Rome"]
        command += ["--staff", str(staff), "--history", str(grid), *(f"--code={code}" for code in CODES)]
        done = subprocess.run(
            [sys.executable, "-P", stopwatch.__file__, figures, *command], capture_output=True, check=True
        )
        seconds, cpu_seconds, megabytes = json.loads(figures.read_text())
    shifts = sum(code in "MPN" for row in rows[1:] for code in row[1:])
    assert len(json.loads(done.stdout)["history"]) == shifts
    return seconds, cpu_seconds, megabytes, len(done.stdout)


def _year(person: int) -> list[str]:
    """A week of leave in every thirteen."""
    return ["F" if (day + 7 * person) % 91 < 7 else WEEK[(day + person) % 7] for day in range(len(DAYS))]
