"""The findings, the figures and the solver's draft as one document."""

from explainer_worker.case import Case
from explainer_worker.findings import DailyFindings, HardFindings
from explainer_worker.staffing import staffing_documents, staffing_notices
from explainer_worker.summary import summarise
from explainer_worker.wording.phrases import Parts, phrase, sentence
from shared.documents import Document
from shared.domain.totals import totals


def result_document(
    case: Case, hard: HardFindings, daily: DailyFindings, omissions: list[Parts], draft: Document
) -> Document:
    figures = totals(*case.narrowed(set(case.days)))
    complete = not hard.violations and not daily.open_seats
    level = "relaxed" if daily.soft else "prioritized" if daily.overruled else "strict"
    staffing, violations = staffing_documents(case), hard.violations + daily.soft
    notices = list(staffing_notices(case, staffing, daily.open_seats))
    if draft.get("stopped"):
        notices.append(phrase(f"notice.{draft['stopped']}"))
    if level != "strict":
        notices.append(phrase(f"notice.{level}", count=len(daily.soft)))
    return {
        "status": "complete" if complete else "incomplete",
        "preferences": level,
        "proven": complete and not figures["overtime_hours"],
        "notices": [],
        "totals": figures,
        "staffing": staffing,
        "summary": summarise(staffing, violations, daily.open_seats, daily.overruled),
        "assignments": [row._asdict() for row in case.plan],
        "open_seats": daily.open_seats,
        "violations": violations,
        "overruled": daily.overruled,
        "shortages": daily.shortages,
        "pin_conflicts": hard.pin_conflicts,
        **draft,
    } | {
        "notices": [*map(sentence, notices + omissions), *draft.get("notices", [])],
        "totals": figures | draft.get("totals", {}),
    }
