"""Smaller and plainer problems, cut from a given one."""

from collections.abc import Collection, Iterable
from datetime import date

from benchmarks.checker import Terminal
from shared.documents import Document

# The paper's four sizes.
SIZES = ("shift", "day", "week", "month")
# What an agreement adds to the plain rules: to the document, to its policy and to the rows of its lists.
AGREED_KEYS = ("holidays", "wishes", "policy_changes")
AGREED_POLICY = (
    "working_days_a_week",
    "credit_absences",
    "weekly_rest_hours",
    "max_consecutive_nights",
    "max_yearly_overtime_hours",
    "weights",
    "rules",
)
AGREED_FIELDS = {
    "employees": (
        "first_day",
        "last_day",
        "contracts",
        "max_weekly_overtime_hours",
        "unavailable",
        "overtime_before",
    ),
    "absences": ("paid",),
    "history": ("break_minutes",),
    "shifts": ("break_minutes",),
}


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


def without_agreement(problem: Document) -> Document:
    """The same people and shifts, with no working-time terms, soft rules or rules of the terminal's own."""
    plain = _less(problem, AGREED_KEYS)
    if "policy" in plain:
        plain["policy"] = _less(plain["policy"], AGREED_POLICY)
    for name in AGREED_FIELDS.keys() & plain.keys():
        plain[name] = [_less(row, AGREED_FIELDS[name]) for row in plain[name]]
    return plain


def _less(row: Document, keys: Collection[str]) -> Document:
    return {key: value for key, value in row.items() if key not in keys}
