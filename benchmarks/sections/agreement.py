"""What a working-time agreement does to a month, and to the time that it takes to plan."""

from collections.abc import Mapping
from functools import partial

from benchmarks import contenders, cuts, tables
from benchmarks.contenders import Run
from shared.demo import make_terminal
from shared.documents import Document

SEEDS = (1, 2, 3)


def made_up(staff: int) -> dict[str, Document]:
    return {f"made up, seed {seed}": make_terminal(staff, 28, seed=seed, agreement=True) for seed in SEEDS}


def report(problems: Mapping[str, Document]) -> None:
    tables.heading(
        "Under an agreement",
        "Each problem with look-ahead, in turn with the same people and shifts under the plain rules. "
        "A spread is the standard deviation among full-timers who are never away.",
    )
    tables.columns(
        "problem",
        "agreement",
        "open seats",
        "overtime",
        "bound",
        "spread of nights",
        "of Sundays",
        "of overtime",
        "wishes missed",
        "heavy repeats",
        "time",
        "ratio",
    )
    for name, problem in problems.items():
        if (plain := cuts.without_agreement(problem)) != problem:
            without, under = contenders.in_turn(
                *(partial(contenders.once, each) for each in (plain, problem))
            )
            tables.row(name, "without", *_figures(without), "")
            tables.row(name, "with", *_figures(under), f"{under.seconds / without.seconds:.2f}")


def _figures(run: Run) -> list[object]:
    score = run.score
    wishes = sum(len(person.wishes) for person in score.terminal.people.values())
    return [
        score.open_seats,
        tables.hours(score.overtime_hours),
        tables.bound(run.result),
        *(f"{score.spreads[burden]:.2f}" for burden in ("nights", "sundays")),
        tables.hours(round(score.spreads["overtime_hours"], 1)),
        f"{score.wishes_missed:,} of {wishes:,}" if wishes else "",
        score.heavy_repeats,
        tables.seconds(run.seconds),
    ]
