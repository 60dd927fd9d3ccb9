"""Who was passed over, where one preference gave way to another, and who could take a burden from whom."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from itertools import islice
from typing import NamedTuple

from explainer_worker.asking.comparisons import DayComparison, Finding
from explainer_worker.asking.judge import Judge
from explainer_worker.asking.openings import Openings
from explainer_worker.case import Case
from explainer_worker.repairs.edits import swap_of
from explainer_worker.repairs.trials import Trial, run_trials
from explainer_worker.wording.breaches import burden_parts
from explainer_worker.wording.rules import is_built_in, phrase_for, rule_name
from shared.asp.numbering import day_of
from shared.documents import Document
from shared.domain.clock import hours
from shared.wording.phrases import Parts, phrase, worded

# Each round tries this many times more rivals than the last.
WIDENING = 4


class Preferences(NamedTuple):
    passed_over: list[Document]
    overruled: list[Document]
    spared: list[Document]


def find_preferences(openings: Openings, days: Sequence[date]) -> Preferences:
    case, judge = openings.case, openings.judge
    openings.prepare(days)
    found = Preferences([], [], [])
    spared: list[tuple[date, str, str]] = []
    for day in days:
        comparison = DayComparison(case, openings.roster(day), day)
        passed_over = _upheld(judge, list(comparison.passed_over()), nearby=True)
        found.passed_over.extend(_passed_over_document(case, comparison, row) for row in passed_over)
        # These are many and come with no suggestion, so only their own day is tried.
        overruled = _upheld(judge, list(comparison.overruled()), nearby=False)
        found.overruled.extend(_overruled_documents(case, day, overruled))
        spared += [] if case.is_solved else [(day, *pair) for pair in comparison.spared()]
    return found._replace(spared=_spared_documents(judge, spared))


def _upheld(judge: Judge, findings: list[Finding], nearby: bool) -> list[Finding]:
    """Those that rest on a swap that the rules about teams allow, with that rival first."""
    special = judge.case.singled_out
    rivals = {
        number: plain
        for number, found in enumerate(findings)
        if found.employee not in special
        for plain in islice((rival for rival in found.rivals if rival not in special), 1)
    }
    start, end = 0, 1
    while untried := [
        (number, rival, swap_of(judge.case, found.day, found.employee, rival))
        for number, found in enumerate(findings)
        if number not in rivals
        for rival in found.rivals[start:end]
    ]:
        outcomes = run_trials(judge, [Trial(swap) for _, _, swap in untried], nearby)
        for (number, rival, _), outcome in zip(untried, outcomes, strict=True):
            if outcome.is_harmless:
                rivals.setdefault(number, rival)
        start, end = end, end * WIDENING
    return [findings[number]._replace(rivals=[rival]) for number, rival in sorted(rivals.items())]


def _passed_over_document(case: Case, comparison: DayComparison, found: Finding) -> Document:
    rule, _, day, person, (chosen, *_) = found
    people = {"employee": case.names.person(person), "chosen": case.names.person(chosen)}
    measures = (comparison.measure(rule, key, chosen) for key in (person, chosen))
    figures = _figures(case, found, *measures) if is_built_in(case, rule) else {}
    parts = phrase(rule, **people, duty=case.names.duty(case.duty(chosen, day)))
    parts |= figures or phrase("preference", rule=rule_name(case, rule))
    return _document(case, rule, day, person, chosen, parts)


def _spared_documents(judge: Judge, spared: list[tuple[date, str, str]]) -> list[Document]:
    """Each goes under the soft rule that the swap would serve the most, if that has words for it."""
    case, documents = judge.case, []
    asked = [(key, case.duty(chosen, day)) for day, person, chosen in spared for key in (person, chosen)]
    penalties = judge.weigh(asked).penalties
    for day, person, chosen in spared:
        duty = case.duty(chosen, day)
        less, more = (penalties.get((key, duty), {}) for key in (person, chosen))
        rule = max(more, key=lambda rule: more[rule] - less.get(rule, 0), default=None)
        if rule and more[rule] > less.get(rule, 0) and (burden := burden_parts(case, rule, chosen, duty)):
            parts = phrase("spared", burden=burden, employee=case.names.person(person))
            documents.append(_document(case, rule, day, person, chosen, parts))
    return documents


def _document(case: Case, rule: str, day: date, person: str, chosen: str, parts: Parts) -> Document:
    duty = case.duty(chosen, day)
    heavy = [seat for seat in duty if case.problem.skills[seat[1]].heavy]
    shift, skill = heavy[0] if rule == "turnover" and heavy else duty[0]
    return {
        "rule": rule,
        "severity": "preference",
        "employees": [person, chosen],
        "day": day.isoformat(),
        "shift": shift,
        "shifts": list(dict(duty)),
        "skill": skill,
        **worded(parts),
        "causes": [],
        "suggestions": [],
    }


def _overruled_documents(case: Case, day: date, overruled: list[Finding]) -> list[Document]:
    """One for each pair of preferences."""
    groups: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
    for found in overruled:
        groups[found.rule, str(found.by)].append(found.employee)
    documents = []
    for (rule, by), people in sorted(groups.items()):
        sides = {"claim": phrase_for("claim", rule, case), "reason": phrase_for("reason", by, case)}
        parts = phrase("overruled", day=day.isoformat(), employees=case.names.people(people), **sides)
        documents.append(
            {"rule": rule, "by": by, "day": day.isoformat(), "employees": people, **worded(parts)}
        )
    return documents


def _figures(case: Case, found: Finding, passed: int, chosen: int) -> Parts:
    """The two people's measures, for a preference that has a sentence of its own."""
    policy = case.problem.policy_on(found.day)
    match found.rule:
        case "overtime":
            return {"hours": hours(passed), "chosen_hours": hours(chosen)}
        case "turnover":
            own = {"day": str(day_of(passed))} if passed else phrase("turnover.never")
            return own | {"chosen_day": str(day_of(chosen))}
        case "fairness":
            people = [case.problem.employees[key] for key in (found.employee, found.rivals[0])]
            scaled = any(person.regular_on(found.day) != policy.regular_weekly_minutes for person in people)
            gap = dict(case.facts.preferences(found.day))[found.rule]
            figures = {"hours": hours(passed), "chosen_hours": hours(chosen), "gap_hours": hours(gap)}
            return phrase("fairness.scaled" if scaled else "fairness", **figures)
        case "crucial":
            return {"skills": passed, "chosen_skills": chosen}
    return {}
