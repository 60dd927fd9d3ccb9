"""The thread that beats a worker's pulse and ends a run that will not stop.

It lives in the worker's parent process, which does no solving. So the pulse goes on while the child
is deep in a C call, and stops naming a run as soon as the child is dead. A worker that could not
run a job has no pulse.
"""

import logging
import os
import socket
import threading
import time
import uuid
from contextlib import suppress

import psutil
from redis import Redis, RedisError, ResponseError

from shared.language import speaking, tr
from shared.queue.names import Queue
from shared.queue.orders import Orders
from shared.queue.pulses import BEAT_SECONDS, Pulse, Pulses
from shared.queue.settings import JobLimits
from shared.queue.slot import Run, Slot

DEAF_AFTER_BEATS = 10
# A child that is replaced leaves a gap, which is no reason to turn requests away.
GAP_BEATS = 3
REHEARSE_EVERY_SECONDS = 10

log = logging.getLogger(__name__)


class Keeper(threading.Thread):
    def __init__(self, redis: Redis, queue: Queue, slot: Slot, limits: JobLimits) -> None:
        super().__init__(name="keeper", daemon=True)
        self.redis, self.queue, self.slot, self.limits = redis, queue, slot, limits
        self.orders, self.pulses = Orders(redis), Pulses(redis)
        self.worker = uuid.uuid4().hex
        self._last = slot.read()
        self._told_to_stop_at: float | None = None
        self._deaf_beats = 0
        self._gap_beats = GAP_BEATS
        self._next_rehearsal = 0.0
        self._refused = False

    def run(self) -> None:
        while True:
            try:
                self._beat()
                self._refused = False
            except RedisError as error:
                if isinstance(error, ResponseError) and not self._refused:
                    log.error("no job can run, since Redis refuses: %s", error)
                    self._refused = True
                self._deaf_beats, self._next_rehearsal = 0, 0.0
            except Exception:
                log.exception("the keeper missed a beat")
            time.sleep(BEAT_SECONDS)

    def leave(self) -> None:
        """Stop the child at once, and hand its order back."""
        run = self.slot.read()
        child = _able_child(run)
        for process in psutil.Process().children():
            with suppress(psutil.NoSuchProcess):
                process.kill()
        with suppress(RedisError):
            self.pulses.end(self.worker)
            if child and run.id and run.id == run.ticket:
                self.orders.give_back(run.ticket)

    def _beat(self) -> None:
        run = self.slot.read()
        if run != self._last:
            self._last, self._told_to_stop_at, self._deaf_beats = run, None, 0
        child = _able_child(run)
        self._gap_beats = 0 if child else self._gap_beats + 1
        if self._gap_beats > GAP_BEATS:
            self.pulses.end(self.worker)
        elif child and run.id:
            self.pulses.beat(self.worker, Pulse(self.queue, run.id, socket.gethostname()))
            self._hold_to_limits(run, child)
        else:
            self._rehearse_if_due()
            self.pulses.beat(self.worker, Pulse(self.queue, None, socket.gethostname()))
            self._check_hearing()

    def _rehearse_if_due(self) -> None:
        if time.monotonic() >= self._next_rehearsal:
            self.orders.rehearse()
            self._next_rehearsal = time.monotonic() + REHEARSE_EVERY_SECONDS

    def _hold_to_limits(self, run: Run, child: psutil.Process) -> None:
        """Grounding looks at no flag, and ends only with its process."""
        now = time.monotonic()
        out_of_time = now > run.started + self.limits.seconds
        if self._told_to_stop_at is None:
            if out_of_time or self.orders.may_be_ended(run.ticket):
                self._told_to_stop_at = now
        elif now > self._told_to_stop_at + self.limits.grace_seconds:
            log.warning("ticket=%s did not stop when told to; ending its process", run.ticket)
            if run.id == run.ticket:
                with speaking(self.orders.language(run.ticket)):
                    self.orders.fail(run.ticket, self._reason(out_of_time))
            with suppress(psutil.NoSuchProcess):
                child.kill()

    def _reason(self, out_of_time: bool) -> str:
        if out_of_time:
            return tr(
                "The job ran past its limit of {seconds} s and had no result to hand in. "
                "Split the problem, or raise QUAYCREW_JOB_SECONDS.",
                seconds=self.limits.seconds,
            )
        return tr(
            "The job had no result to hand in {seconds} s after it was cancelled.",
            seconds=self.limits.grace_seconds,
        )

    def _check_hearing(self) -> None:
        """Celery can come out of a broker fault alive but deaf. Its supervisor starts a new one."""
        self._deaf_beats = self._deaf_beats + 1 if self.redis.llen(str(self.queue)) else 0
        if self._deaf_beats >= DEAF_AFTER_BEATS:
            log.error("idle while messages wait in %s; exiting, to be started afresh", self.queue)
            self.leave()
            os._exit(1)


def _able_child(run: Run) -> psutil.Process | None:
    """One that is stopped in mid-run still counts, so that the limits end it."""
    unable = [psutil.STATUS_ZOMBIE] if run.id else [psutil.STATUS_ZOMBIE, psutil.STATUS_STOPPED]
    with suppress(psutil.Error):
        if run.pid:
            process = psutil.Process(run.pid)
            if process.ppid() == os.getpid() and process.status() not in unable:
                return process
    return None
