"""A part of a problem as a problem of its own."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from shared.domain.clock import DAY, end_minute, first_minute, monday_of, year_of_week
from shared.domain.problem import Assignment, Employee, Problem, Worked
from shared.domain.totals import weekly_minutes


def narrowed(
    problem: Problem,
    shifts: Collection[str],
    plan: Iterable[Assignment],
    people: Collection[str] | None = None,
    reach: int | None = None,
) -> Problem:
    """Some shifts, with what the plan has on the others as history. A double must come whole.

    `people` leaves everyone else out; `reach` drops history and absences more than so many days away,
    in whole weeks, and keeps the overtime of what it drops.
    """
    among = problem.employees if people is None else people
    kept = {
        key: replace(
            shift,
            include=tuple(pin for pin in shift.include if pin.employee in among),
            exclude=frozenset(person for person in shift.exclude if person in among),
        )
        for key, shift in problem.shifts.items()
        if key in shifts
    }
    history = [*problem.history, *problem.work_of(row for row in plan if row.shift not in kept)]
    absences = list(problem.absences)
    employees = {key: person for key, person in problem.employees.items() if key in among}
    wishes = list(problem.wishes)
    if reach is not None and kept:
        days = [shift.span.day for shift in kept.values()]
        first, last = monday_of(min(days) - reach * DAY), monday_of(max(days) + reach * DAY) + 6 * DAY
        start, end = first_minute(first, problem.zone), end_minute(last, problem.zone)
        if any(policy.max_yearly_overtime_minutes is not None for policy in problem.policies):
            employees = _with_overtime_of(
                problem, employees, (row for row in history if not first <= row.span.day <= last)
            )
        history = [row for row in history if first <= row.span.day <= last]
        absences = [row for row in absences if row.start < end and start < row.end]
        wishes = [row for row in wishes if row.start < end and start < row.end]
    return replace(
        problem,
        employees=employees,
        shifts=kept,
        absences=tuple(row for row in absences if row.employee in among),
        history=tuple(row for row in history if row.employee in among),
        wishes=tuple(row for row in wishes if row.employee in among),
        previous=tuple(row for row in problem.previous if row.shift in kept and row.employee in among),
    )


def _with_overtime_of(
    problem: Problem, employees: dict[str, Employee], work: Iterable[Worked]
) -> dict[str, Employee]:
    """`work` is of whole weeks."""
    carried = dict(employees)
    for (key, monday), minutes in weekly_minutes(work).items():
        if key in carried and (overtime := minutes - problem.working_time.due(key, monday)) > 0:
            before, year = carried[key].overtime_before, year_of_week(monday)
            carried[key] = replace(
                carried[key], overtime_before={**before, year: before.get(year, 0) + overtime}
            )
    return carried
