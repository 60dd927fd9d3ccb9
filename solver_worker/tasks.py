"""The solver's Celery tasks: a whole job, and a hand with another worker's pieces."""

from functools import partial

from shared.documents import Document
from shared.queue.order_watch import OrderWatch
from shared.queue.orders import Order
from shared.queue.packing import unpack
from shared.queue.redis_pieces import RedisSpread, add_help_task
from shared.queue.worker import Worker
from shared.schemas.request import build_request
from shared.watch import Watch
from solver_worker.jobs import run_piece, run_solver


def add_tasks(worker: Worker) -> None:
    @worker.app.task(name=worker.queue.task)
    def solve(ticket: str) -> None:
        worker.carry_out(ticket, partial(_solve, worker))

    add_help_task(worker, run_piece)


def _solve(worker: Worker, order: Order, watch: OrderWatch) -> Document:
    def run_own_piece(piece: Document, piece_watch: Watch) -> Document:
        # This worker begins with the slowest scenario, so those that finish early can help with its weeks.
        return run_piece(piece, piece_watch, spread)

    spread = RedisSpread(worker, run_own_piece, order)
    draft = run_solver(build_request(unpack(order.request)), watch, spread)
    # The solver cannot tell the worker's time limit from a user's cancel.
    return draft | {"stopped": "time_limit"} if watch.out_of_time else draft
