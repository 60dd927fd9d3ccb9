"""The explainer's work: from a request, and the solver's draft if there is one, to the result."""

from explainer_worker.candidates import candidates_document
from explainer_worker.case import Case
from explainer_worker.judge import Judge
from explainer_worker.open_seats import open_seat_documents, within_budget
from explainer_worker.preferences import overruled_documents, passed_over_document
from explainer_worker.summary import summarise
from explainer_worker.violations import gather, violation_document
from explainer_worker.wording.phrases import phrase, sentence
from shared.documents import Document
from shared.domain.problem import Assignment
from shared.domain.totals import totals
from shared.schemas.request import Request
from shared.watch import Watch


def run_explainer(request: Request, watch: Watch, draft: Document | None = None) -> Document:
    plan = request.plan if draft is None else [Assignment(**row) for row in draft["assignments"]]
    if request.kind == "candidates" and request.seat is not None:
        day = request.problem.shifts[request.seat.shift].span.day
        return candidates_document(Case(request.problem, plan, {day}), request.seat)
    case = Case(request.problem, plan, request.days if draft is None else None)
    judge = Judge(case)
    watch.report(0, "checking the plan")
    found = judge.review(case.days, preferences=True)
    hard = [violation_document(case, violation) for violation in gather(case, found.violations)]
    once = {row[:3]: row for row in found.passed_over}
    soft = [passed_over_document(case, row, found.standings) for row in once.values()]
    overruled = overruled_documents(case, found.overruled)
    open_seats = open_seat_documents(judge, within_budget(case))
    figures = totals(*case.narrowed(set(case.days)))
    complete = not hard and not open_seats
    level = "relaxed" if soft else "prioritized" if overruled else "strict"
    stopped = (draft or {}).get("stopped")
    notices = [phrase(f"notice.{stopped}")] if stopped else []
    notices += [phrase(f"notice.{level}", count=len(soft))] if level != "strict" else []
    return {
        "status": "complete" if complete else "incomplete",
        "preferences": level,
        "proven": complete and not figures["overtime_hours"],
        "notices": [sentence(notice) for notice in notices],
        "totals": figures,
        "summary": summarise(hard + soft, open_seats, overruled),
        "assignments": [row._asdict() for row in plan],
        "open_seats": open_seats,
        "violations": hard + soft,
        "overruled": overruled,
        "shortages": [],
        "pin_conflicts": [],
    } | (draft or {})
