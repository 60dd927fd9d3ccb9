"""Who was passed over, and where one preference gave way to another."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import date

from explainer_worker.case import Case
from explainer_worker.judge import Judge, Pair
from explainer_worker.repairs.edits import Edit, swap_of
from explainer_worker.repairs.trials import Trial, run_trials
from explainer_worker.wording.breaches import burden_parts
from explainer_worker.wording.phrases import Parts, phrase, worded
from explainer_worker.wording.rules import phrase_for, rule_name
from shared.asp.review import Overruled, PassedOver, Review, Standing
from shared.documents import Document
from shared.domain.clock import hours

# Each round tries this many times more rivals than the last.
WIDENING = 4


def upheld(judge: Judge, review: Review) -> tuple[list[PassedOver], list[Overruled]]:
    """The findings that rest on a legal swap, each once.

    The rules weigh the swaps that each person's own rules allow. A rule about teams may yet forbid one.
    """
    case = judge.case
    if not case.judges_teams:
        return sorted(review.passed_over, key=lambda row: row.day), review.overruled
    rivals: defaultdict[object, dict[Edit, PassedOver]] = defaultdict(dict)
    for row in sorted(review.passed_over, key=lambda row: row.day):
        rivals[row[:3]][_swap(case, row, row.chosen)] = row
    legal = _first_legal(judge, [list(swaps) for swaps in rivals.values()], nearby=True)
    passed_over = [swaps[edit] for swaps, edit in zip(rivals.values(), legal, strict=True) if edit]
    # These are many and come with no suggestion, so only their own day is tried.
    swaps = [
        [_swap(case, row, chosen) for chosen, _ in review.overruled_rivals[row]] for row in review.overruled
    ]
    legal = _first_legal(judge, swaps, nearby=False)
    return passed_over, [row for row, edit in zip(review.overruled, legal, strict=True) if edit]


def _first_legal(judge: Judge, choices: list[list[Edit]], nearby: bool) -> list[Edit | None]:
    legal: list[Edit | None] = [None] * len(choices)
    start, end = 0, 1
    while edits := list(
        {
            edit: None
            for own, found in zip(choices, legal, strict=True)
            if not found
            for edit in own[start:end]
        }
    ):
        outcomes = run_trials(judge, [Trial(edit) for edit in edits], nearby)
        passed = {edit for edit, outcome in zip(edits, outcomes, strict=True) if outcome.is_harmless}
        legal = [
            found or next((edit for edit in own[start:end] if edit in passed), None)
            for own, found in zip(choices, legal, strict=True)
        ]
        start, end = end, end * WIDENING
    return legal


def _swap(case: Case, found: PassedOver | Overruled, chosen: str) -> Edit:
    return swap_of(case, found.day, found.employee, chosen)


def passed_over_document(case: Case, found: PassedOver, standings: Mapping[Pair, Standing]) -> Document:
    people = {"employee": case.names.person(found.employee), "chosen": case.names.person(found.chosen)}
    figures = _figures(
        case, found, standings[found.employee, found.duty], standings[found.chosen, found.duty]
    )
    return _document(case, found, phrase(found.rule, **people, duty=case.names.duty(found.duty)) | figures)


def spared_documents(case: Case, review: Review) -> list[Document]:
    """For each rule, day and person who is off: the burden that they could best take from someone."""

    def saving(found: PassedOver) -> int:
        more, less = (review.standings[key, found.duty].penalty for key in (found.chosen, found.employee))
        return more - less

    best = {found[:3]: found for found in sorted(review.spared, key=lambda row: (row.day, saving(row)))}
    documents = []
    for found in best.values():
        if burden := burden_parts(case, found.rule, found.chosen, found.duty):
            parts = phrase("spared", burden=burden, employee=case.names.person(found.employee))
            documents.append(_document(case, found, parts))
    return documents


def _document(case: Case, found: PassedOver, parts: Parts) -> Document:
    heavy = [seat for seat in found.duty if case.problem.skills[seat[1]].heavy]
    shift, skill = heavy[0] if found.rule == "turnover" and heavy else found.duty[0]
    return {
        "rule": found.rule,
        "severity": "preference",
        "employees": [found.employee, found.chosen],
        "day": found.day.isoformat(),
        "shift": shift,
        "shifts": list(dict(found.duty)),
        "skill": skill,
        **worded(parts),
        "causes": [],
        "suggestions": [],
    }


def overruled_documents(case: Case, overruled: list[Overruled]) -> list[Document]:
    """One for each day and pair of preferences."""
    groups: defaultdict[tuple[date, str, str], list[str]] = defaultdict(list)
    for found in overruled:
        groups[found.day, found.rule, found.by].append(found.employee)
    return [
        {
            "rule": rule,
            "by": by,
            "day": day.isoformat(),
            "employees": people,
            **worded(
                phrase(
                    "overruled",
                    day=day.isoformat(),
                    employees=case.names.people(people),
                    claim=phrase_for("claim", rule, case),
                    reason=phrase_for("reason", by, case),
                )
            ),
        }
        for (day, rule, by), people in sorted(groups.items())
    ]


def _figures(case: Case, found: PassedOver, passed: Standing, chosen: Standing) -> Parts:
    people = [case.problem.employees[key] for key in (found.employee, found.chosen)]
    policy = case.problem.policy_on(found.day)
    if found.rule == "overtime":
        return {"hours": hours(passed.overtime_minutes), "chosen_hours": hours(chosen.overtime_minutes)}
    if found.rule == "turnover":
        own = {"day": str(passed.last_turn)} if passed.last_turn else phrase("turnover.never")
        return own | {"chosen_day": str(chosen.last_turn)}
    if found.rule == "fairness":
        scaled = any(person.regular_on(found.day) != policy.regular_weekly_minutes for person in people)
        return phrase(
            "fairness.scaled" if scaled else "fairness",
            hours=hours(passed.scaled_minutes),
            chosen_hours=hours(chosen.scaled_minutes),
            gap_hours=hours(policy.fair_gap_minutes),
        )
    if found.rule == "crucial":
        return {"skills": passed.crucial_skills, "chosen_skills": chosen.crucial_skills}
    return phrase("preference", rule=rule_name(case, found.rule))
