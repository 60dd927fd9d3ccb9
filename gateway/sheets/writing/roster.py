"""Who works when, as sheets for people to read."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date

from gateway.sheets.writing.sheet import Cell, Sheet, moment_cell
from shared.documents import Document
from shared.domain.clock import DAY

Names = Mapping[str, str | None]


def roster_by_shift(shifts: Sequence[Document], names: Names, count_drafts: bool) -> Sheet:
    """A row for each seat, the open ones too. `shifts` come with their plans, as the API shows them."""
    headings = [
        "Day",
        "Shift",
        "Vessel",
        "Berth",
        "Start",
        "End",
        "Role",
        "Employee id",
        "Name",
        "State",
        "Warning",
    ]
    return Sheet(
        "By shift", headings, [row for shift in shifts for row in _seats(shift, names, count_drafts)]
    )


def _seats(shift: Document, names: Names, count_drafts: bool) -> Iterator[list[Cell]]:
    plan = shift["plan"]
    if count_drafts and plan["draft"] is not None:
        team, state = plan["draft"], "draft"
    else:
        team, state = plan["approved"] or [], "worked" if plan["state"] == "worked" else "approved"
    missing: Counter[str] = Counter(shift["needs"]) - Counter(member["skill"] for member in team)
    warnings = {flag["employee"]: flag["message"] for flag in plan["flags"]}
    for seat in sorted(
        [*team, *({"skill": skill} for skill in missing.elements())], key=lambda seat: seat["skill"]
    ):
        who = seat.get("employee")
        yield [
            moment_cell(shift["day"]),
            *(shift[name] for name in ("id", "vessel", "berth")),
            # A correction can give one person other times than the shift's.
            *(moment_cell(seat.get(name) or shift[name]) for name in ("start", "end")),
            seat["skill"],
            *([who, names[who], state, warnings.get(who)] if who else [None, None, "open", None]),
        ]


def roster_by_person(work: Sequence[Document], names: Names) -> Sheet:
    """A row for each stretch of work. `work` is in order of time, as the API shows it."""
    rows = [
        [
            row["employee"],
            names[row["employee"]],
            *(moment_cell(row[name]) for name in ("day", "start", "end")),
            *(row[name] for name in ("hours", "shift", "vessel", "skill", "source")),
        ]
        for row in sorted(work, key=lambda row: row["employee"])
    ]
    return Sheet(
        "By person",
        ["Employee id", "Name", "Day", "Start", "End", "Hours", "Shift", "Vessel", "Role", "State"],
        rows,
    )


def roster_grid(work: Sequence[Document], names: Names, first: date, last: date) -> Sheet:
    """For the notice board: a row for each person who works, and a column for each day."""
    days = [first + offset * DAY for offset in range((last - first).days + 1)]
    duties: defaultdict[str, defaultdict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for row in work:
        times = f"{row['start'][11:16]}–{row['end'][11:16]}" + (
            " (draft)" if row["source"] == "draft" else ""
        )
        duties[row["employee"]][row["day"]] += filter(
            None, [times, " · ".join(filter(None, [row["skill"], row["vessel"]]))]
        )
    rows = [
        [names[who] or who, who, *("\n".join(duties[who].get(str(day), [])) for day in days)]
        for who in sorted(duties, key=lambda who: (names[who] or who).casefold())
    ]
    return Sheet("Days", ["Name", "Employee id", *(f"{day:%a} {day}" for day in days)], rows)
