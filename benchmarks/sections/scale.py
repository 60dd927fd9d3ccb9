"""What ten times the people and shifts cost."""

from benchmarks import contenders, tables
from shared.demo import make_terminal

WAYS = {"default": [], "one": ["--processes", "1"]}


def report(staff: int) -> None:
    tables.heading(
        "Ten times the size",
        "A made-up week, day by day. Times are of the whole command, and memory is its largest process's.",
    )
    tables.columns(
        "processes", "people", "shifts", "seats", "time", "CPU", "ratio", "peak memory", "open seats"
    )
    problems = [make_terminal(people, days=7) for people in (staff, 10 * staff)]
    for way, flags in WAYS.items():
        runs = [contenders.quaycrew(problem, False, *flags) for problem in problems]
        for problem, run in zip(problems, runs, strict=True):
            tables.row(
                way,
                len(problem["employees"]),
                len(problem["shifts"]),
                run.score.totals["seats"],
                tables.seconds(run.seconds),
                tables.seconds(run.cpu_seconds),
                f"{run.seconds / runs[0].seconds:.1f}",
                f"{run.megabytes:,.0f} MB",
                run.score.open_seats,
            )
