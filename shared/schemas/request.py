"""What a job is asked to do. The gateway, the workers and the command line all read it here."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import Any

from marshmallow import fields, validate

from shared import limits
from shared.documents import Document
from shared.domain.problem import Assignment, Problem
from shared.errors import InputError
from shared.language import tr
from shared.schemas.fields import Day, Flag, Id, Rows, StrictSchema
from shared.schemas.problem import PlanSchema, ProblemSchema
from shared.schemas.reading import build_problem, each_row, read_absences, read_assignments, require_known
from shared.schemas.scenarios import check_runs, scenario_documents
from shared.schemas.shape import shaped

SOLVER_KINDS = ("solve", "simulate")
EXPLAINER_KINDS = ("check", "candidates")


class SeatSchema(StrictSchema):
    shift = Id(required=True)
    skill = Id(
        allow_none=True, metadata={"description": "Without it: who is free for any role of the shift."}
    )
    employee = Id(allow_none=True, metadata={"description": "Who has the seat now, and would give it up."})
    free_only = Flag(metadata={"description": "Leave out the barred, who are most of a large terminal."})


class RequestSchema(StrictSchema):
    kind = fields.String(required=True, validate=validate.OneOf(SOLVER_KINDS + EXPLAINER_KINDS))
    problem = fields.Nested(ProblemSchema, required=True)
    plan = fields.Nested(PlanSchema, allow_none=True, metadata={"description": "For check and candidates."})
    seat = fields.Nested(SeatSchema, metadata={"description": "For candidates."})
    days = Rows(Day(), limits.DAYS, metadata={"description": "For check: explain these days alone."})
    hard_only = Flag(metadata={"description": "Give the hard rules' verdict, and explain nothing."})


@dataclass(frozen=True)
class Seat:
    shift: str
    skill: str | None = None
    employee: str | None = None
    free_only: bool = False


@dataclass(frozen=True)
class Request:
    """`document` is the problem as it was written, for work that is sent on."""

    kind: str
    document: Document
    problem: Problem
    plan: list[Assignment]
    seat: Seat | None
    days: frozenset[date] | None
    hard_only: bool = False


def read_request(document: Any) -> Request:
    """Validate everything that can be known without the rules. Raises InputError."""
    request = shaped(RequestSchema(), document)
    built = build_request(request)
    if built.kind == "simulate":
        check_runs(built.document, built.problem)
        scenario_documents(built.document)
        requests = built.document.get("leave_requests", [])
        read_absences("leave_requests", requests, built.problem.zone, built.problem.employees)
    return built


def build_request(request: Document, build: Callable[[Document], Problem] = build_problem) -> Request:
    """Like `read_request`, for a request that has passed it before."""
    kind, plan = request["kind"], request.get("plan")
    if kind == "check" and plan is None:
        raise InputError(tr("plan: is required for a check"))
    if kind in SOLVER_KINDS and plan is not None:
        raise InputError(
            tr("plan: is not for {kind}; to start from a plan, give it as problem.previous", kind=kind)
        )
    if kind == "candidates" and request.get("hard_only"):
        raise InputError(tr("hard_only: is not for candidates"))
    if kind == "candidates" and "seat" not in request:
        raise InputError(tr("seat: is required for candidates"))
    problem = build(request["problem"])
    rows = read_assignments("plan.assignments", plan["assignments"] if plan else [], problem)
    seat = _seat(problem, request["seat"]) if "seat" in request else None
    days = frozenset(each_row("days", request["days"], date.fromisoformat)) if "days" in request else None
    return Request(kind, request["problem"], problem, rows, seat, days, request.get("hard_only", False))


def _seat(problem: Problem, row: Document) -> Seat:
    seat = Seat(**row)
    try:
        require_known("shift", [seat.shift], problem.shifts)
        require_known("skill", [seat.skill], problem.skills)
        require_known("employee", [seat.employee], problem.employees)
    except ValueError as error:
        raise InputError(f"seat: {error}") from None
    return seat
