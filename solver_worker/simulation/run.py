"""A simulation: the baseline and its scenarios first, then all that is measured against the baseline."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from shared.documents import Document
from shared.domain.problem import Assignment, Problem
from shared.language import tr, trn
from shared.pieces import Spread, slowest_first
from shared.schemas.request import Request
from shared.schemas.scenarios import scenario_documents
from shared.watch import Stretch
from solver_worker.deadline import Deadline
from solver_worker.draft import draft_of
from solver_worker.planner import build_plan
from solver_worker.simulation.advice import advise
from solver_worker.simulation.leave import verdicts
from solver_worker.simulation.notice import history_notices, plan_with_notice
from solver_worker.simulation.ranges import uncertain_runs
from solver_worker.simulation.report import report, simulated_totals
from solver_worker.simulation.trials import earlier_notice

# For the progress bar: how long each study takes, beside planning the period once.
NOTICE_EFFORT, ADVICE_EFFORT = 3, 8


def simulate(request: Request, deadline: Deadline, spread: Spread, in_turn: Spread) -> Document:
    document, options = request.document, request.problem.options
    runs = document.get("uncertainty", {}).get("runs", 0)
    efforts = [
        1 + len(document.get("scenarios", [])),
        runs,
        NOTICE_EFFORT * (options.notice_days is not None),
        ADVICE_EFFORT * options.advise,
    ]

    def step(number: int) -> Deadline:
        start, end = (sum(efforts[:done]) / sum(efforts) for done in (number, number + 1))
        return Deadline(Stretch(deadline.watch, start, end), deadline.until)

    result = _with_scenarios(request, step(0), spread, in_turn)
    studies: list[Callable[[Deadline, Spread], Document]] = [
        partial(uncertain_runs, document, result["assignments"]),
        partial(earlier_notice, document, result["totals"]),
        partial(advise, document, request.problem, result),
    ]
    for number, study in enumerate(studies, 1):
        if efforts[number]:
            result |= study(step(number), spread)
    if notices := history_notices(request.problem):
        result |= {"too_little_history": True, "notices": notices}
    if any(efforts[1:]) and deadline.cancelled():
        result |= {"stopped": deadline.stopped, "notices": _left_out(result) + notices}
    return result


def _with_scenarios(request: Request, deadline: Deadline, spread: Spread, in_turn: Spread) -> Document:
    document = request.document
    variants = scenario_documents(document)
    if not variants:
        leave = document.get("leave_requests", [])
        return run_variant(request.problem, leave, deadline, spread, in_turn) | {"scenarios": []}
    problems = [document, *variants]
    pieces = [{"task": "variant", "problem": each, "until": deadline.until} for each in problems]
    # Pieces keep the time limit themselves. Told of it through the watch, they would take it for a cancel.
    answers = slowest_first(
        spread, pieces, list(map(_effort, problems)), deadline.watch, tr("Planning the scenarios")
    )
    baseline, *drafts = answers
    return baseline | {
        "scenarios": [
            {"name": scenario["name"], "totals": draft["totals"], "report": draft["report"]}
            for scenario, draft in zip(document["scenarios"], drafts, strict=True)
        ],
        "stopped": next(filter(None, (answer["stopped"] for answer in answers)), None),
    }


def run_variant(
    problem: Problem, requests: list[Document], deadline: Deadline, spread: Spread, in_turn: Spread
) -> Document:
    """The draft of the baseline or of one scenario, with its report and its verdicts on leave."""
    share = 0.7 if requests else 1.0
    planning = Deadline(Stretch(deadline.watch, 0, share), deadline.until)
    draft = draft_of(problem, plan_with_notice(problem, planning, spread))
    plan = judged_on = [Assignment(**row) for row in draft["assignments"]]
    judging = Deadline(Stretch(deadline.watch, share, 1), deadline.until)
    if requests and problem.options.notice_days is not None:
        # Mending sees whole weeks. The seats that this alone fills must not hide those that leave opens.
        silent = Deadline(Stretch(deadline.watch, share, share), deadline.until)
        judged_on = build_plan(replace(problem, previous=tuple(plan)), silent, spread).plan
    return draft | {
        "totals": simulated_totals(problem, plan),
        "report": report(problem, plan),
        "leave_requests": verdicts(problem, judged_on, requests, judging, in_turn),
        "stopped": judging.stopped or draft["stopped"],
    }


def _effort(document: Document) -> tuple[int, float]:
    """Leave requests take a replan each, and a tight staff takes more looking ahead than an ample one."""
    seats = sum(sum(shift["needs"].values()) for shift in document["shifts"])
    return len(document.get("leave_requests", [])), seats / max(1, len(document["employees"]))


def _left_out(result: Document) -> list[str]:
    """What a stop has cost the studies."""
    notices = []
    if len(result.get("runs", [])) < result.get("runs_asked", 0):
        ended, asked = len(result["runs"]), result["runs_asked"]
        notices.append(
            trn(
                "{count} of the {asked} runs had ended, and the ranges rest on that one.",
                "{count} of the {asked} runs had ended, and the ranges rest on those.",
                ended,
                asked=asked,
            )
            if ended
            else tr("0 of the {asked} runs had ended.", asked=asked)
        )
    if "advice" in result or "earlier_notice" in result:
        notices.append(tr("Savings that had not been planned to the end are left out."))
    return notices
