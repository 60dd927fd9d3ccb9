"""Shifts that the preferences cannot tell apart, as one.

A large terminal works many vessels at the same hours. Comparing swaps costs the square of the number of
duties, and which of two such shifts a duty is on never decides a comparison.
"""

from collections import Counter
from collections.abc import Hashable
from dataclasses import replace

from explainer_worker.case import Case
from shared.domain.problem import Assignment, Problem, Shift

# Merging costs a second grounding for the hard rules, so it must save this share of the shifts.
LEAST_SAVING = 0.5


def merged_twins(case: Case) -> tuple[Problem, list[Assignment]] | None:
    """None where too little is saved, or where a site's rule might tell twins apart."""
    if case.site_messages:
        return None
    twins: dict[Hashable, list[Shift]] = {}
    for shift in case.problem.shifts.values():
        key = shift.id if shift.id in case.other_half else (shift.span, shift.exclude)
        twins.setdefault(key, []).append(shift)
    if len(twins) > (1 - LEAST_SAVING) * len(case.problem.shifts):
        return None
    first_twin = {shift.id: group[0].id for group in twins.values() for shift in group}
    shifts = {
        group[0].id: replace(
            group[0],
            needs=sum((Counter(shift.needs) for shift in group), Counter()),
            include=tuple(pin for shift in group for pin in shift.include),
        )
        for group in twins.values()
    }
    plan = [row._replace(shift=first_twin[row.shift]) for row in case.plan]
    return replace(case.problem, shifts=shifts, previous=()), plan
