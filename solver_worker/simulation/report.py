"""The load that a plan brings: by person, week, month and skill."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable
from datetime import date
from typing import Any

from shared.documents import Document
from shared.domain.clock import DAY, hours, monday_of
from shared.domain.problem import Assignment, Problem, Shift
from shared.domain.totals import added_overtime, below_minimum, open_seats, totals

Minutes = list[tuple[Assignment, int]]


def report(problem: Problem, plan: list[Assignment]) -> Document:
    """Overtime counts for the shift, and so the month and skill, that takes a person past their week."""
    return {
        "people": _people(problem, plan),
        "weeks": weeks(problem, plan),
        "months": _periods(problem, plan, _month),
        "skills": _skills(problem, plan),
    }


def simulated_totals(problem: Problem, plan: list[Assignment]) -> Document:
    return totals(problem, plan) | {"pool_hours": hours(_pool_minutes(problem, plan).total())}


def weeks(problem: Problem, plan: list[Assignment]) -> list[Document]:
    def due(monday: date) -> float:
        return hours(sum(_due(problem, key, monday) for key in problem.employees))

    rows = _periods(problem, plan, _week)
    return [row | {"due_hours": due(date.fromisoformat(row["period"]))} for row in rows]


def _due(problem: Problem, key: str, monday: date) -> int:
    """Nothing is due from someone who is not employed in that week."""
    is_employed = any(problem.employees[key].is_employed_on(monday + offset * DAY) for offset in range(7))
    return problem.working_time.due(key, monday) if is_employed else 0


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


def _worked(problem: Problem, plan: list[Assignment]) -> Minutes:
    return [(row, problem.shifts[row.shift].span.minutes) for row in plan]


def _pool_minutes(problem: Problem, plan: list[Assignment]) -> Counter[tuple[str, str]]:
    """By shift and role: the work of the open seats that the port's pool could fill."""
    minutes: Counter[tuple[str, str]] = Counter()
    for (key, skill), missing in open_seats(problem, plan).items():
        shift = problem.shifts[key]
        minutes[key, skill] = min(missing, problem.from_pool(shift, skill)) * shift.span.minutes
    return minutes


def _unfilled(
    problem: Problem, plan: list[Assignment], group: Callable[[Shift, str], str]
) -> Callable[[str], Document]:
    """What each group of roles lacks."""
    missing, below, pool = (
        _summed((group(problem.shifts[shift], skill), amount) for (shift, skill), amount in count.items())
        for count in (open_seats(problem, plan), below_minimum(problem, plan), _pool_minutes(problem, plan))
    )
    return lambda key: {
        "open_seats": missing[key],
        "below_minimum": below[key],
        "pool_hours": hours(pool[key]),
    }


def _people(problem: Problem, plan: list[Assignment]) -> list[Document]:
    minutes = _summed((row.employee, amount) for row, amount in _worked(problem, plan))
    heavy = Counter(row.employee for row in plan if problem.skills[row.skill].heavy)
    mondays = set(map(monday_of, problem.days))
    own: defaultdict[str, Minutes] = defaultdict(list)
    for row, amount in added_overtime(problem, plan):
        own[row.employee].append((row, amount))
    return [
        {
            "employee": key,
            "hours": hours(minutes[key]),
            "due_hours": hours(sum(_due(problem, key, monday) for monday in mondays)),
            "overtime_hours": hours(sum(amount for _, amount in own[key])),
            "heavy_shifts": heavy[key],
            "overtime_by_week": {week: hours(m) for week, m in _by_period(problem, _week, own[key]).items()},
            "overtime_by_month": {
                month: hours(m) for month, m in _by_period(problem, _month, own[key]).items()
            },
        }
        for key in problem.employees
    ]


def _periods(problem: Problem, plan: list[Assignment], period: Callable[[date], str]) -> list[Document]:
    minutes = _by_period(problem, period, _worked(problem, plan))
    above = _by_period(problem, period, added_overtime(problem, plan))
    unfilled = _unfilled(problem, plan, lambda shift, _: period(shift.span.day))
    return [
        {"period": key, "hours": hours(minutes[key]), "overtime_hours": hours(above[key])} | unfilled(key)
        for key in dict.fromkeys(map(period, problem.days))
    ]


def _skills(problem: Problem, plan: list[Assignment]) -> list[Document]:
    seats = _summed(need for shift in problem.shifts.values() for need in shift.needs.items())
    above = _summed((row.skill, amount) for row, amount in added_overtime(problem, plan))
    holders = Counter(skill for person in problem.employees.values() for skill in person.skills)
    unfilled = _unfilled(problem, plan, lambda _, skill: skill)
    rows = [
        {"skill": key, "seats": seats[key], "holders": holders[key], "overtime_hours": hours(above[key])}
        | unfilled(key)
        for key in problem.skills
    ]
    return sorted(rows, key=lambda row: (-row["open_seats"], -row["overtime_hours"]))
