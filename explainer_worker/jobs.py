"""The explainer's work: from a request, and the solver's draft if there is one, to the result."""

from datetime import date
from itertools import chain, groupby, pairwise

from explainer_worker.asking.judge import Judge
from explainer_worker.asking.openings import Openings
from explainer_worker.candidates.weighing import candidates_document
from explainer_worker.case import Case
from explainer_worker.findings.anticipation import anticipation_notices
from explainer_worker.findings.breach_rows import read_breach
from explainer_worker.findings.soft import find_soft
from explainer_worker.findings.stages import DailyFindings, find_daily, find_hard, omissions, verdicts
from explainer_worker.result import result_document
from shared.documents import Document
from shared.domain.clock import monday_of
from shared.domain.problem import Assignment
from shared.forecast import TOO_LITTLE_HISTORY, anticipated, lacks_history
from shared.language import speaking, tr
from shared.pieces import Spread
from shared.schemas.reading import build_problem
from shared.schemas.request import Request
from shared.watch import Stretch, Watch

DAILY_SHARE = 0.85
# Each piece reads the whole problem again, which costs as much as explaining a calm week.
MOST_PIECES = 4


def run_explainer(
    request: Request, watch: Watch, draft: Document | None = None, spread: Spread | None = None
) -> Document:
    """Once `watch` is cancelled the verdict is still whole, but little is explained.

    `spread` lets others explain some of the weeks. The result is the same.
    """
    with speaking(request.problem.options.language):
        return _explained(request, watch, draft, spread)


def _explained(request: Request, watch: Watch, draft: Document | None, spread: Spread | None) -> Document:
    # Each day of a simulation with short notice had a forecast of its own.
    is_blind = request.kind == "simulate" and request.problem.options.notice_days is not None
    needs_forecast = not (request.hard_only or is_blind or request.problem.forecast)
    problem = anticipated(request.problem) if needs_forecast else request.problem
    if request.kind == "candidates" and request.seat is not None:
        day = problem.shifts[request.seat.shift].span.day
        return candidates_document(Case(problem, request.plan, {day}), request.seat)
    if draft is None:
        case = Case(problem, request.plan, request.days)
        draft = {"notices": [tr(TOO_LITTLE_HISTORY)] if lacks_history(problem) else []}
    else:
        plan = [Assignment(**row) for row in draft["assignments"]]
        case = Case(problem, plan, None, is_solved=not draft.get("stopped"))
    judge = Judge(case)
    if request.hard_only:
        return result_document(case, *verdicts(judge), [], [], draft) | {"preferences": None}

    openings, by_day = Openings(judge), Stretch(watch, 0, DAILY_SHARE)
    if spread is None or len({*map(monday_of, case.days)}) < 2:
        daily = find_daily(judge, openings, case.days, by_day)
    else:
        daily = DailyFindings.joined(spread(_pieces(request, case), by_day, tr("explaining the plan")))
    hard = find_hard(judge, openings, map(read_breach, daily.hard_breaches), Stretch(watch, DAILY_SHARE, 1))
    soft = find_soft(judge, openings, daily, weigh=not case.is_solved and not watch.cancelled())
    notices = omissions(case, hard, daily, watch.cancelled()) + soft.notices + anticipation_notices(case)
    return result_document(case, hard, daily, soft.violations, notices, draft)


def run_piece(piece: Document, watch: Watch) -> Document:
    """The findings of a run of weeks."""
    days, own_days = ([date.fromisoformat(day) for day in piece[key]] for key in ("days", "own_days"))
    plan = [Assignment(*row) for row in piece["plan"]]
    problem = build_problem(piece["problem"])
    judge = Judge(
        Case(anticipated(problem) if piece["has_forecast"] else problem, plan, set(days), piece["is_solved"])
    )
    with speaking(problem.options.language):
        return vars(find_daily(judge, Openings(judge), own_days, watch))


def _pieces(request: Request, case: Case) -> list[Document]:
    whole = {
        "task": "explain",
        "problem": request.document,
        "plan": [list(row) for row in case.plan],
        "days": [day.isoformat() for day in case.days],
        "has_forecast": bool(case.problem.forecast),
        "is_solved": case.is_solved,
    }
    weeks = [[day.isoformat() for day in week] for _, week in groupby(case.days, monday_of)]
    count = min(MOST_PIECES, len(weeks))
    cuts = [number * len(weeks) // count for number in range(count + 1)]
    return [whole | {"own_days": list(chain(*weeks[start:end]))} for start, end in pairwise(cuts)]
