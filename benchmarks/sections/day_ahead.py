"""A terminal run as a port is: each day planned knowing only that day's ships and the work before it."""

import time
from itertools import groupby

import quaycrew
from benchmarks import tables
from benchmarks.checker import Score
from benchmarks.contenders import verified
from shared.demo import make_terminal
from shared.documents import Document

# Load and seed.
TERMINALS = [(0.95, 11), (1.0, 12), (0.9, 13)]
DAYS, FIRST_WEEK = 28, 7
ANTICIPATE = {"anticipate": True}


def report(staff: int) -> None:
    tables.heading(
        "Planning a day ahead",
        f"{len(TERMINALS)} made-up terminals of {staff:,} people, summed. The first week is planned whole "
        f"and becomes history; the figures are those of the other {DAYS - FIRST_WEEK} days. "
        "A day's time is the mean for building and explaining it, in a process that has planned before.",
    )
    problems = [
        _after_first_week(make_terminal(staff, DAYS, load=load, seed=seed)) for load, seed in TERMINALS
    ]
    tables.columns("planned", "open seats", "overtime", "heavy repeats", "time a day")
    for name, options in (("day after day", {}), ("day after day, anticipating", ANTICIPATE)):
        started = time.perf_counter()
        plans = [_day_after_day(problem, options) for problem in problems]
        days = sum(len(_by_day(problem)) for problem in problems)
        _print_row(name, problems, plans, tables.seconds((time.perf_counter() - started) / days))
    notice = {"options": ANTICIPATE | {"notice_days": 1}}
    plans = [quaycrew.simulate(problem | notice)["assignments"] for problem in problems]
    _print_row("simulated with a day's notice, anticipating", problems, plans)
    _print_row("knowing every ship", problems, [quaycrew.solve(each)["assignments"] for each in problems])


def _by_day(problem: Document) -> list[list[Document]]:
    """The made-up doubles end before midnight, so a shift's start tells its day."""
    shifts = sorted(problem["shifts"], key=lambda shift: shift["start"])
    return [list(day) for _, day in groupby(shifts, lambda shift: shift["start"][:10])]


def _as_history(shifts: list[Document], plan: list[Document]) -> list[Document]:
    hours = {shift["id"]: {"start": shift["start"], "end": shift["end"]} for shift in shifts}
    return [{"employee": row["employee"], "skill": row["skill"]} | hours[row["shift"]] for row in plan]


def _after_first_week(problem: Document) -> Document:
    days = _by_day(problem)
    first, rest = (
        [shift for day in part for shift in day] for part in (days[:FIRST_WEEK], days[FIRST_WEEK:])
    )
    worked = quaycrew.solve(problem | {"shifts": first})["assignments"]
    return problem | {"shifts": rest, "history": problem["history"] + _as_history(first, worked)}


def _day_after_day(problem: Document, options: Document) -> list[Document]:
    history, plan = problem["history"], []
    for shifts in _by_day(problem):
        team = quaycrew.solve(problem | {"shifts": shifts, "history": history, "options": options})
        history = history + _as_history(shifts, team["assignments"])
        plan += team["assignments"]
    return plan


def _print_row(name: str, problems: list[Document], plans: list[list[Document]], a_day: str = "") -> None:
    scores: list[Score] = [
        verified(problem, {"assignments": plan}) for problem, plan in zip(problems, plans, strict=True)
    ]
    seats, overtime, repeats = (
        sum(score.totals[key] for score in scores)
        for key in ("open_seats", "overtime_hours", "heavy_repeats")
    )
    tables.row(name, seats, tables.hours(overtime), repeats, a_day)
