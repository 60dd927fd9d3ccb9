"""The explainer's Celery task."""

from explainer_worker.jobs import run_explainer
from shared.documents import Document
from shared.queue.order_watch import OrderWatch
from shared.queue.orders import Order
from shared.queue.packing import unpack
from shared.queue.worker import Worker
from shared.schemas.request import build_request


def add_tasks(worker: Worker) -> None:
    @worker.app.task(name=worker.queue.task)
    def explain(ticket: str) -> None:
        worker.carry_out(ticket, _explain)


def _explain(order: Order, watch: OrderWatch) -> Document:
    draft = unpack(order.draft) if order.draft else None
    return run_explainer(build_request(unpack(order.request)), watch, draft)
