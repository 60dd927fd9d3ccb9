"""The explainer's Celery tasks: a whole job, and a hand with another worker's weeks."""

from functools import partial

from explainer_worker.jobs import run_explainer, run_piece
from shared.documents import Document
from shared.garbage import collect_seldom
from shared.queue.names import LONG
from shared.queue.order_watch import OrderWatch
from shared.queue.orders import Order
from shared.queue.packing import unpack
from shared.queue.redis_pieces import RedisSpread, add_help_task
from shared.queue.worker import Worker
from shared.schemas.request import build_request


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
    return run_explainer(build_request(unpack(order.request)), watch, draft, shared)
