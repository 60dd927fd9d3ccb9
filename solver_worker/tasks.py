"""The solver's Celery tasks: a whole job, and a hand with another worker's pieces."""

from contextlib import nullcontext
from functools import partial

from shared.asp.door import running_on
from shared.documents import Document
from shared.garbage import collect_seldom
from shared.queue.order_watch import OrderWatch
from shared.queue.orders import Order
from shared.queue.packing import unpack
from shared.queue.redis_pieces import RedisSpread, add_help_task
from shared.queue.worker import Worker
from shared.schemas.request import build_request
from shared.watch import Watch
from solver_worker.groundings import SharedGroundings, refuse_foreign_directives
from solver_worker.jobs import run_piece, run_solver

# Up to so many days, a problem's groundings are too few to share.
WEEK_DAYS = 7


def add_tasks(worker: Worker) -> None:
    collect_seldom()

    @worker.app.task(name=worker.queue.task)
    def solve(ticket: str) -> None:
        worker.carry_out(ticket, partial(_solve, worker))

    add_help_task(worker, _run_others_piece)


def _run_others_piece(piece: Document, watch: Watch) -> Document:
    refuse_foreign_directives(piece)
    return run_piece(piece, watch)


def _solve(worker: Worker, order: Order, watch: OrderWatch) -> Document:
    def run_own_piece(piece: Document, piece_watch: Watch) -> Document:
        # This worker begins with the slowest scenario, so those that finish early can help with its weeks.
        return run_piece(piece, piece_watch, spread)

    spread, request = RedisSpread(worker, run_own_piece, order), build_request(unpack(order.request))
    shares_groundings = len(request.problem.days) > WEEK_DAYS and spread.has_help()
    with running_on(SharedGroundings(spread)) if shares_groundings else nullcontext():
        draft = run_solver(request, watch, spread)
    # The solver cannot tell the worker's time limit from a user's cancel.
    return draft | {"stopped": "time_limit"} if watch.out_of_time else draft
