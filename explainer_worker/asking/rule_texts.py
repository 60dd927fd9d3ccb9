"""What a terminal's or a site's rules cannot depend on, judged by the predicates in their text."""

import re
from functools import cache

from shared.asp.rulebook import Rulebook, encoding
from shared.domain.problem import Problem
from shared.rules.catalogue import catalogue, soft_rules

# The predicates that tell nothing of a person's work on other days.
ONE_DAY_PREDICATES = frozenset(
    """absence assign bar break breaks cap clash continues cost crucial day employee_id exclude exempt expires
    first_day halves heavy holds holiday last_day marked_day marked_shift marks needs night night_minutes
    no_nights on_shift parameter period person pin policy reach regular_minutes remembers seats share shift
    shift_id shift_time skill_id span tagged unfit uses vessel want week week_price weight wish""".split()  # noqa: SIM905
)
# The predicates that tell people apart only by their seats, their tags and a rule's parameters.
SEATING_PREDICATES = frozenset(["assign", "breaks", "on_shift", "parameter", "tagged", "uses"])
# Strings and comments.
NOT_CODE = r'"(?:\\.|[^"\\])*"|%\*[\s\S]*?\*%|%.*'


def looks_at_other_days(rules: str) -> bool:
    return bool(_built_in_predicates(rules) - ONE_DAY_PREDICATES)


def singled_out(problem: Problem, rulebook: Rulebook) -> set[str]:
    """Any two others can exchange their work, and no rule about teams will notice."""
    if not rulebook.judges_teams:
        return set()
    uses = [use for policy in problem.policies for use in policy.rules]
    files = [*soft_rules().values(), *(catalogue()[use.rule] for use in uses)]
    read = (_built_in_predicates(file.text) for file in files)
    if rulebook.site_messages or any("breaks" in own and own - SEATING_PREDICATES for own in read):
        return set(problem.employees)
    named = {value for use in uses for _, value in use.parameters}
    return {key for key, person in problem.employees.items() if key in named or person.tags}


@cache
def _built_in_predicates(rules: str) -> frozenset[str]:
    def predicates(text: str) -> frozenset[str]:
        return frozenset(re.findall(r"\b([a-z]\w*)\s*\(", re.sub(NOT_CODE, "", text)))

    return predicates(rules) & predicates(encoding("core/*.lp", "hard/*.lp"))
