"""The load that a plan brings: by person, week, month and skill."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable
from datetime import date
from typing import Any

from shared.documents import Document
from shared.domain.clock import hours, monday_of
from shared.domain.problem import Assignment, Problem
from shared.domain.totals import added_overtime, open_seats

Minutes = list[tuple[Assignment, int]]


def report(problem: Problem, plan: list[Assignment]) -> Document:
    """Overtime counts for the shift, and so the month and skill, that takes a person past their week."""
    worked = [(row, problem.shifts[row.shift].span.minutes) for row in plan]
    overtime = added_overtime(problem, plan)
    missing = open_seats(problem, plan)
    return {
        "people": _people(problem, worked, overtime),
        "weeks": _periods(problem, _week, worked, overtime, missing),
        "months": _periods(problem, _month, worked, overtime, missing),
        "skills": _skills(problem, overtime, missing),
    }


def _week(day: date) -> str:
    return monday_of(day).isoformat()


def _month(day: date) -> str:
    return day.isoformat()[:7]


def _summed(amounts: Iterable[tuple[Hashable, int]]) -> Counter[Any]:
    sums: Counter[Any] = Counter()
    for key, amount in amounts:
        sums[key] += amount
    return sums


def _by_period(problem: Problem, period: Callable[[date], str], minutes: Minutes) -> Counter[str]:
    return _summed((period(problem.shifts[row.shift].span.day), amount) for row, amount in minutes)


def _people(problem: Problem, worked: Minutes, overtime: Minutes) -> list[Document]:
    minutes = _summed((row.employee, amount) for row, amount in worked)
    heavy = Counter(row.employee for row, _ in worked if problem.skills[row.skill].heavy)
    own: defaultdict[str, Minutes] = defaultdict(list)
    for row, amount in overtime:
        own[row.employee].append((row, amount))
    return [
        {
            "employee": key,
            "hours": hours(minutes[key]),
            "overtime_hours": hours(sum(amount for _, amount in own[key])),
            "heavy_shifts": heavy[key],
            "overtime_by_week": {week: hours(m) for week, m in _by_period(problem, _week, own[key]).items()},
            "overtime_by_month": {
                month: hours(m) for month, m in _by_period(problem, _month, own[key]).items()
            },
        }
        for key in problem.employees
    ]


def _periods(
    problem: Problem,
    period: Callable[[date], str],
    worked: Minutes,
    overtime: Minutes,
    missing: Counter[tuple[str, str]],
) -> list[Document]:
    minutes, above = _by_period(problem, period, worked), _by_period(problem, period, overtime)
    unfilled = _summed(
        (period(problem.shifts[shift].span.day), seats) for (shift, _), seats in missing.items()
    )
    return [
        {
            "period": key,
            "hours": hours(minutes[key]),
            "overtime_hours": hours(above[key]),
            "open_seats": unfilled[key],
        }
        for key in dict.fromkeys(map(period, problem.days))
    ]


def _skills(problem: Problem, overtime: Minutes, missing: Counter[tuple[str, str]]) -> list[Document]:
    seats = _summed(need for shift in problem.shifts.values() for need in shift.needs.items())
    unfilled = _summed((skill, count) for (_, skill), count in missing.items())
    above = _summed((row.skill, amount) for row, amount in overtime)
    holders = Counter(skill for person in problem.employees.values() for skill in person.skills)
    return [
        {
            "skill": key,
            "seats": seats[key],
            "open_seats": unfilled[key],
            "holders": holders[key],
            "overtime_hours": hours(above[key]),
        }
        for key in sorted(problem.skills, key=lambda key: (-unfilled[key], -above[key]))
    ]
