"""The requests in this process that are waiting for a job to change."""

import threading
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from gateway.auth.caller import Caller
from gateway.jobs.settings import LISTENERS, LISTENERS_PER_OFFICE


class Listeners:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._by_job: defaultdict[str, set[threading.Event]] = defaultdict(set)
        self._by_office: Counter[tuple[str | None, str]] = Counter()

    def __len__(self) -> int:
        with self._lock:
            return self._by_office.total()

    def admit(self, caller: Caller) -> Callable[[], None] | None:
        """Reserve a thread to wait in, and return what frees it. None if too many are waiting."""
        office = caller.terminal, caller.office
        with self._lock:
            if self._by_office.total() >= LISTENERS or self._by_office[office] >= LISTENERS_PER_OFFICE:
                return None
            self._by_office[office] += 1

        def leave() -> None:
            with self._lock:
                self._by_office -= Counter([office])

        return leave

    @contextmanager
    def listening(self, job_id: str) -> Iterator[threading.Event]:
        changed = threading.Event()
        with self._lock:
            self._by_job[job_id].add(changed)
        try:
            yield changed
        finally:
            with self._lock:
                self._by_job[job_id].discard(changed)
                if not self._by_job[job_id]:
                    del self._by_job[job_id]

    def wake(self, job_id: str) -> None:
        with self._lock:
            for changed in self._by_job.get(job_id, ()):
                changed.set()
