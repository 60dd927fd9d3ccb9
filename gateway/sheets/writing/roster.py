"""Who works when, as sheets for people to read."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date, datetime, timedelta

from gateway.sheets.reading.text.codes import LONGEST_ASSUMED_NIGHT, WARNING_SIGN
from gateway.sheets.wording import weekday_words
from gateway.sheets.writing.sheet import Cell, Sheet, moment_cell
from gateway.sheets.writing.spelling import exact
from shared.documents import Document
from shared.domain.clock import DAY
from shared.language import tr, trc

Names = Mapping[str, str | None]


def roster_by_shift(shifts: Sequence[Document], names: Names, count_drafts: bool) -> Sheet:
    """A row for each seat, the open ones too. `shifts` come with their plans, as the API shows them."""
    headings = [
        trc("heading", "Day"),
        trc("heading", "Shift"),
        trc("heading", "Vessel"),
        trc("heading", "Berth"),
        trc("heading", "Start"),
        trc("heading", "End"),
        trc("heading", "Role"),
        trc("heading", "Employee id"),
        trc("heading", "Name"),
        trc("heading", "State"),
        trc("heading", "Warning"),
    ]
    return Sheet(
        trc("worksheet", "By shift"),
        headings,
        [row for shift in shifts for row in _seats(shift, names, count_drafts)],
    )


def _seats(shift: Document, names: Names, count_drafts: bool) -> Iterator[list[Cell]]:
    plan = shift["plan"]
    if count_drafts and plan["draft"] is not None:
        team, state = plan["draft"], "draft"
    else:
        team, state = plan["approved"] or [], "worked" if plan["state"] == "worked" else "approved"
    seats = [member | {"name": names[member["employee"]], "state": state} for member in team]
    seats += [seat | {"state": f"pool, {seat['state']}"} for seat in plan["pool"]]
    missing: Counter[str] = Counter(shift["needs"]) - Counter(seat["skill"] for seat in seats)
    seats += [{"skill": skill, "state": "open"} for skill in missing.elements()]
    if plan["state"] == "cancelled":
        seats = [{"skill": "", "state": "cancelled"}]
    for seat in sorted(seats, key=lambda seat: seat["skill"]):
        yield [
            moment_cell(shift["day"]),
            *(shift[name] for name in ("id", "vessel", "berth")),
            # A correction can give one person other times than the shift's.
            *(moment_cell(seat.get(name) or shift[name]) for name in ("start", "end")),
            *(seat.get(name) for name in ("skill", "employee", "name")),
            _state_name(seat["state"]),
            _warning(plan, seat),
        ]


def _state_name(state: str) -> str:
    return {
        "draft": trc("cell", "draft"),
        "approved": trc("cell", "approved"),
        "worked": trc("cell", "worked"),
        "history": trc("cell", "history"),
        "open": trc("cell", "open"),
        "cancelled": trc("cell", "cancelled"),
        "pool, ordered": trc("cell", "pool, ordered"),
        "pool, confirmed": trc("cell", "pool, confirmed"),
        "pool, cancelled": trc("cell", "pool, cancelled"),
    }[state]


def with_warnings(work: Iterable[Document], shifts: Iterable[Document]) -> list[Document]:
    plans = {shift["id"]: shift["plan"] for shift in shifts}
    return [
        row | {"warning": _warning(plan, row), "is_flagged": bool(_flags(plan, row))}
        if (plan := plans.get(row["shift"]))
        else row | {"warning": None}
        for row in work
    ]


def _flags(plan: Document, seat: Document) -> list[str]:
    """A flag that names nobody is about its role, or else about the whole shift."""
    return [
        flag["message"]
        for flag in plan["flags"]
        if (
            flag["employee"] == seat.get("employee")
            if flag["employee"]
            else flag["skill"] in (None, seat["skill"])
        )
    ]


def _warning(plan: Document, seat: Document) -> str | None:
    unchecked = [tr("Not yet checked.")] if seat.get("employee") and not plan["checked"] else []
    return " ".join(dict.fromkeys(_flags(plan, seat) + unchecked)) or None


def roster_by_person(work: Sequence[Document], names: Names) -> Sheet:
    """A row for each stretch of work. `work` is in order of time, as `with_warnings` gives it."""
    rows = [
        [
            row["employee"],
            names[row["employee"]],
            *(moment_cell(row[name]) for name in ("day", "start", "end")),
            *(row[name] for name in ("hours", "shift", "vessel", "skill")),
            _state_name(row["source"]),
            row["break_minutes"] or None,
            row["warning"],
        ]
        for row in sorted(work, key=lambda row: row["employee"])
    ]
    headings = [
        trc("heading", "Employee id"),
        trc("heading", "Name"),
        trc("heading", "Day"),
        trc("heading", "Start"),
        trc("heading", "End"),
        trc("heading", "Hours"),
        trc("heading", "Shift"),
        trc("heading", "Vessel"),
        trc("heading", "Role"),
        trc("heading", "State"),
    ]
    return Sheet(
        trc("worksheet", "By person"),
        [*headings, trc("heading", "Break minutes"), trc("heading", "Warning")],
        rows,
    )


def roster_grid(work: Sequence[Document], names: Names, first: date, last: date) -> Sheet:
    """For the notice board: a row for each person who works, a column for each day, and a week to a page."""
    days = [first + offset * DAY for offset in range((last - first).days + 1)]
    duties: defaultdict[str, defaultdict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for row in work:
        duties[row["employee"]][row["day"]] += _duty(row)
    rows = [
        [exact(names[who] or who), exact(who), *("\n".join(duties[who].get(str(day), [])) for day in days)]
        for who in sorted(duties, key=lambda who: (names[who] or who).casefold())
    ]
    sundays = [column for column, day in enumerate(days[:-1], start=3) if day.weekday() == 6]
    weekdays = [word.capitalize() for word in weekday_words()]
    headings = [
        trc("heading", "Name"),
        trc("heading", "Employee id"),
        *(f"{weekdays[day.weekday()]} {day}" for day in days),
    ]
    return Sheet(trc("worksheet", "Days"), headings, rows, page_ends=sundays)


def _duty(row: Document) -> Iterator[str]:
    """The lines of a cell, which an import reads back. Everyone sees them, so a warning gives no cause."""
    start, end = (datetime.fromisoformat(row[side][:16]) for side in ("start", "end"))
    day = date.fromisoformat(row["day"])
    is_plain = start.date() == day and end - start <= timedelta(minutes=LONGEST_ASSUMED_NIGHT)
    clocks = [
        text[11:16] + f" (+{later})" * bool(later and not is_plain) + f" ({text[16:]})" * bool(text[16:])
        for text, later in ((row["start"], (start.date() - day).days), (row["end"], (end.date() - day).days))
    ]
    yield "–".join(clocks) + f" {trc('cell', '(draft)')}" * (row["source"] == "draft")
    if about := " · ".join(filter(None, [row["skill"], row["vessel"]])):
        yield about
    if row["break_minutes"]:
        yield f"{trc('cell', 'break')} {row['break_minutes']} min"
    if row["warning"]:
        why = trc("cell", "needs attention") if row["is_flagged"] else trc("cell", "not yet checked")
        yield f"{WARNING_SIGN} {why}"


def pool_order(lines: Sequence[Document]) -> Sheet:
    """What is asked of the port's pool: a row for each role of each shift."""
    rows = [
        [
            moment_cell(line["day"]),
            *(line[name] for name in ("shift", "vessel", "berth")),
            *(moment_cell(line[name]) for name in ("start", "end")),
            *(line[name] for name in ("skill", "ordered", "confirmed", "cancelled")),
            "; ".join(line["names"]),
        ]
        for line in lines
    ]
    headings = [
        trc("heading", "Day"),
        trc("heading", "Shift"),
        trc("heading", "Vessel"),
        trc("heading", "Berth"),
        trc("heading", "Start"),
        trc("heading", "End"),
        trc("heading", "Role"),
        trc("heading", "Ordered"),
        trc("heading", "Confirmed"),
        trc("heading", "Cancelled"),
    ]
    return Sheet(trc("worksheet", "Pool order"), [*headings, trc("heading", "Names")], rows)
