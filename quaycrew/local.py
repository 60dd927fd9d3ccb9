"""Jobs that run in the calling thread. They start no process, and leave signals and logging alone."""

import json

from quaycrew.encoding import Given, OnProgress, encoded
from shared.documents import Document, parse_document
from shared.language import language_of, speaking, tr
from shared.watch import Stretch, Watch

SOLVING_SHARE = 0.85


def solve(problem: Given, *, on_progress: OnProgress | None = None) -> Document:
    """Build a plan and explain it. A plan with open seats is a result too: see its `status`."""
    return _run({"kind": "solve", "problem": problem}, on_progress)


def check(problem: Given, plan: Given) -> Document:
    """Say what a plan breaks and how to mend it. A plan is any document with `assignments`."""
    return _run({"kind": "check", "problem": problem, "plan": plan})


def candidates(problem: Given, plan: Given, seat: Given) -> Document:
    """Rank everyone for a seat: `{"shift", "skill"}`, with the `employee` who would give it up, if any."""
    return _run({"kind": "candidates", "problem": problem, "plan": plan, "seat": seat})


def simulate(problem: Given, *, on_progress: OnProgress | None = None) -> Document:
    """Plan the baseline and each of the problem's `scenarios`, and weigh its `leave_requests`."""
    return _run({"kind": "simulate", "problem": problem}, on_progress)


class _Reporter(Watch):
    def __init__(self, on_progress: OnProgress) -> None:
        self.on_progress, self.done = on_progress, 0.0

    def report(self, done: float, stage: str) -> None:
        self.done = max(self.done, float(done))
        self.on_progress(self.done, stage)


def _run(given: Given, on_progress: OnProgress | None = None) -> Document:
    # Imported late, so that a program that only talks to a gateway loads no solver.
    from explainer_worker.jobs import run_explainer
    from shared.schemas.request import SOLVER_KINDS, read_request

    with speaking(language_of(given["problem"])):
        request = read_request(parse_document(encoded(given), tr("the request")))
    watch, draft = _Reporter(on_progress) if on_progress else Watch(), None
    if request.kind in SOLVER_KINDS:
        from solver_worker.jobs import run_solver

        draft = run_solver(request, Stretch(watch, 0, SOLVING_SHARE))
    result = run_explainer(request, Stretch(watch, SOLVING_SHARE, 1), draft)
    # As it would come from a gateway: plain lists and numbers, and no part shared with another.
    return json.loads(json.dumps(result))
