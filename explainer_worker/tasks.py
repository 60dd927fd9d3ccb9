"""The explainer's Celery tasks: a whole job, and a hand with another worker's weeks."""

from functools import partial

from explainer_worker.jobs import run_explainer, run_piece
from shared.documents import Document
from shared.domain.problem import Problem
from shared.forecast import anticipated
from shared.garbage import collect_seldom
from shared.queue.names import LONG
from shared.queue.order_watch import OrderWatch
from shared.queue.orders import Order
from shared.queue.packing import unpack
from shared.queue.redis_pieces import RedisSpread, add_help_task
from shared.queue.worker import Worker
from shared.recent import Recent
from shared.schemas.reading import build_problem
from shared.schemas.request import build_request

_problems = Recent[Problem](3)


def add_tasks(worker: Worker) -> None:
    collect_seldom()

    @worker.app.task(name=worker.queue.task)
    def explain(ticket: str) -> None:
        worker.carry_out(ticket, partial(_explain, worker))

    add_help_task(worker, run_piece)


def _explain(worker: Worker, order: Order, watch: OrderWatch) -> Document:
    draft = unpack(order.draft) if order.draft else None
    spread = RedisSpread(worker, run_piece, order)
    # Each piece reads the problem anew, which is worth it only if others take some.
    shared = spread if worker.queue.lane == LONG and spread.has_help() else None
    request = unpack(order.request)
    is_question = worker.queue.lane != LONG and draft is None and not request.get("hard_only")
    return run_explainer(
        build_request(request, _asked_about if is_question else build_problem), watch, draft, shared
    )


def _asked_about(document: Document) -> Problem:
    """From one edit to the next only the plan changes, so the problem is read and forecast once."""
    return _problems.answer(document, lambda: anticipated(build_problem(document)))
