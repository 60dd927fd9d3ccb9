"""A simulation: the baseline, its scenarios and the leave requests."""

from shared.documents import Document
from shared.domain.problem import Assignment, Problem
from shared.domain.totals import totals
from shared.pieces import Spread, slowest_first
from shared.schemas.reading import build_problem
from shared.schemas.request import Request
from shared.schemas.scenarios import scenario_documents
from shared.watch import Stretch
from solver_worker.deadline import Deadline
from solver_worker.draft import draft_of
from solver_worker.planner import build_plan
from solver_worker.simulation.leave import verdicts
from solver_worker.simulation.report import report


def simulate(request: Request, deadline: Deadline, spread: Spread, in_turn: Spread) -> Document:
    document = request.document
    variants = scenario_documents(document)
    if not variants:
        return run_variant(request.problem, document.get("leave_requests", []), deadline, spread, in_turn) | {
            "scenarios": []
        }
    problems = [document, *variants]
    pieces = [{"task": "variant", "problem": each, "until": deadline.until} for each in problems]
    # Pieces keep the time limit themselves. Told of it through the watch, they would take it for a cancel.
    answers = slowest_first(
        spread, pieces, list(map(_effort, problems)), deadline.watch, "Planning the scenarios"
    )
    baseline, *drafts = answers
    return baseline | {
        "scenarios": [
            {
                "name": scenario["name"],
                "totals": totals(build_problem(variant), _plan_of(draft)),
                "report": draft["report"],
            }
            for scenario, variant, draft in zip(document["scenarios"], variants, drafts, strict=True)
        ],
        "stopped": next(filter(None, (answer["stopped"] for answer in answers)), None),
    }


def run_variant(
    problem: Problem, requests: list[Document], deadline: Deadline, spread: Spread, in_turn: Spread
) -> Document:
    """The draft of the baseline or of one scenario, with its report and its verdicts on leave."""
    share = 0.7 if requests else 1.0
    planning = Deadline(Stretch(deadline.watch, 0, share), deadline.until)
    draft = draft_of(problem, build_plan(problem, planning, spread))
    judging = Deadline(Stretch(deadline.watch, share, 1), deadline.until)
    judged = verdicts(problem, _plan_of(draft), requests, judging, in_turn)
    return draft | {
        "report": report(problem, _plan_of(draft)),
        "leave_requests": judged,
        "stopped": judging.stopped or draft["stopped"],
    }


def _effort(document: Document) -> tuple[int, float]:
    """Leave requests take a replan each, and a tight staff takes more looking ahead than an ample one."""
    seats = sum(sum(shift["needs"].values()) for shift in document["shifts"])
    return len(document.get("leave_requests", [])), seats / max(1, len(document["employees"]))


def _plan_of(draft: Document) -> list[Assignment]:
    return [Assignment(**row) for row in draft["assignments"]]
