"""Who might break a rule, so that clingo need not look at everyone."""

from collections.abc import Iterable
from datetime import date

from explainer_worker.asking.openings import Openings
from explainer_worker.asking.rule_texts import looks_at_other_days

# Below this, asking about everyone is quick enough.
LEAST_PEOPLE = 300


def suspects(openings: Openings, days: Iterable[date]) -> set[str] | None:
    """None for everyone. The tables hold every rule but `headcount`, `included` and those about teams."""
    case, problem = openings.case, openings.case.problem
    if case.judges_teams or problem.policy_changes or looks_at_other_days(case.facts.rulebook.own_text):
        return None
    # clingo has passed the solver's plan once already.
    if not case.is_solved and len(problem.employees) < LEAST_PEOPLE:
        return None
    found = {person for person, _ in case.all_pins} | {
        person for person, _, _ in case.facts.remembered.wanted
    }
    for day in days:
        tables = openings.on(day)
        found.update(
            person
            for person, duty in case.duties_on(day).items()
            if not tables.can(person, duty) or any(case.room(seat) < 0 for seat in duty)
        )
        found.update(tables.penalised() if openings.judge.has_soft_rules else ())
    return found
