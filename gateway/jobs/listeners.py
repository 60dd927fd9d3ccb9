"""The requests in this process that are waiting for a job to change."""

import threading
import time
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager

from gateway.auth.caller import Caller
from gateway.jobs.settings import LISTENERS
from gateway.jobs.tables import Job

# Changes are pushed. This is only for the ring that another gateway could not send.
FRESH_FOR_SECONDS = 1.0


class Audience:
    """Those who follow one job. They share each reading of it, so fifty streams cost what one does."""

    def __init__(self) -> None:
        self.events: set[threading.Event] = set()
        self._reading = threading.Lock()
        self._job: Job | None = None
        self._fresh_until = 0.0
        self._changed = False
        self._endings: dict[Hashable, bytes] = {}

    def latest(self, read: Callable[[], Job | None]) -> Job | None:
        with self._reading:
            if self._changed or time.monotonic() > self._fresh_until:
                self._changed, self._fresh_until = False, 0.0
                self._job = read()
                self._fresh_until = time.monotonic() + FRESH_FOR_SECONDS
            return self._job

    def ending(self, write: Callable[[], bytes], version: Hashable) -> bytes:
        """The last event holds the result, which can be megabytes, so each version is written once."""
        with self._reading:
            if version not in self._endings:
                self._endings[version] = write()
            return self._endings[version]

    def wake(self) -> None:
        self._changed = True
        for event in self.events:
            event.set()


class Listeners:
    """One office may take half of the places. A server that is short of open files lowers `most`."""

    def __init__(self) -> None:
        self.most = LISTENERS
        self._lock = threading.Lock()
        self._by_job: dict[str, Audience] = {}
        self._by_office: Counter[tuple[str | None, str]] = Counter()

    def __len__(self) -> int:
        with self._lock:
            return self._by_office.total()

    def admit(self, caller: Caller) -> Callable[[], None] | None:
        """Reserve a thread to wait in, and return what frees it. None if too many are waiting."""
        office = caller.terminal, caller.office
        with self._lock:
            if self._by_office.total() >= self.most or self._by_office[office] >= self.most // 2:
                return None
            self._by_office[office] += 1

        def leave() -> None:
            with self._lock:
                self._by_office -= Counter([office])

        return leave

    @contextmanager
    def listening(self, job_id: str) -> Iterator[tuple[Audience, threading.Event]]:
        """The event is set at each change."""
        changed = threading.Event()
        with self._lock:
            audience = self._by_job.setdefault(job_id, Audience())
            audience.events.add(changed)
        try:
            yield audience, changed
        finally:
            with self._lock:
                audience.events.discard(changed)
                if not audience.events:
                    del self._by_job[job_id]

    def wake(self, job_id: str) -> None:
        with self._lock:
            if audience := self._by_job.get(job_id):
                audience.wake()
