"""Which broken rules a manager can answer for, and which decision is the smallest."""

from collections.abc import Sequence
from itertools import pairwise

from explainer_worker.case import Case
from explainer_worker.repairs.edits import Edit
from shared.asp.review import Breach, Clash, Limit, Role

Size = tuple[int, list[int], int]
SITE_RULE = "a site's rule"
SMALLEST_FIRST = (
    "weekly_hours",
    "daily_hours",
    "excluded",
    "included",
    "night_rest",
    "consecutive_days",
    "rest",
    SITE_RULE,
    "double_team",
    "double_rotation",
    "no_nights",
    "absence",
    "skill",
    "one_shift_a_day",
)


def can_be_allowed(case: Case, breaches: Sequence[Breach], edit: Edit = ()) -> bool:
    """No decision makes a seat, teaches a skill, or puts someone in two places at once."""
    for rule, person, shift, detail in breaches:
        if rule not in SMALLEST_FIRST and rule not in case.site_messages:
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
    kinds = {(row.employee, SITE_RULE if row.rule in case.site_messages else row.rule) for row in breaches}
    places = sorted((SMALLEST_FIRST.index(rule) for _, rule in kinds), reverse=True)
    return len(places), places, sum(_amount(case, breach) for breach in breaches)


def _amount(case: Case, breach: Breach) -> int:
    if isinstance(breach.detail, Limit):
        return breach.detail.total - breach.detail.most
    if isinstance(breach.detail, Clash):
        return breach.detail.needed - case.rest_minutes(breach.shift, breach.detail)
    return 0
