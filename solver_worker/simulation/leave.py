"""Verdicts on leave requests, first come first served."""

import time
from collections import Counter
from dataclasses import replace

from shared.documents import Document
from shared.domain.clock import DAY, hours, monday_of
from shared.domain.narrowing import narrowed
from shared.domain.problem import Absence, Assignment, Problem
from shared.domain.totals import added_overtime, open_seats
from shared.language import day_name, tr, trn
from shared.pieces import Spread
from shared.schemas.reading import read_absences
from shared.watch import Stretch
from solver_worker.deadline import Deadline
from solver_worker.planner import build_plan

MOST_SEATS_NAMED = 3


def verdicts(
    problem: Problem, plan: list[Assignment], requests: list[Document], deadline: Deadline, spread: Spread
) -> list[Document]:
    """Each request is measured by replanning the plan as it stands, so leave on idle days costs nothing.

    A cancelled job leaves the remaining requests out.
    """
    judged = []
    absences = read_absences("leave_requests", requests, problem.zone, problem.employees)
    for number, (request, absence) in enumerate(zip(requests, absences, strict=True)):
        deadline.report(number / len(requests), tr("Weighing leave requests"))
        away = replace(problem, absences=(*problem.absences, absence))
        hit = [row for row in plan if _falls_in(problem, row, absence)]
        replanned = plan
        if hit:
            # Out of time, a request still gets the quick, day-by-day measure rather than none.
            until = time.time() if deadline.cancelled() else deadline.until
            share = Stretch(deadline.watch, number / len(requests), (number + 1) / len(requests))
            replanned = _replanned(away, plan, hit, Deadline(share, until), spread)
        if deadline.cancelled() and deadline.stopped == "cancelled":
            break
        before, after = open_seats(problem, plan), open_seats(problem, replanned)
        extra_open = max(0, after.total() - before.total())
        extra_overtime = hours(_overtime(problem, replanned) - _overtime(problem, plan))
        judged.append(
            request
            | {
                "verdict": "deny" if extra_open else "grant",
                "extra_open_seats": extra_open,
                "extra_overtime_hours": extra_overtime,
                "message": _message(problem, absence, hit, after - before, extra_open, extra_overtime),
            }
        )
        if not extra_open:
            problem, plan = away, replanned
    return judged


def _falls_in(problem: Problem, row: Assignment, absence: Absence) -> bool:
    span = problem.shifts[row.shift].span
    return row.employee == absence.employee and span.start < absence.end and absence.start < span.end


def _replanned(
    problem: Problem, plan: list[Assignment], hit: list[Assignment], deadline: Deadline, spread: Spread
) -> list[Assignment]:
    """Only the weeks that are hit may change, and the days next to them."""
    mondays = {monday_of(problem.shifts[row.shift].span.day) for row in hit}
    days = {monday + offset * DAY for monday in mondays for offset in range(-1, 8)}
    shifts = {shift.id for shift in problem.shifts.values() if shift.span.day in days}
    part = narrowed(replace(problem, previous=tuple(plan)), shifts, plan)
    return [row for row in plan if row.shift not in shifts] + build_plan(part, deadline, spread).plan


def _overtime(problem: Problem, plan: list[Assignment]) -> int:
    return sum(minutes for _, minutes in added_overtime(problem, plan))


def _message(
    problem: Problem,
    absence: Absence,
    hit: list[Assignment],
    opened: Counter[tuple[str, str]],
    extra_open: int,
    extra_overtime: float,
) -> str:
    name = problem.employees[absence.employee].name
    if not hit:
        return tr("{name} has no shift then, so the leave costs nothing.", name=name)
    if extra_open:
        return trn(
            "Without {name}, {count} more seat would stay open: {seats}.",
            "Without {name}, {count} more seats would stay open: {seats}.",
            extra_open,
            name=name,
            seats=_seats(problem, list(opened)),
        )
    if extra_overtime > 0:
        covered = trn(
            "Others can cover {name}'s {count} shift for {hours:g} h more overtime.",
            "Others can cover {name}'s {count} shifts for {hours:g} h more overtime.",
            len(hit),
            name=name,
            hours=extra_overtime,
        )
    else:
        covered = trn(
            "Others can cover {name}'s {count} shift with no more overtime.",
            "Others can cover {name}'s {count} shifts with no more overtime.",
            len(hit),
            name=name,
        )
    if any(pin.employee == row.employee for row in hit for pin in problem.shifts[row.shift].include):
        return covered + " " + tr("{name} is pinned then, and that pin would not be kept.", name=name)
    return covered


def _seats(problem: Problem, seats: list[tuple[str, str]]) -> str:
    named = ", ".join(
        tr(
            "{skill} on {shift} ({day})",
            skill=skill,
            shift=problem.shifts[key].vessel or key,
            day=day_name(problem.shifts[key].span.day),
        )
        for key, skill in seats[:MOST_SEATS_NAMED]
    )
    return tr("{seats} and more", seats=named) if seats[MOST_SEATS_NAMED:] else named
