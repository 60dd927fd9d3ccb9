"""A simulation: the baseline, its scenarios and the leave requests."""

from shared.documents import Document
from shared.domain.problem import Assignment
from shared.domain.totals import totals
from shared.schemas.reading import build_problem
from shared.schemas.request import Request
from shared.schemas.scenarios import scenario_documents
from shared.watch import Stretch
from solver_worker.deadline import Deadline
from solver_worker.draft import draft_of
from solver_worker.planner import build_plan
from solver_worker.simulation.leave import verdicts
from solver_worker.simulation.report import report
from solver_worker.spread import Spread


def simulate(request: Request, deadline: Deadline, spread: Spread, in_turn: Spread) -> Document:
    problem, document = request.problem, request.document
    requests = document.get("leave_requests", [])
    share = 0.7 if requests else 1.0
    planning = Deadline(Stretch(deadline.watch, 0, share), deadline.until)
    variants = scenario_documents(document)
    if variants:
        pieces = [
            {"task": "plan", "problem": each, "until": deadline.until} for each in [document, *variants]
        ]
        baseline, *drafts = spread(pieces, planning, "Planning the scenarios")
    else:
        baseline, drafts = draft_of(problem, build_plan(problem, planning, spread)), []

    scenarios = []
    for scenario, variant, draft in zip(document.get("scenarios", []), variants, drafts, strict=True):
        changed, plan = build_problem(variant), _plan_of(draft)
        scenarios.append(
            {"name": scenario["name"], "totals": totals(changed, plan), "report": report(changed, plan)}
        )
    judging = Deadline(Stretch(deadline.watch, share, 1), deadline.until)
    judged = verdicts(problem, _plan_of(baseline), requests, judging, in_turn)
    stops = [judging.stopped, *(draft["stopped"] for draft in [baseline, *drafts])]
    return baseline | {
        "report": report(problem, _plan_of(baseline)),
        "scenarios": scenarios,
        "leave_requests": judged,
        "stopped": next(filter(None, stops), None),
    }


def _plan_of(draft: Document) -> list[Assignment]:
    return [Assignment(**row) for row in draft["assignments"]]
