"""Writers that want the same lock wait here, where they hold no connection that others could use."""

import threading
from collections import Counter
from collections.abc import Hashable, Iterator
from contextlib import contextmanager

from gateway.engines import WRITER_WAIT_SECONDS
from gateway.errors import StorageError

# Each holds a thread of the server, and one terminal must not take them all.
LONGEST_LINE = 250


class WriterLines:
    def __init__(self) -> None:
        self._counting = threading.Lock()
        self._lengths: Counter[Hashable] = Counter()
        self._locks: dict[Hashable, threading.Lock] = {}

    @contextmanager
    def turn(self, line: Hashable) -> Iterator[None]:
        with self._place_in(line) as lock:
            if not lock.acquire(timeout=WRITER_WAIT_SECONDS):
                raise StorageError("another change is taking too long")
            try:
                yield
            finally:
                lock.release()

    @contextmanager
    def _place_in(self, line: Hashable) -> Iterator[threading.Lock]:
        with self._counting:
            if self._lengths[line] >= LONGEST_LINE:
                raise StorageError("too many changes are waiting for one another")
            self._lengths[line] += 1
            lock = self._locks.setdefault(line, threading.Lock())
        try:
            yield lock
        finally:
            with self._counting:
                self._lengths[line] -= 1
                if not self._lengths[line]:
                    del self._lengths[line], self._locks[line]
