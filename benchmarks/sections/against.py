"""This checkout against another, such as the last release."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path

from benchmarks import contenders, tables
from benchmarks.contenders import RefusedError
from shared.documents import Document


def report(problems: Mapping[str, Document], checkout: Path) -> None:
    tables.heading(
        "Against another checkout",
        "With look-ahead. The two take turns, on the same libraries, "
        f"and the quickest of {contenders.MOST_RUNS} runs counts.",
    )
    names = ("open seats", "below minimum", "emptiest shift", "overtime", "time", "CPU", "ratio")
    tables.columns("problem", "checkout", *names)
    for name, problem in problems.items():
        ours = partial(contenders.once, problem)
        try:
            runs = contenders.in_turn(partial(ours, checkout=checkout), ours)
        except RefusedError:
            tables.row(name, "the other refuses it", *[""] * len(names))
            continue
        for label, run in zip(("the other", "this"), runs, strict=True):
            tables.row(
                name,
                label,
                run.score.open_seats,
                run.score.below_minimum,
                f"{run.score.emptiest_shift:.0%}",
                tables.hours(run.score.overtime_hours),
                tables.seconds(run.seconds),
                tables.seconds(run.cpu_seconds),
                f"{run.seconds / runs[0].seconds:.2f}",
            )
