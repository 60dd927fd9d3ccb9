"""Shifts that the preferences cannot tell apart, as one.

A large terminal works many vessels at the same hours. Comparing swaps costs the square of the number of
duties, and which of two such shifts a duty is on never decides a comparison.
"""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import replace
from datetime import date

from explainer_worker.case import Case
from shared.domain.problem import Assignment, Problem, Shift

# Merging costs a second grounding for the hard rules, so it must save this share of the shifts.
LEAST_SAVING = 0.5


def merged_twins(case: Case, days: Sequence[date]) -> tuple[Problem, list[Assignment]] | None:
    """None where too little is saved, or where a rule might tell twins apart."""
    if case.facts.rulebook.tells_shifts_apart:
        return None
    # Someone on halves of two different doubles would seem to work one, if those were merged.
    tangled = {
        shift
        for day in days
        for duty in case.duties_on(day).values()
        if len(duty) > 1 and (len(duty) > 2 or case.other_half.get(duty[0][0]) != duty[1][0])
        for shift, _ in duty
    }
    twins: dict[Hashable, list[Shift]] = {}
    for shift in case.problem.shifts.values():
        twins.setdefault(_likeness(case, shift, tangled), []).append(shift)
    if len(twins) > (1 - LEAST_SAVING) * len(case.problem.shifts):
        return None
    first_twin = {shift.id: group[0].id for group in twins.values() for shift in group}
    shifts = {
        group[0].id: replace(
            group[0],
            needs=sum((Counter(shift.needs) for shift in group), Counter()),
            continues=first_twin.get(group[0].continues or ""),
            include=tuple(pin for shift in group for pin in shift.include),
        )
        for group in twins.values()
    }
    plan = [row._replace(shift=first_twin[row.shift]) for row in case.plan]
    return replace(case.problem, shifts=shifts, previous=()), plan


def _likeness(case: Case, shift: Shift, tangled: set[str]) -> Hashable:
    if shift.id not in case.other_half:
        return shift.span, shift.exclude
    other = case.problem.shifts[case.other_half[shift.id]]
    if tangled & {shift.id, other.id}:
        return shift.id
    # Which half is the larger must survive the adding up of seats.
    larger = (shift.seats > other.seats) - (shift.seats < other.seats)
    return shift.span, shift.exclude, other.span, other.exclude, larger
