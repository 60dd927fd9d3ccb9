"""The gateway's own threads, so that accepting or reading a job never waits on Redis.

One runs the dispatcher's rounds. One listens for the bell, which a worker rings when it has news and a
gateway rings with the id of a job that it has changed. One has approved shifts checked again.
"""

import logging
import threading
import time
import uuid

from redis import RedisError
from redis.client import PubSub
from redis.exceptions import NoPermissionError

from gateway.errors import StorageError
from gateway.jobs.dispatcher import Dispatcher
from gateway.jobs.lifecycle import Lifecycle
from gateway.jobs.listeners import Listeners
from gateway.jobs.rechecker import Rechecker, RunCheck
from gateway.jobs.store import JobStore
from shared.queue.broker import BROKER_ERRORS
from shared.queue.names import EXPLAINER, QUICK, Queue
from shared.queue.orders import BELL

ROUND_EVERY_SECONDS = 0.5
RECHECK_EVERY_SECONDS = 0.25
# A connection that a firewall has dropped is silent too, so a long silence earns a new one.
RESUBSCRIBE_AFTER_SECONDS = 30

log = logging.getLogger(__name__)


class Courier:
    def __init__(
        self, redis_url: str, store: JobStore, lifecycle: Lifecycle, listeners: Listeners, run_check: RunCheck
    ) -> None:
        self.rechecker = Rechecker(store.database, run_check)
        self.listeners = listeners
        self.dispatcher = Dispatcher(redis_url, store, lifecycle, self._announce)
        self.redis_failed_at = float("-inf")
        self.last_round_at = float("-inf")
        self._name = uuid.uuid4().hex
        self._due, self._stopping = threading.Event(), threading.Event()
        self._trouble: str | None = None
        self._threads: list[threading.Thread] = []

    def start(self) -> None:
        # Made here, in the process that serves: a Thread made before a fork may refuse to start after it.
        self._threads = [
            threading.Thread(target=self._run_rounds, name="rounds", daemon=True),
            threading.Thread(target=self._hear_bell, name="bell", daemon=True),
            threading.Thread(target=self._recheck, name="rechecks", daemon=True),
        ]
        for thread in self._threads:
            thread.start()

    def stop(self) -> None:
        self._stopping.set()
        self._due.set()
        for thread in self._threads:
            thread.join()
        self.dispatcher.redis.close()
        self.dispatcher.celery.close()

    def hurry(self) -> None:
        self._due.set()

    def _run_rounds(self) -> None:
        while not self._stopping.is_set():
            self._due.clear()
            try:
                self.dispatcher.run_round()
                self.last_round_at = time.monotonic()
                self._note_trouble(None)
            except BROKER_ERRORS as error:
                self.redis_failed_at = time.monotonic()
                self._note_trouble(f"Redis cannot be used: {error}")
            except StorageError as error:
                self._note_trouble(str(error))
            except Exception:
                log.exception("a round of dispatch failed")
            self._due.wait(ROUND_EVERY_SECONDS)

    @property
    def is_stopping(self) -> bool:
        return self._stopping.is_set()

    def _recheck(self) -> None:
        while not self._stopping.is_set():
            try:
                if self.dispatcher.workers[Queue(EXPLAINER, QUICK)] and self.rechecker.run_round():
                    continue
            except StorageError:
                pass
            except Exception:
                log.exception("a round of rechecks failed")
            self._stopping.wait(RECHECK_EVERY_SECONDS)

    def _note_trouble(self, trouble: str | None) -> None:
        if trouble and not self._trouble:
            log.warning("jobs are held: %s", trouble)
        elif self._trouble and not trouble:
            log.info("jobs are moving again")
        self._trouble = trouble

    def _announce(self, job_id: str) -> None:
        self.listeners.wake(job_id)
        self.dispatcher.orders.ring(f"{self._name} {job_id}")

    def _hear_bell(self) -> None:
        while not self._stopping.is_set():
            try:
                with self.dispatcher.redis.pubsub() as bell:
                    bell.subscribe(BELL)
                    self._listen(bell)
            except NoPermissionError:
                self._stopping.wait(RESUBSCRIBE_AFTER_SECONDS)
            except RedisError:
                self._stopping.wait(ROUND_EVERY_SECONDS)

    def _listen(self, bell: PubSub) -> None:
        heard_at = time.monotonic()
        while not self._stopping.is_set():
            if message := bell.get_message(timeout=ROUND_EVERY_SECONDS):
                heard_at = time.monotonic()
                if message["type"] == "message":
                    self._on_ring(message["data"].decode())
            elif time.monotonic() > heard_at + RESUBSCRIBE_AFTER_SECONDS:
                return

    def _on_ring(self, text: str) -> None:
        gateway, _, job_id = text.partition(" ")
        if not gateway:
            self._due.set()
        elif gateway != self._name:
            self.listeners.wake(job_id)
