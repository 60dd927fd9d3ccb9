"""What ten times the people and shifts cost."""

from benchmarks import contenders, tables
from shared.demo import make_terminal


def report(staff: int) -> None:
    tables.heading(
        "Ten times the size", "A made-up week, day by day, in one process, whose whole time counts."
    )
    tables.columns(
        "people", "shifts", "seats", "time", "CPU", "ratio", "peak memory", "open seats", "overtime"
    )
    runs = []
    for people in (staff, 10 * staff):
        problem = make_terminal(people, days=7)
        run = contenders.quaycrew(problem, False, "--processes", "1")
        runs.append(run)
        totals = run.score.totals
        tables.row(
            people,
            len(problem["shifts"]),
            totals["seats"],
            tables.seconds(run.seconds),
            tables.seconds(run.cpu_seconds),
            f"{run.seconds / runs[0].seconds:.1f}",
            f"{run.megabytes:,.0f} MB",
            totals["open_seats"],
            tables.hours(totals["overtime_hours"]),
        )
