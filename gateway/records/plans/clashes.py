"""Naming the other work that stands in a plan's way, and the office that approved it."""

from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Sequence
from itertools import pairwise

from sqlalchemy import select
from sqlalchemy.orm import Session

from gateway.records.checks.snapshot import days_in_reach
from gateway.records.models import DRAFT, EmployeeRecord
from gateway.records.shifts.doubles import shifts_by_id
from gateway.records.work.ledger import Work, work_between, work_overlapping
from gateway.terminal import Terminal
from shared.documents import Document
from shared.domain.clock import monday_of, stamp
from shared.domain.problem import Policy
from shared.errors import quoted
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
    "consecutive_days": lambda one, other, _: abs((one.day - other.day).days) == 1,
}


def overlaps(
    session: Session, terminal: Terminal, work: Sequence[Work], replaced: Container[str]
) -> list[Pair]:
    """Where new work would put a person in two places at once. The `replaced` shifts lose their old teams."""
    stored = work_overlapping(session, terminal, [(row.employee, row.start, row.end) for row in work])
    pairs = [
        (row, other)
        for row, others in zip(work, stored, strict=True)
        for other in others
        if other.shift is None or other.shift not in replaced
    ]
    in_turn = pairwise(sorted(work, key=lambda row: (row.employee, row.start)))
    return pairs + [
        (later, row) for row, later in in_turn if row.employee == later.employee and later.start < row.end
    ]


def behind_violations(
    session: Session,
    terminal: Terminal,
    work: Sequence[Work],
    checked: Container[str],
    violations: Iterable[Document],
) -> list[Pair]:
    """For each violation that has one, the nearest seat approved on a shift outside the check."""
    if not work:
        return []
    policy, own, booked = read_policy(terminal.policy), defaultdict(list), defaultdict(list)
    for row in work:
        own[row.employee].append(row)
    for row in work_between(session, terminal, *days_in_reach([row.day for row in work], [terminal.policy])):
        if row.shift is not None and row.shift not in checked:
            booked[row.employee].append(row)
    pairs = []
    for violation in violations:
        if near := NEAR.get(violation["rule"]):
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


def describe_clashes(session: Session, terminal: Terminal, pairs: Sequence[Pair]) -> list[Document]:
    staff = session.scalars(select(EmployeeRecord).filter_by(terminal_id=terminal.id))
    names = {person.id: person.document["name"] or person.id for person in staff}
    shifts = shifts_by_id(session, terminal, {other.shift for _, other in pairs if other.shift})
    clashes = {}
    for row, other in pairs:
        start, end = stamp(other.start, terminal.zone), stamp(other.end, terminal.zone)
        approval = shifts[other.shift].approval if other.shift and other.source != DRAFT else None
        where = f"{other.vessel or 'another shift'} (shift {quoted(other.shift)}, {start} to {end})"
        if approval:
            what = f"is already booked on {where}, approved by {approval['office']}"
        else:
            what = (
                f"would also be on {where}"
                if other.shift
                else f"has work from {start} to {end} in the history"
            )
        clashes[row.employee, row.shift, other.shift] = {
            "employee": row.employee,
            "shift": row.shift,
            "other_shift": other.shift,
            "vessel": other.vessel,
            "start": start,
            "end": end,
            "office": approval["office"] if approval else None,
            "message": f"{names[row.employee]} {what}.",
        }
    return list(clashes.values())
