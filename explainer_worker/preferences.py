"""Who was passed over, and where one preference gave way to another."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import date
from typing import TypeVar

from explainer_worker.case import Case
from explainer_worker.judge import Judge, Pair
from explainer_worker.repairs.edits import Edit, Move
from explainer_worker.repairs.trials import Trial, run_trials
from explainer_worker.wording.phrases import Parts, phrase, worded
from explainer_worker.wording.suggestions import suggestion_document
from shared.asp.review import Overruled, PassedOver, Standing
from shared.documents import Document
from shared.domain.clock import hours

Finding = TypeVar("Finding", PassedOver, Overruled)
# Each round tries this many times more rivals than the last.
WIDENING = 4


def with_legal_swap(judge: Judge, found: Sequence[Finding], nearby: bool = True) -> list[Finding]:
    """Each finding once. The rules name a swap that each person's own rules allow; a site's may yet forbid it."""
    case = judge.case
    if not case.site_messages:
        return sorted(found, key=lambda row: row.day)
    rivals: defaultdict[object, list[Finding]] = defaultdict(list)
    for row in found:
        rivals[row._replace(chosen="", duty=())].append(row)
    waiting, upheld, width = list(rivals.values()), [], 1
    while waiting:
        edits = list({_swap(case, row): None for rows in waiting for row in rows[:width]})
        outcomes = dict(zip(edits, run_trials(judge, [Trial(edit) for edit in edits], nearby), strict=True))
        legal = [
            next((row for row in rows[:width] if not outcomes[_swap(case, row)].breaks), None)
            for rows in waiting
        ]
        upheld += [row for row in legal if row]
        waiting = [rows[width:] for rows, row in zip(waiting, legal, strict=True) if not row and rows[width:]]
        width *= WIDENING
    return sorted(upheld, key=lambda row: (row.day, row))


def _swap(case: Case, found: PassedOver | Overruled) -> Edit:
    person, chosen, day = found.employee, found.chosen, found.day
    return Move(person, day, case.duty(chosen, day)), Move(chosen, day, case.duty(person, day))


def passed_over_document(case: Case, found: PassedOver, standings: Mapping[Pair, Standing]) -> Document:
    """The rules find a person passed over only where the swap is legal, so it is the checked repair."""
    heavy = [seat for seat in found.duty if case.problem.skills[seat[1]].heavy]
    shift, skill = heavy[0] if found.rule == "turnover" else found.duty[0]
    people = {"employee": case.names.person(found.employee), "chosen": case.names.person(found.chosen)}
    figures = _figures(
        case, found, standings[found.employee, found.duty], standings[found.chosen, found.duty]
    )
    return {
        "rule": found.rule,
        "severity": "preference",
        "employees": [found.employee, found.chosen],
        "day": found.day.isoformat(),
        "shift": shift,
        "shifts": list(dict(found.duty)),
        "skill": skill,
        **worded(phrase(found.rule, **people, duty=case.names.duty(found.duty)) | figures),
        "causes": [],
        "suggestions": [suggestion_document(case, _swap(case, found))],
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
                phrase(f"overruled.{rule}.{by}", day=day.isoformat(), employees=case.names.people(people))
            ),
        }
        for (day, rule, by), people in sorted(groups.items())
    ]


def _figures(case: Case, found: PassedOver, passed: Standing, chosen: Standing) -> Parts:
    people = [case.problem.employees[key] for key in (found.employee, found.chosen)]
    policy = case.problem.policy
    if found.rule == "overtime":
        return {"hours": hours(passed.overtime_minutes), "chosen_hours": hours(chosen.overtime_minutes)}
    if found.rule == "turnover":
        own = {"day": str(passed.last_turn)} if passed.last_turn else phrase("turnover.never")
        return own | {"chosen_day": str(chosen.last_turn)}
    if found.rule == "fairness":
        scaled = any(person.regular_minutes != policy.regular_weekly_minutes for person in people)
        return phrase(
            "fairness.scaled" if scaled else "fairness",
            hours=hours(passed.scaled_minutes),
            chosen_hours=hours(chosen.scaled_minutes),
            gap_hours=hours(policy.fair_gap_minutes),
        )
    return {"skills": passed.crucial_skills, "chosen_skills": chosen.crucial_skills}
