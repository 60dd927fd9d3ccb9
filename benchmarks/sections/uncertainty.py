"""Uncertain runs: what a second worker gains on them, and the memory that more of them take."""

from benchmarks import contenders, tables
from benchmarks.sections import workers
from shared import limits
from shared.demo import make_terminal
from shared.documents import Document

DAYS, RUNS, FEW_RUNS = 30, 16, 2
MISHAPS = {"seed": 1, "delay_hours": 2, "demand": 0.1, "sickness": 0.04}


def report(staff: int) -> None:
    def month(runs: int) -> Document:
        options = {"time_limit_seconds": limits.TIME_LIMIT_SECONDS}
        return make_terminal(staff, DAYS) | {"uncertainty": MISHAPS | {"runs": runs}, "options": options}

    tables.heading(
        "Uncertain runs",
        f"A made-up month of {staff:,} people through `quaycrew up`, once on each number of workers. "
        "Both must give the same result. Memory is the peak of `quaycrew simulate` in one process.",
    )
    workers.compare({f"{RUNS} uncertain months": month(RUNS)}, repeats=1)
    print()
    tables.columns("runs", "time", "memory")
    for runs in (FEW_RUNS, RUNS):
        run = contenders.simulated(month(runs))
        tables.row(runs, tables.seconds(run.seconds), f"{run.megabytes:.0f} MB")
