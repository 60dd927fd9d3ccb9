"""Which broken rules a manager can answer for, and which decision is the smallest."""

from collections.abc import Sequence
from itertools import pairwise

from explainer_worker.case import Case
from explainer_worker.repairs.edits import Edit
from shared.asp.review import Breach, Clash, Limit, Role

Size = tuple[int, list[int], int]
OWN_RULE = "a terminal's or a site's rule"
# An employment can start a little sooner, or end a little later.
MOST_DAYS_OUTSIDE_EMPLOYMENT = 7
SMALLEST_FIRST = (
    "weekly_hours",
    "daily_hours",
    "yearly_overtime",
    "excluded",
    "included",
    "availability",
    "consecutive_nights",
    "night_rest",
    "consecutive_days",
    "weekly_rest",
    "rest",
    OWN_RULE,
    "double_team",
    "double_rotation",
    "no_nights",
    "absence",
    "employed",
    "skill",
    "one_shift_a_day",
)


def can_be_allowed(case: Case, breaches: Sequence[Breach], edit: Edit = ()) -> bool:
    """No decision makes a seat, teaches a skill, or puts someone in two places at once."""
    for breach in breaches:
        rule, (_, person, shift, detail, _) = _kind(case, breach), breach
        if rule not in SMALLEST_FIRST:
            return False
        if rule == "employed" and _days_outside(case, breach) > MOST_DAYS_OUTSIDE_EMPLOYMENT:
            return False
        if (
            rule == "skill"
            and isinstance(detail, Role)
            and detail.skill not in case.problem.employees[person].skills
        ):
            return False
        if isinstance(detail, Clash) and case.rest_minutes(shift, detail) < 0:
            return False
    for move in edit:
        spans = [case.problem.shifts[shift].span for shift, _ in move.duty]
        if any(later.start < earlier.end for earlier, later in pairwise(spans)):
            return False
    return True


def size(case: Case, breaches: Sequence[Breach]) -> Size:
    """Fewer exceptions first, then milder ones, then fewer minutes or days."""
    kinds = {(row.employee, _kind(case, row)) for row in breaches}
    places = sorted((SMALLEST_FIRST.index(rule) for _, rule in kinds), reverse=True)
    return len(places), places, sum(_amount(case, breach) for breach in breaches)


def _kind(case: Case, breach: Breach) -> str:
    return OWN_RULE if case.is_own_rule(breach) else breach.rule


def _days_outside(case: Case, breach: Breach) -> int:
    person, day = case.problem.employees[breach.employee], case.day_of(breach.shift)
    return max((person.first_day or day) - day, day - (person.last_day or day)).days


def _amount(case: Case, breach: Breach) -> int:
    if isinstance(breach.detail, Limit):
        return breach.detail.total - breach.detail.most
    if isinstance(breach.detail, Clash):
        return breach.detail.needed - case.rest_minutes(breach.shift, breach.detail)
    return 0
