"""Smaller problems cut from a larger one."""

from collections.abc import Collection, Iterable
from datetime import date

from benchmarks.checker import Terminal
from shared.documents import Document

# The paper's four sizes.
SIZES = ("shift", "day", "week", "month")


def first(size: str, problem: Document) -> Document:
    """The first shift, day or week. A month is the whole problem."""
    terminal = Terminal(problem)
    in_order = [shift for shifts in terminal.days.values() for shift in shifts]
    if size == "shift":
        return only(problem, in_order[:1])
    if size == "month" or not in_order:
        return problem
    end = min(terminal.days) + (1 if size == "day" else 7)
    return only(problem, [shift for shift in in_order if terminal.shifts[shift].day < end])


def only(problem: Document, shifts: Collection[str], plan: Iterable[Document] = ()) -> Document:
    """These shifts alone. What `plan` has on the others becomes history."""
    terminal = Terminal(problem)
    by_id = {shift["id"]: shift for shift in problem["shifts"]}
    worked = [
        {"employee": row["employee"], "skill": row["skill"]}
        | {
            key: value
            for key, value in by_id[row["shift"]].items()
            if key in ("start", "end", "break_minutes")
        }
        | {"counts_for": str(date.fromordinal(terminal.shifts[row["shift"]].day))}
        for row in plan
        if row["shift"] not in shifts
    ]
    return problem | {
        "shifts": [by_id[shift] for shift in shifts],
        "history": problem.get("history", []) + worked,
        "previous": [row for row in problem.get("previous", []) if row["shift"] in shifts],
    }
