"""Brings Redis into line with the job records, round after round.

A round starts from what is recorded and what Redis holds now, and remembers nothing that matters. So
a gateway can be killed at any point, and several can run side by side with no leader.
"""

import logging
import time
import uuid
from collections import Counter
from collections.abc import Callable

from gateway.errors import StorageError
from gateway.jobs.lifecycle import Lifecycle
from gateway.jobs.store import JobStore
from gateway.jobs.tables import DRAFT, REQUEST, Job
from gateway.jobs.wording import OWN_FAULT
from shared.queue.broker import BROKER_ERRORS, connect, make_celery
from shared.queue.names import EXPLAINER, Queue
from shared.queue.orders import DONE, Order, Orders, Standing
from shared.queue.pulses import Pulses, RollCall

EXPIRE_EVERY_SECONDS = 60

log = logging.getLogger(__name__)


class Dispatcher:
    def __init__(
        self, redis_url: str, store: JobStore, lifecycle: Lifecycle, on_change: Callable[[str], None]
    ) -> None:
        self.store, self.lifecycle, self.on_change = store, lifecycle, on_change
        self.redis, self.celery = connect(redis_url), make_celery(redis_url)
        self.orders, self.pulses = Orders(self.redis), Pulses(self.redis)
        self.workers: Counter[Queue] = Counter()
        # An order that waits to be taken has no pulse either, and must never count as a dead worker's.
        self._taken, self._waiting = RollCall(), RollCall()
        self._next_expiry = 0.0

    def run_round(self) -> None:
        """Raises one of BROKER_ERRORS, or StorageError."""
        try:
            pulses = self.pulses.read()
            self.workers = Counter(pulse.queue for pulse in pulses)
            jobs = self.store.handed_out()
            standings = self.orders.standings([str(job.ticket) for job in jobs])
            waiting = {str(job.ticket) for job, its in zip(jobs, standings, strict=True) if its.waiting}
            overdue = self._waiting.lost(waiting, pulses)
            overdue |= self._taken.lost({str(job.ticket) for job in jobs} - waiting, pulses)
            busy: Counter[Queue] = Counter()
            for job, standing in zip(jobs, standings, strict=True):
                if self._follow_safely(job, standing, job.ticket in overdue):
                    busy[job.queue] += 1
            self._hand_out(self.workers - busy)
        except BROKER_ERRORS:
            self.workers = Counter()
            self._taken.start_again()
            raise
        if time.monotonic() >= self._next_expiry and not self.store.expire_some():
            self._next_expiry = time.monotonic() + EXPIRE_EVERY_SECONDS

    def _follow_safely(self, job: Job, standing: Standing, overdue: bool) -> bool:
        try:
            return self._follow(job, str(job.ticket), standing, overdue)
        except (*BROKER_ERRORS, StorageError):
            raise
        except Exception:
            # One job that cannot be recorded must not hold up the others.
            log.exception("job=%s could not be followed", job.id)
            self.lifecycle.fail(job, OWN_FAULT)
            return False

    def _follow(self, job: Job, ticket: str, standing: Standing, overdue: bool) -> bool:
        """Record what has become of a job's order, and say whether it still needs its worker."""
        if job.ended:
            self.orders.withdraw(ticket)
            self.lifecycle.drop_ticket(job)
        elif standing.outcome:
            self._collect(job, ticket, standing.outcome)
        elif overdue and not standing.waiting:
            self._close(job, ticket, self.lifecycle.retry(job, worker_lost=standing.placed))
        else:
            self._keep_going(job, ticket, standing, overdue)
            return True
        return False

    def _keep_going(self, job: Job, ticket: str, standing: Standing, overdue: bool) -> None:
        if job.cancel_requested and not standing.told_to_stop:
            self.orders.stop(ticket)
        if standing.begun:
            if self.lifecycle.note_progress(job, standing.done, standing.stage, standing.partial):
                self.on_change(job.id)
        elif overdue and not self.redis.llen(str(job.queue)):
            log.warning("job=%s message lost; sending it again", job.id)
            self._send(job, ticket)

    def _collect(self, job: Job, ticket: str, outcome: str) -> None:
        answer = self.orders.answer(ticket)
        if answer is None:
            return
        if outcome == DONE:
            self._close(job, ticket, self.lifecycle.take_answer(job, answer))
        else:
            self._close(job, ticket, self.lifecycle.fail(job, answer.decode().replace("\0", "")))

    def _close(self, job: Job, ticket: str, changed: bool) -> None:
        if changed:
            self.on_change(job.id)
            self.orders.withdraw(ticket)

    def _hand_out(self, room: Counter[Queue]) -> None:
        """Jobs wait in the records until a worker is free, since a Celery queue cannot be fair."""
        for job in self.store.next_in(room) if room else []:
            request = self.store.document(job, REQUEST)
            if request is None:
                continue
            draft = self.store.document(job, DRAFT) if job.service == EXPLAINER else None
            order = Order(uuid.uuid4().hex, job.id, request, draft)
            # The order comes first, so that a recorded ticket with no order always means a loss.
            self.orders.place(order, stop=job.cancel_requested)
            handed_out = False
            try:
                handed_out = self.lifecycle.hand_out(job, order.ticket)
            finally:
                if not handed_out:
                    self.orders.withdraw(order.ticket)
            if handed_out:
                self._send(job, order.ticket)

    def _send(self, job: Job, ticket: str) -> None:
        self.celery.send_task(job.queue.task, [ticket], queue=str(job.queue))
