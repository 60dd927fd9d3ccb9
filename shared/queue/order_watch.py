"""The watch of work that runs in a worker: progress goes onto its order, and a stop comes from there."""

import time
from contextlib import suppress

from redis import RedisError

from shared.documents import Document
from shared.queue.orders import Orders
from shared.watch import Watch

LOOK_EVERY_SECONDS = 0.2
REPORT_EVERY_SECONDS = 0.4
# Each try at a frozen Redis costs a timeout, in which no work is done.
REST_AFTER_FAULT_SECONDS = 5.0


class StopWatch(Watch):
    """Obeys an order's stop, and reports nothing. Work goes on while Redis is away."""

    def __init__(self, orders: Orders, ticket: str) -> None:
        self.orders, self.ticket = orders, ticket
        self._stopped = False
        self._next_look = 0.0

    def cancelled(self) -> bool:
        if not self._stopped and time.monotonic() >= self._next_look:
            try:
                self._stopped = self._look()
                self._next_look = time.monotonic() + LOOK_EVERY_SECONDS
            except RedisError:
                self._next_look = time.monotonic() + REST_AFTER_FAULT_SECONDS
        return self._stopped

    def _look(self) -> bool:
        return self.orders.told_to_stop(self.ticket)


class OrderWatch(StopWatch):
    """Also reports progress, and stops the order, with its pieces on other workers, when time is up."""

    def __init__(self, orders: Orders, ticket: str, seconds: float) -> None:
        super().__init__(orders, ticket)
        self.out_of_time = False
        self._deadline = time.monotonic() + seconds
        # Work that is over sooner than this is not slowed by reports.
        self._next_report = time.monotonic() + REPORT_EVERY_SECONDS / 2

    def report(self, done: float, stage: str) -> None:
        if time.monotonic() >= self._next_report:
            try:
                self.orders.report(self.ticket, float(done), stage)
                self._next_report = time.monotonic() + REPORT_EVERY_SECONDS
            except RedisError:
                self._next_report = time.monotonic() + REST_AFTER_FAULT_SECONDS

    def show(self, partial: Document) -> None:
        with suppress(RedisError):
            self.orders.show(self.ticket, partial)

    def _look(self) -> bool:
        if time.monotonic() < self._deadline:
            return super()._look()
        with suppress(RedisError):
            self.orders.stop(self.ticket)
        self.out_of_time = True
        return True
