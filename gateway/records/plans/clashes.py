"""Naming the other work that stands in a plan's way, and the office that approved it."""

from collections.abc import Callable, Sequence
from datetime import date

from sqlalchemy.orm import Session

from gateway.records.changes import Change
from gateway.records.checks.reach import days_in_reach
from gateway.records.models import ShiftRecord
from gateway.records.shifts.doubles import shifts_by_id
from gateway.records.terminals.policy import policy_on
from gateway.records.work.counting import HISTORY, Work, stand_ins
from gateway.records.work.ledger import booked_seats, by_person, recorded_during, work_apart
from gateway.records.work.terms import staff_of
from gateway.terminal import Terminal
from gateway.wording import local_moment
from shared.documents import Document
from shared.domain.clock import monday_of, stamp
from shared.domain.problem import Policy
from shared.errors import quoted
from shared.language import tr
from shared.schemas.reading import read_policy

Pair = tuple[Work, Work]


def _gap(one: Work, other: Work) -> int:
    return max(one.start, other.start) - min(one.end, other.end)


# The explainer alone says whether a rule is broken. This says only where to look for the other shift.
NEAR: dict[str, Callable[[Work, Work, Policy], bool]] = {
    "one_shift_a_day": lambda one, other, _: one.day == other.day,
    "daily_hours": lambda one, other, _: one.day == other.day,
    "weekly_hours": lambda one, other, _: monday_of(one.day) == monday_of(other.day),
    "rest": lambda one, other, policy: _gap(one, other) < policy.min_rest_minutes,
    "night_rest": lambda one, other, policy: _gap(one, other) < policy.night_rest_minutes,
    "weekly_rest": lambda one, other, policy: _gap(one, other) < (policy.weekly_rest_minutes or 0),
    "consecutive_days": lambda one, other, _: abs((one.day - other.day).days) == 1,
    "consecutive_nights": lambda one, other, _: abs((one.day - other.day).days) == 1,
}


def overlaps(change: Change, shifts: Sequence[ShiftRecord]) -> list[Pair]:
    """Where these shifts' seats put a person in two places at once. A seat's own clock times do not."""
    seats, pairs = booked_seats(change.session, shifts), list[Pair]()
    stored = recorded_during(
        change.session, change.terminal, [(row.employee, row.start, row.end) for row in seats]
    )
    for seat, rows in zip(seats, stored, strict=True):
        is_new = seat.employee in change.newcomers.get(str(seat.shift), ())
        clocked = [] if is_new else stand_ins(seat, rows)
        pairs += [
            (seat, other)
            for other in rows
            if other.shift != seat.shift and other not in clocked
            # Of two new seats, the later one is told.
            if other.clocked or other.shift not in change.newcomers or _place(other) < _place(seat)
        ]
    return pairs


def _place(seat: Work) -> tuple[int, str]:
    return seat.start, str(seat.shift)


def behind_violations(
    session: Session, terminal: Terminal, shifts: Sequence[ShiftRecord], violations: Sequence[Document]
) -> list[Pair]:
    """For each violation that has one, the nearest seat approved on a shift outside the check."""
    if not violations:
        return []
    checked, people = {shift.id for shift in shifts}, {key for row in violations for key in row["employees"]}
    reach = days_in_reach([shift.day for shift in shifts], [terminal.policy])
    own = by_person(booked_seats(session, shifts))
    work = work_apart(session, terminal, *reach, people, checked)[1]
    booked = by_person(row for row in work if row.source != HISTORY)
    pairs = []
    for violation in violations:
        if near := NEAR.get(violation["rule"]):
            policy = read_policy(policy_on(terminal, date.fromisoformat(violation["day"])))
            found = [
                (row, other)
                for person in violation["employees"]
                for row in own[person]
                for other in booked[person]
                if near(row, other, policy)
            ]
            pairs += sorted(found, key=lambda pair: (pair[0].shift != violation.get("shift"), _gap(*pair)))[
                :1
            ]
    return pairs


def describe_clashes(change: Change, pairs: Sequence[Pair]) -> list[Document]:
    session, terminal = change.session, change.terminal
    staff = staff_of(session, terminal, {row.employee for row, _ in pairs})
    pairs = [(row, other._replace(shift=None) if other.source == HISTORY else other) for row, other in pairs]
    names = {person.id: person.document["name"] or person.id for person in staff}
    shifts = shifts_by_id(session, terminal, {other.shift for _, other in pairs if other.shift})
    clashes = {}
    for row, other in pairs:
        start, end = stamp(other.start, terminal.zone), stamp(other.end, terminal.zone)
        approval = (
            shifts[other.shift].approval if other.shift and other.shift not in change.newcomers else None
        )
        office = approval["office"] if approval else None
        clashes[row.employee, row.shift, other.shift] = {
            "employee": row.employee,
            "shift": row.shift,
            "other_shift": other.shift,
            "vessel": other.vessel,
            "start": start,
            "end": end,
            "office": office,
            "message": _sentence(names[row.employee], other, local_moment(start), local_moment(end), office),
        }
    return list(clashes.values())


def _sentence(name: str, other: Work, start: str, end: str, office: str | None) -> str:
    told = {"name": name, "start": start, "end": end}
    if not other.shift:
        return tr("{name} has work from {start} to {end} in the history.", **told)
    told |= {"vessel": other.vessel or tr("another shift"), "id": quoted(other.shift)}
    if office is None:
        return tr("{name} would also be on {vessel} (shift {id}, {start} to {end}).", **told)
    return tr(
        "{name} is already booked on {vessel} (shift {id}, {start} to {end}), approved by {office}.",
        **told,
        office=office,
    )
