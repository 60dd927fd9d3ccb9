"""A simulation as a manager reads it."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from shared.documents import Document
from shared.domain.problem import Problem
from shared.language import marked, number, tr, trc, trn

MOST_PEOPLE_LISTED = 10
TITLES = {
    "seats": marked("Seats"),
    "open_seats": marked("Open seats"),
    "below_minimum": marked("Below minimum"),
    "hours": marked("Hours"),
    "due_hours": marked("Due h"),
    "overtime_hours": marked("Overtime h"),
    "pool_hours": marked("Pool h"),
    "heavy_repeats": marked("Heavy repeats"),
    "holders": marked("Holders"),
    "open_seats_saved": marked("Open seats saved"),
    "overtime_hours_saved": marked("Overtime h saved"),
}
TOTALS = ("seats", "open_seats", "below_minimum", "hours", "overtime_hours", "pool_hours", "heavy_repeats")
PERIOD = ("hours", "overtime_hours", "pool_hours", "open_seats", "below_minimum")
# Most terminals have none of these, and a narrow screen has no room for their columns.
ONLY_IF_ANY = ("below_minimum", "pool_hours")

Named = Iterable[tuple[str, Document]]


def print_simulation(console: Console, problem: Problem, result: Document) -> None:
    plans = [{"name": tr("Baseline"), "totals": result["totals"]}, *result["scenarios"]]
    _print_figures(
        console, trc("simulation", "Plan"), TOTALS, ((plan["name"], plan["totals"]) for plan in plans)
    )
    _print_load(console, problem, result["report"])
    _print_ranges(console, result)
    _print_figures(
        console,
        tr("With ships known"),
        ("open_seats", "overtime_hours", "open_seats_saved", "overtime_hours_saved"),
        ((_notice_name(row["notice_days"]), row | row["totals"]) for row in result.get("earlier_notice", [])),
    )
    _print_table(
        console,
        (trc("simulation", "Leave"), tr("Verdict"), tr("Why")),
        (
            [tr("{start} to {end}", start=row["start"], end=row["end"]), _verdict(row), row["message"]]
            for row in result["leave_requests"]
        ),
    )
    if diagnosis := result.get("diagnosis"):
        console.print(Text(diagnosis["message"]))
    for step in result.get("advice", []):
        console.print(Text(f"- {step['message']}"))
    for notice in result["notices"]:
        console.print(Text(notice))


def _print_load(console: Console, problem: Problem, report: Document) -> None:
    _print_figures(
        console,
        trc("simulation", "Week of"),
        ("due_hours", *PERIOD),
        ((row["period"], row) for row in report["weeks"]),
    )
    _print_figures(console, tr("Month"), PERIOD, ((row["period"], row) for row in report["months"]))
    _print_figures(
        console,
        tr("Role left open"),
        ("open_seats", "below_minimum", "pool_hours", "seats", "holders"),
        ((row["skill"], row) for row in report["skills"] if row["open_seats"]),
    )
    loaded = sorted(
        (row for row in report["people"] if row["overtime_hours"]), key=lambda row: -row["overtime_hours"]
    )
    _print_figures(
        console,
        tr("Most overtime ({count} have some)", count=len(loaded)),
        ("due_hours", "hours", "overtime_hours"),
        ((problem.employees[row["employee"]].name, row) for row in loaded[:MOST_PEOPLE_LISTED]),
    )


def _print_ranges(console: Console, result: Document) -> None:
    if ranges := result.get("ranges"):
        _print_table(
            console,
            (
                tr("Uncertain runs: {count}", count=len(result["runs"])),
                tr("As planned"),
                tr("Low (p10)"),
                trc("simulation", "Middle"),
                tr("High (p90)"),
            ),
            (
                [tr(TITLES[key]), result["totals"][key], of["p10"], of["p50"], of["p90"]]
                for key, of in ranges.items()
                if of["p90"] or key not in ONLY_IF_ANY
            ),
        )


def _verdict(row: Document) -> str:
    return trc("verdict", "grant") if row["verdict"] == "grant" else trc("verdict", "deny")


def _notice_name(days: int | None) -> str:
    return (
        tr("for the whole period") if days is None else trn("{count} day ahead", "{count} days ahead", days)
    )


def _print_figures(console: Console, title: str, keys: Sequence[str], named: Named) -> None:
    rows = list(named)
    shown = [key for key in keys if key not in ONLY_IF_ANY or any(row[key] for _, row in rows)]
    headers = [title, *(tr(TITLES[key]) for key in shown)]
    _print_table(console, headers, ([name, *(row[key] for key in shown)] for name, row in rows))


def _print_table(console: Console, headers: Sequence[str], entries: Iterable[Sequence[str | float]]) -> None:
    rows = list(entries)
    if not rows:
        return
    table = Table(box=box.SIMPLE_HEAD, show_edge=False)
    for header, sample in zip(headers, rows[0], strict=True):
        table.add_column(header, justify="left" if isinstance(sample, str) else "right", overflow="fold")
    for row in rows:
        table.add_row(*(Text(cell if isinstance(cell, str) else number(cell, ",.10g")) for cell in row))
    console.print(table)
    console.print()
