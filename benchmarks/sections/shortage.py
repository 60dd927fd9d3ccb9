"""How a shortage of people is shared out."""

from collections.abc import Mapping

from benchmarks import contenders, tables
from shared.demo import make_terminal
from shared.documents import Document


def made_up(staff: int) -> dict[str, Document]:
    return {
        f"made up, load {load}": make_terminal(staff, load=load, seed=seed)
        for load, seed in ((1.05, 2), (1.25, 3), (1.4, 4))
    }


def report(problems: Mapping[str, Document]) -> None:
    tables.heading("Sharing a shortage", "With look-ahead. The bound is the result's own.")
    tables.columns(
        "problem", "seats", "open seats", "below minimum", "emptiest shift", "overtime", "bound", "time"
    )
    for name, problem in problems.items():
        run = contenders.quaycrew(problem, look_ahead=True)
        totals = run.score.totals
        tables.row(
            name,
            *(totals[key] for key in ("seats", "open_seats", "below_minimum")),
            f"{run.score.emptiest_shift:.0%}",
            tables.hours(totals["overtime_hours"]),
            tables.bound(run.result),
            tables.seconds(run.seconds),
        )
