"""A worker: a Celery process on one queue, with one child that does the work."""

import logging
import multiprocessing
import os
import signal
import tempfile
import time
import uuid
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import billiard
from celery import Celery, signals
from celery.exceptions import CPendingDeprecationWarning, SecurityWarning
from celery.worker.consumer import Consumer
from celery.worker.state import maybe_shutdown
from redis import RedisError

from shared.documents import Document
from shared.errors import InputError
from shared.language import speaking, tr
from shared.queue.broker import connect, make_celery
from shared.queue.keeper import Keeper
from shared.queue.logs import start_logging
from shared.queue.memory import memory_cap
from shared.queue.names import SOLVER, Queue
from shared.queue.order_watch import OrderWatch
from shared.queue.orders import Order, Orders
from shared.queue.packing import pack
from shared.queue.settings import JobLimits
from shared.queue.slot import Slot

# clingo never frees its symbols, and Python seldom returns memory, so a child is replaced now and then.
TASKS_PER_CHILD = 2_000
KILOBYTES_PER_CHILD = 1024 * 1024
RETRY_SECONDS = 0.5
# A spawned child imports the solver first. Celery's own 4 s would kill it again and again on a busy machine.
CHILD_START_SECONDS = 120

T = TypeVar("T")
Work = Callable[[Order, OrderWatch], Document]
AddTasks = Callable[["Worker"], None]

log = logging.getLogger(__name__)


class Worker:
    def __init__(self, queue: Queue, redis_url: str, limits: JobLimits, slot: Slot | None = None) -> None:
        self.queue, self.redis_url, self.limits = queue, redis_url, limits
        self.app = make_celery(redis_url, _App)
        self.redis = connect(redis_url)
        self.orders = Orders(self.redis)
        self.slot = slot or Slot()

    def carry_out(self, ticket: str, work: Work) -> None:
        """Take the order unless another worker has, and leave on it the answer or the reason for none."""
        with self.slot.holding(ticket, ticket):
            order = _patiently(partial(self.orders.take, ticket, uuid.uuid4().hex))
            if order is None:
                return
            log.info("job=%s taken ticket=%s", order.job, ticket)
            started = time.monotonic()
            try:
                with memory_cap(self.limits.memory_mb):
                    answer = pack(work(order, OrderWatch(self.orders, ticket, self.limits.seconds)))
                hand_in = partial(self.orders.finish, ticket, answer)
                log.info("job=%s done seconds=%.3f", order.job, time.monotonic() - started)
            except Exception as error:
                with speaking(order.language):
                    hand_in = partial(self.orders.fail, ticket, self._reason(order, error))
            _patiently(hand_in)

    def serve(self, add_tasks: AddTasks) -> None:
        """Run until a signal says to stop."""
        self._prepare(add_tasks)
        self.app.recipe = (self.queue, self.redis_url, self.limits, self.slot, add_tasks)
        keeper = Keeper(self.redis, self.queue, self.slot, self.limits)

        def leave(*_: Any) -> None:
            # Celery would wait for the job, which can take an hour. Its record lets another worker run it.
            log.info("stopping")
            keeper.leave()
            os._exit(0)

        def on_ready(**_: Any) -> None:
            signal.signal(signal.SIGTERM, leave)
            signal.signal(signal.SIGINT, leave)
            keeper.start()
            log.info("ready on %s", self.queue)

        signals.worker_ready.connect(on_ready, weak=False)
        # Celery's advice names flags and settings that an operator has no way to set here.
        warnings.simplefilter("ignore", SecurityWarning)
        warnings.simplefilter("ignore", CPendingDeprecationWarning)
        # Otherwise the pool makes a temporary folder, which stays behind each time a worker is ended.
        multiprocessing.current_process()._config["tempdir"] = tempfile.gettempdir()  # type: ignore[attr-defined]
        self.app.conf.worker_lost_wait = 1
        self.app.conf.worker_proc_alive_timeout = CHILD_START_SECONDS
        # Billiard forks only where that is safe, which macOS is not.
        self.app.conf.worker_pool_start_method = "fork" if billiard.get_start_method() == "fork" else "spawn"
        celery_worker = self.app.Worker(
            hostname=f"{self.queue}.{os.getpid()}@%h",
            pool_cls="prefork",
            consumer_cls=_EagerConsumer,
            concurrency=1,
            max_tasks_per_child=TASKS_PER_CHILD,
            max_memory_per_child=KILOBYTES_PER_CHILD,
            without_mingle=True,
            without_gossip=True,
            without_heartbeat=True,
            redirect_stdouts=False,
            quiet=True,
        )
        celery_worker.start()
        raise SystemExit(celery_worker.exitcode)

    def _prepare(self, add_tasks: AddTasks) -> None:
        """All that a child needs. A forked one inherits it, and a spawned one does it again."""
        self.app.conf.task_default_queue = str(self.queue)
        self.app.set_current()
        add_tasks(self)
        # Any receiver of this signal keeps Celery from replacing our log format.
        signals.setup_logging.connect(lambda **_: None, weak=False)
        signals.worker_process_init.connect(lambda **_: self.slot.move_in(), weak=False)

    def _reason(self, order: Order, error: Exception) -> str:
        if isinstance(error, InputError):
            log.info("job=%s refused as bad input", order.job)
            return str(error)
        if isinstance(error, MemoryError):
            log.warning("job=%s ran out of memory", order.job)
            return tr(
                "The job needed more than its {most} MB of memory. "
                "Split the problem, or raise QUAYCREW_JOB_MEMORY_MB.",
                most=self.limits.memory_mb,
            )
        log.exception("job=%s failed", order.job)
        if self.queue.service == SOLVER:
            return tr("The solver met a fault of its own. Its log has the details, under this job's id.")
        return tr("The explainer met a fault of its own. Its log has the details, under this job's id.")


class _App(Celery):
    """A spawned child gets its app by pickle, in which Celery's own would lose its tasks."""

    recipe: tuple[Queue, str, JobLimits, Slot, AddTasks]

    def __reduce__(self) -> tuple[Any, ...]:
        return _app_of_spawned_child, self.recipe


def _app_of_spawned_child(
    queue: Queue, url: str, limits: JobLimits, slot: Slot, add_tasks: AddTasks
) -> Celery:
    start_logging(f"{queue.service}-{queue.lane}")
    worker = Worker(queue, url, limits, slot)
    worker._prepare(add_tasks)
    return worker.app


class _EagerConsumer(Consumer):
    """Tries Redis twice a second for ever. Celery's own pauses grow to 30 s."""

    def ensure_connected(self, conn: Any) -> Any:
        failures = 0

        def on_failure(error: Exception, _pause: float) -> None:
            nonlocal failures
            if failures % 60 == 0:
                log.warning("waiting for Redis: %s", error)
            failures += 1

        return conn.ensure_connection(
            on_failure, None, RETRY_SECONDS, 0, RETRY_SECONDS, callback=maybe_shutdown
        )


def _patiently(call: Callable[[], T]) -> T:
    while True:
        try:
            return call()
        except RedisError:
            time.sleep(RETRY_SECONDS)
