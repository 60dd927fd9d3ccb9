"""Asking the explainer whether booked teams break a hard rule. Approvals and rechecks both ask here.

A problem document gives a shift's whole team the same times. So where someone's are their own, it takes two
requests: one for the teams as teams, and one in which those people's seats are shifts by themselves.
"""

import hashlib
import json
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any
from zoneinfo import ZoneInfo

from sqlalchemy.orm import Session

from gateway.records.checks.snapshot import problem_for
from gateway.records.models import WORKED, ShiftRecord
from gateway.records.shifts.doubles import with_other_halves
from gateway.records.work.counting import HISTORY, Work
from gateway.records.work.ledger import booked_seats, history_row, work_apart
from gateway.terminal import Terminal, this_minute
from shared import limits
from shared.documents import Document
from shared.domain.clock import DAY, stamp
from shared.language import ENGLISH, speaking
from shared.schemas.reading import LONGEST_BREAK_IN_A_DOUBLE
from shared.wording import sentence

Checker = Callable[[Document], Document]
# The rules that one problem can break on several shifts, and all that look at a person's own times.
ACROSS_SHIFTS = frozenset(
    ["one_shift_a_day", "daily_hours", "weekly_hours", "yearly_overtime", "rest", "night_rest", "weekly_rest"]
) | {"consecutive_days", "consecutive_nights", "most_nights", "most_sundays"}
ABOUT_TIME = ACROSS_SHIFTS | {"absence", "availability", "no_nights"}
# A corrected seat starts within a day of its shift.
SEAT_DRIFT = 2 * DAY


@dataclass(frozen=True)
class Question:
    """Two are equal if they must get the same answer. What people are called makes no difference."""

    essence: Any = None
    teams: Document | None = field(default=None, compare=False)
    own_times: Document | None = field(default=None, compare=False)
    # The people whose times are judged by the second request, and the real shift behind each of its own.
    apart: frozenset[str] = frozenset()
    real_shifts: dict[str, str] = field(default_factory=dict)
    judged: frozenset[str] = frozenset()

    def violations(self, check: Checker) -> list[Document]:
        """The hard ones, each with an id that holds for as long as it reads the same, figures included."""
        found = [
            violation
            for violation in _hard(check, self.teams)
            if violation["rule"] not in ABOUT_TIME or self.apart.isdisjoint(violation["employees"])
        ]
        told = [(row["rule"], row["shift"], row["employees"]) for row in found]
        for violation in _hard(check, self.own_times):
            rule, shift = violation["rule"], self.real_shifts[violation["shift"]]
            if rule in ABOUT_TIME or (rule == "skill" and (rule, shift, violation["employees"]) not in told):
                shifts = [self.real_shifts[key] for key in violation["shifts"]]
                found.append(violation | {"shift": shift, "shifts": shifts})
        return [{"id": violation_id(row)} | row for row in found if not self.judged.isdisjoint(row["shifts"])]


def question_about(
    session: Session, terminal: Terminal, shifts: Iterable[ShiftRecord], as_booked: bool = True
) -> Question:
    """About approved shifts. What was worked is a fact, and is not judged.

    Unless `as_booked`, each person has the times of the ledger: no absence, and their clock times.
    """
    now = this_minute()

    def is_fact(row: Work) -> bool:
        return row.source in (WORKED, HISTORY) and row.start <= now

    def judged(among: Iterable[ShiftRecord]) -> list[ShiftRecord]:
        return [
            row for row in among if row.approval and not (row.state == WORKED and row.start_minute <= now)
        ]

    whole = {shift.id: shift for shift in with_other_halves(session, terminal, judged(shifts))}
    if not whole:
        return Question()
    booked = booked_seats(session, whole.values())
    work = booked if as_booked else work_apart(session, terminal, *_days_of(whole.values()), shifts=whole)[0]
    seats = _whole_seats(work)
    apart = frozenset(
        row.employee
        for row in booked
        if (seat := seats.get((row.employee, row.shift))) is None
        or seat.times != _times(whole[str(row.shift)])
    )
    problem = problem_for(
        session, terminal, list(whole.values()), {row.employee for row in booked}, hard_only=True
    )
    teams = _request(problem, booked)
    duties = defaultdict(list)
    for (person, key), seat in seats.items():
        if person in apart and seat.skill:
            duties[person, whole[str(key)].continues or key].append(seat)
    facts = [seat for duty in duties.values() if all(map(is_fact, duty)) for seat in duty]
    coming = [duty for duty in duties.values() if not all(map(is_fact, duty))]
    own_times, real_shifts = _own_times(problem, coming, facts, terminal.zone)
    essence = [request and _nameless(request) for request in (teams, own_times)]
    return Question(
        essence, teams, own_times, apart, real_shifts, frozenset(s.id for s in judged(whole.values()))
    )


def violation_id(violation: Document) -> str:
    """The same in every language."""
    with speaking(ENGLISH):
        message = sentence(violation["parts"])
    return _digest([*(violation.get(key) for key in ("rule", "shift", "employees")), message])


def gist(violation: Document) -> str:
    """What a waiver covers: the same people, figures and times, whichever of its shifts is being checked."""
    figures = sorted(set(_figures({key: part for key, part in violation["parts"].items() if key != "shift"})))
    is_placed = violation["rule"] in ACROSS_SHIFTS and any(figure[4:5] == "-" for figure in figures)
    return _digest([violation["rule"], violation["employees"], figures, is_placed or violation["shift"]])


def _figures(part: Any) -> Iterator[str]:
    if isinstance(part, dict):
        yield from _figures([value for key, value in part.items() if key not in ("id", "vessel")])
    elif isinstance(part, list):
        yield from (figure for value in part for figure in _figures(value))
    elif isinstance(part, int | float) or re.match(r"\d{4}-\d\d-\d\d", str(part)):
        yield str(part)


def _digest(facts: Any) -> str:
    return hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:12]


def _hard(check: Checker, request: Document | None) -> list[Document]:
    return [row for row in check(request)["violations"] if row["severity"] == "hard"] if request else []


def _days_of(shifts: Iterable[ShiftRecord]) -> tuple[date, date]:
    days = [shift.day for shift in shifts]
    return min(days) - SEAT_DRIFT, max(days) + SEAT_DRIFT


def _times(shift: ShiftRecord) -> tuple[int, int, int]:
    return shift.start_minute, shift.end_minute, shift.document["break_minutes"]


def _whole_seats(work: Iterable[Work]) -> dict[tuple[str, str | None], Work]:
    """By person and shift, in order of time. What lies between a seat's pieces becomes a break."""
    seats: dict[tuple[str, str | None], Work] = {}
    for row in sorted(work, key=lambda row: (row.start, row.employee)):
        seat = seats.setdefault((row.employee, row.shift), row)
        if seat is not row and seat.end <= row.start and row.end - seat.start <= 60 * limits.SHIFT_HOURS:
            unpaid = row.end - seat.start - seat.minutes - row.minutes
            seats[row.employee, row.shift] = seat._replace(end=row.end, break_minutes=unpaid)
    return seats


def _request(problem: Document, seats: Iterable[Work]) -> Document:
    plan = [{"shift": row.shift, "employee": row.employee, "skill": row.skill} for row in seats]
    return {"kind": "check", "hard_only": True, "problem": problem, "plan": {"assignments": plan}}


def _own_times(
    problem: Document, duties: Sequence[list[Work]], facts: Iterable[Work], zone: ZoneInfo
) -> tuple[Document | None, dict[str, str]]:
    """People with the same times on a shift, or on both halves of a double, share its stand-in."""
    alike = defaultdict(list)
    for duty in duties:
        alike[tuple((seat.shift, seat.times) for seat in duty)].append(duty)
    rows, seats, real_shifts = list[Document](), list[Work](), dict[str, str]()
    for number, group in enumerate(alike.values()):
        earlier: Work | None = None
        for team in zip(*group, strict=True):
            seat, real = team[0], str(team[0].shift)
            key = real if real not in real_shifts else f"{real} ({number})"
            joined = earlier and 0 <= seat.start - earlier.end <= LONGEST_BREAK_IN_A_DOUBLE
            rows.append(
                {"id": key, "vessel": seat.vessel, "continues": rows[-1]["id"] if joined else None}
                | {
                    "start": stamp(seat.start, zone),
                    "end": stamp(seat.end, zone),
                    "break_minutes": seat.times[2],
                }
                | {"needs": dict(Counter(member.skill for member in team))}
            )
            seats += [member._replace(shift=key) for member in team]
            real_shifts[key], earlier = real, seat
    if not rows:
        return None, {}
    people = {seat.employee for seat in seats}
    history = problem["history"] + [history_row(row, zone) for row in facts]
    history = [row for row in history if row["employee"] in people]
    return _request(problem | {"shifts": rows, "history": history}, seats), real_shifts


def _nameless(request: Document) -> Document:
    people = [person | {"name": None} for person in request["problem"]["employees"]]
    return request | {"problem": request["problem"] | {"employees": people}}
