"""What the solver does for a job. The Celery tasks and the command line both call this."""

import time
from collections.abc import Sequence

from shared.documents import Document
from shared.forecast import TOO_LITTLE_HISTORY, anticipated, lacks_history
from shared.language import language_of, speaking, tr
from shared.pieces import Spread, one_by_one
from shared.schemas.reading import build_problem
from shared.schemas.request import Request
from shared.watch import Watch
from solver_worker import groundings
from solver_worker.deadline import Deadline
from solver_worker.draft import draft_of
from solver_worker.look_ahead.windows import run_week
from solver_worker.planner import build_plan
from solver_worker.simulation.run import run_variant, simulate
from solver_worker.simulation.runs import run_figures
from solver_worker.simulation.trials import run_trial


def run_solver(request: Request, watch: Watch, spread: Spread | None = None) -> Document:
    """The draft for a solve or a simulation. Cancelled or out of time, it is the best so far."""
    with speaking(request.problem.options.language):
        return _draft(request, watch, spread)


def _draft(request: Request, watch: Watch, spread: Spread | None) -> Document:
    deadline = Deadline(watch, time.time() + request.problem.options.time_limit_seconds)
    if request.kind == "simulate":
        return simulate(request, deadline, spread or in_turn, in_turn)
    problem = anticipated(request.problem)
    outcome = build_plan(problem, deadline, spread or in_turn, polish=not request.hard_only)
    draft = draft_of(request.problem, outcome)
    return draft | {"notices": [tr(TOO_LITTLE_HISTORY)]} if lacks_history(request.problem) else draft


def run_piece(piece: Document, watch: Watch, spread: Spread | None = None) -> Document:
    """`spread` is for the piece's own pieces: a scenario's weeks."""
    if piece["task"] == "week":
        return run_week(piece, watch)
    if piece["task"] == groundings.TASK:
        return groundings.run_grounding(piece)
    with speaking(language_of(piece["problem"])):
        return _simulated(piece, watch, spread)


def _simulated(piece: Document, watch: Watch, spread: Spread | None) -> Document:
    document, deadline = piece["problem"], Deadline(watch, piece["until"])
    if piece["task"] == "run":
        return run_figures(piece, deadline, in_turn)
    if piece["task"] == "trial":
        return run_trial(piece, deadline, spread or in_turn)
    return run_variant(
        build_problem(document), document.get("leave_requests", []), deadline, spread or in_turn, in_turn
    )


def in_turn(pieces: Sequence[Document], watch: Watch, stage: str) -> list[Document]:
    """The `Spread` that runs every piece in this process."""
    return one_by_one(run_piece)(pieces, watch, stage)
