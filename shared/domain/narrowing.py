"""A part of a problem as a problem of its own."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from shared.domain.clock import DAY
from shared.domain.problem import Assignment, Problem


def narrowed(
    problem: Problem,
    shifts: Collection[str],
    plan: Iterable[Assignment],
    people: Collection[str] | None = None,
    reach: int | None = None,
) -> Problem:
    """Some shifts, with what the plan has on the others as history. A double must come whole.

    `people` leaves everyone else out; `reach` drops history and absences more than so many days away.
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
    if reach is not None and kept:
        spans = [shift.span for shift in kept.values()]
        first, last = (
            min(span.day for span in spans) - reach * DAY,
            max(span.day for span in spans) + reach * DAY,
        )
        start, end = min(span.start for span in spans), max(span.end for span in spans)
        history = [row for row in history if first <= row.span.day <= last]
        absences = [row for row in absences if row.start < end and start < row.end]
    return replace(
        problem,
        employees={key: person for key, person in problem.employees.items() if key in among},
        shifts=kept,
        absences=tuple(row for row in absences if row.employee in among),
        history=tuple(row for row in history if row.employee in among),
        wishes=tuple(row for row in problem.wishes if row.employee in among),
        previous=tuple(row for row in problem.previous if row.shift in kept and row.employee in among),
    )
