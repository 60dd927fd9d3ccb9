"""The solver's answer, which the explainer completes to a result."""

from shared.documents import Document
from shared.domain.clock import hours
from shared.domain.problem import Problem
from solver_worker.changes import changes
from solver_worker.planner import Outcome


def draft_of(problem: Problem, outcome: Outcome) -> Document:
    order = {shift: place for place, shift in enumerate(problem.shifts)}
    rows = sorted(outcome.plan, key=lambda row: (order[row.shift], row.skill, row.employee))
    bound = outcome.bound
    draft: Document = {
        "assignments": [row._asdict() for row in rows],
        "proven": outcome.proven,
        "bound": bound and {"open_seats": bound.open_seats, "overtime_hours": hours(bound.overtime)},
        "stopped": outcome.stopped,
    }
    if problem.previous:
        draft["changes"] = changes(problem, rows)
    return draft
