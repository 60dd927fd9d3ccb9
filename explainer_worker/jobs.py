"""The explainer's work: from a request, and the solver's draft if there is one, to the result."""

from explainer_worker.candidates import candidates_document
from explainer_worker.case import Case
from explainer_worker.findings import Findings, find, verdicts
from explainer_worker.staffing import staffing_documents, staffing_notices
from explainer_worker.summary import summarise
from explainer_worker.wording.phrases import phrase, sentence
from shared.documents import Document
from shared.domain.problem import Assignment
from shared.domain.totals import totals
from shared.schemas.request import Request
from shared.watch import Watch


def run_explainer(request: Request, watch: Watch, draft: Document | None = None) -> Document:
    """Once `watch` is cancelled the verdict is still whole, but little is explained."""
    if request.kind == "candidates" and request.seat is not None:
        day = request.problem.shifts[request.seat.shift].span.day
        return candidates_document(Case(request.problem, request.plan, {day}), request.seat)
    if draft is None:
        case = Case(request.problem, request.plan, request.days)
    else:
        case = Case(request.problem, [Assignment(**row) for row in draft["assignments"]], None)
    return _result(case, verdicts(case) if request.hard_only else find(case, watch), draft or {})


def _result(case: Case, found: Findings, draft: Document) -> Document:
    figures = totals(*case.narrowed(set(case.days)))
    complete = not found.hard and not found.open_seats
    level = "relaxed" if found.passed_over else "prioritized" if found.overruled else "strict"
    staffing = staffing_documents(case)
    notices = list(staffing_notices(case, staffing, found.open_seats))
    if draft.get("stopped"):
        notices.append(phrase(f"notice.{draft['stopped']}"))
    if level != "strict" and found.has_preferences:
        notices.append(phrase(f"notice.{level}", count=len(found.passed_over)))
    violations = found.hard + found.passed_over
    return {
        "status": "complete" if complete else "incomplete",
        "preferences": level if found.has_preferences else None,
        "proven": complete and not figures["overtime_hours"],
        "staffing": staffing,
        "summary": summarise(staffing, violations, found.open_seats, found.overruled),
        "assignments": [row._asdict() for row in case.plan],
        "open_seats": found.open_seats,
        "violations": violations,
        "overruled": found.overruled,
        "shortages": found.shortages,
        "pin_conflicts": found.pin_conflicts,
        **draft,
        "notices": [*map(sentence, notices + found.notices), *draft.get("notices", [])],
        "totals": figures | draft.get("totals", {}),
    }
