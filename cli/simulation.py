"""A simulation as a manager reads it."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from shared.documents import Document
from shared.domain.problem import Problem

MOST_PEOPLE_LISTED = 10
TOTALS = ("seats", "open_seats", "hours", "overtime_hours", "heavy_repeats")
PERIOD = ("period", "hours", "overtime_hours", "open_seats")


def print_simulation(console: Console, problem: Problem, result: Document) -> None:
    report = result["report"]
    plans = [{"name": "Baseline", "totals": result["totals"]}, *result["scenarios"]]
    short = [row for row in report["skills"] if row["open_seats"]]
    loaded = sorted(
        (row for row in report["people"] if row["overtime_hours"]), key=lambda row: -row["overtime_hours"]
    )
    _print_table(
        console,
        ("Plan", "Seats", "Open seats", "Hours", "Overtime h", "Heavy repeats"),
        ([plan["name"], *(plan["totals"][key] for key in TOTALS)] for plan in plans),
    )
    for title, periods in (("Week of", report["weeks"]), ("Month", report["months"])):
        _print_table(
            console,
            (title, "Hours", "Overtime h", "Open seats"),
            ([row[key] for key in PERIOD] for row in periods),
        )
    _print_table(
        console,
        ("Skill that runs short", "Open seats", "Seats", "Holders"),
        ([row["skill"], row["open_seats"], row["seats"], row["holders"]] for row in short),
    )
    _print_table(
        console,
        (f"Most overtime ({len(loaded)} have some)", "Hours", "Overtime h"),
        (
            [problem.employees[row["employee"]].name, row["hours"], row["overtime_hours"]]
            for row in loaded[:MOST_PEOPLE_LISTED]
        ),
    )
    _print_table(
        console,
        ("Leave", "Verdict", "Why"),
        (
            [f"{row['start']} to {row['end']}", row["verdict"], row["message"]]
            for row in result["leave_requests"]
        ),
    )
    for notice in result["notices"]:
        console.print(Text(notice))


def _print_table(console: Console, headers: Sequence[str], entries: Iterable[Sequence[str | float]]) -> None:
    rows = list(entries)
    if not rows:
        return
    table = Table(box=box.SIMPLE_HEAD, show_edge=False)
    for header, sample in zip(headers, rows[0], strict=True):
        table.add_column(header, justify="left" if isinstance(sample, str) else "right", overflow="fold")
    for row in rows:
        table.add_row(*(Text(cell if isinstance(cell, str) else f"{cell:,.10g}") for cell in row))
    console.print(table)
    console.print()
