"""What must hold of a terminal's records, whatever has failed. It is judged from the API's answers alone."""

import threading
from collections.abc import Iterable
from datetime import datetime, timedelta
from itertools import combinations

from shared.documents import Document


def double_bookings(shifts: list[Document]) -> list[str]:
    seats = [(shift["id"], member) for shift in shifts for member in shift["plan"]["approved"] or []]
    return [
        f"{one['employee']} is booked on both {first} and {second}"
        for (first, one), (second, other) in combinations(seats, 2)
        if one["employee"] == other["employee"] and _overlap(one, other)
    ]


class Accepted:
    """Each shift as an answer to any office last showed it. A move may mend other offices' shifts too."""

    def __init__(self, shifts: Iterable[Document] = ()) -> None:
        self._shifts = {shift["id"]: shift for shift in shifts}
        self._in_doubt: set[str | None] = set()
        self._lock = threading.Lock()

    def note(self, shifts: list[Document]) -> None:
        with self._lock:
            for shift in shifts:
                if shift["version"] >= self._shifts.get(shift["id"], shift)["version"]:
                    self._shifts[shift["id"]] = shift

    def doubt(self, shift: str | None) -> None:
        """An answer was lost, so this shift may have changed; with None, any may."""
        self._in_doubt.add(shift)

    def so_far(self) -> "Accepted":
        """To judge a reading that is made while others go on working."""
        with self._lock:
            copy = Accepted(self._shifts.values())
        copy.doubt(None)
        return copy

    def lost(self, shifts: list[Document]) -> list[str]:
        return [
            f"a shift was accepted as {accepted}, and is now {shift}"
            for shift in shifts
            if (accepted := self._shifts.get(shift["id"]))
            and changed(accepted, shift, may_be_newer=bool(self._in_doubt & {None, shift["id"]}))
        ]

    def settle(self, shifts: list[Document]) -> None:
        """From a reading with every office at rest, which leaves nothing in doubt."""
        self._shifts, self._in_doubt = {shift["id"]: shift for shift in shifts}, set()


def changed(accepted: Document, now: Document, may_be_newer: bool) -> bool:
    """Whether a shift has lost what was accepted, or has gained what nobody asked for."""
    if may_be_newer and now["version"] > accepted["version"]:
        return False
    before, after = (
        (shift["start"], shift["end"], shift["plan"]["approved"], shift["plan"]["draft"])
        for shift in (accepted, now)
    )
    return before != after or now["version"] < accepted["version"]


def due_flags(shifts: list[Document], employees: list[Document], absences: list[Document]) -> dict[str, bool]:
    """Each approved seat whose holder is absent or lacks the skill, and whether it has its flag."""
    skills = {person["id"]: person["skills"] for person in employees}
    due = {}
    for shift in shifts:
        for member in shift["plan"]["approved"] or []:
            person = member["employee"]
            flags = [flag for flag in shift["plan"]["flags"] if flag["employee"] == person]
            if any(away["employee"] == person and _overlap(away, member) for away in absences):
                due[f"{person} is absent from {shift['id']}"] = any(
                    flag["cause"] == "absence" for flag in flags
                )
            if member["skill"] not in skills[person]:
                due[f"{person} lacks the skill for {shift['id']}"] = any(
                    flag["rule"] == "skill" for flag in flags
                )
    return due


def lost_notices(notices: list[Document], shifts: list[Document]) -> list[str]:
    """Each notice must go on from the one received before, and together they must give the roster."""
    heard: dict[tuple[str, str], Document | None] = {}
    lost = []
    for notice in notices:
        for change in notice["changes"]:
            seat = notice["employee"], change["shift"]
            before, after = _work(change["before"]), _work(change["after"])
            if heard.get(seat) not in (before, after):
                lost.append(f"{seat} was told of {heard.get(seat)}, and then that it had been {before}")
            heard[seat] = after
    booked = {
        (row["employee"], shift["id"]): _work(row)
        for shift in shifts
        for row in shift["plan"]["approved"] or []
    }
    return lost + [
        f"{seat} was last told of {heard.get(seat)}, and has {booked.get(seat)}"
        for seat in sorted(heard | booked)
        if heard.get(seat) != booked.get(seat)
    ]


def _work(seat: Document | None) -> Document | None:
    return (
        {key: seat[key] for key in ("skill", "start", "end")} if seat and not seat.get("cancelled") else None
    )


def _overlap(one: Document, other: Document) -> bool:
    (start, end), (other_start, other_end) = _span(one), _span(other)
    return start < other_end and other_start < end


def _span(period: Document) -> tuple[datetime, datetime]:
    """For a terminal in UTC. A bare date is a whole day."""
    start, end = (datetime.fromisoformat(period[key]).replace(tzinfo=None) for key in ("start", "end"))
    return start, end + timedelta(days=1 if len(period["end"]) == len("2027-05-03") else 0)
