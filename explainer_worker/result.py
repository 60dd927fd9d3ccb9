"""The findings, the figures and the solver's draft as one document."""

from explainer_worker.case import Case
from explainer_worker.findings.staffing import staffing_documents, staffing_notices
from explainer_worker.findings.stages import DailyFindings, HardFindings
from explainer_worker.summary import summarise
from explainer_worker.wording.rules import preference_title
from shared.documents import Document
from shared.domain.totals import totals
from shared.wording.phrases import Parts, phrase, sentence


def result_document(
    case: Case,
    hard: HardFindings,
    daily: DailyFindings,
    soft: list[Document],
    remarks: list[Parts],
    draft: Document,
) -> Document:
    figures = totals(*case.narrowed(set(case.days)))
    complete = not hard.violations and not daily.open_seats
    level = "relaxed" if daily.passed_over else "prioritized" if daily.overruled else "strict"
    staffing, violations = staffing_documents(case), hard.violations + soft
    notices = list(staffing_notices(case, staffing, daily.open_seats))
    if draft.get("stopped"):
        notices.append(phrase(f"notice.{draft['stopped']}"))
    if level == "relaxed":
        notices.append(phrase("notice.relaxed", count=len(daily.passed_over)))
    elif level == "prioritized":
        rules = [preference_title(case, rule) for rule, _ in case.facts.preferences(case.days[0])]
        notices.append(phrase("notice.prioritized", rules=rules))
    return {
        "status": "complete" if complete else "incomplete",
        "preferences": level,
        "proven": complete and not figures["overtime_hours"],
        "staffing": staffing,
        "summary": summarise(case, staffing, violations, daily.open_seats, daily.overruled),
        "assignments": [row._asdict() for row in case.plan],
        "open_seats": daily.open_seats,
        "violations": violations,
        "overruled": daily.overruled,
        "shortages": daily.shortages,
        "pin_conflicts": hard.pin_conflicts,
        **draft,
        "notices": [*map(sentence, notices + remarks), *draft.get("notices", [])],
        "totals": figures | draft.get("totals", {}),
    }
