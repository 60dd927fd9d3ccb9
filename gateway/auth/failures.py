"""Counts failed sign-ins by address, within one gateway process."""

import math
import threading
import time
from collections import Counter
from collections.abc import Callable

WINDOW_SECONDS = 60
MOST_ADDRESSES = 10_000


class FailedSignIns:
    def __init__(self, allowed: int, clock: Callable[[], float] = time.monotonic) -> None:
        self._allowed, self._clock = allowed, clock
        self._lock = threading.Lock()
        self._counts: Counter[str] = Counter()
        self._window_ends = -math.inf

    def add(self, address: str) -> int:
        """Count a failure. Returns the seconds that the address must wait, or 0 while within the limit."""
        with self._lock:
            moment = self._clock()
            if moment >= self._window_ends:
                self._counts.clear()
                self._window_ends = moment + WINDOW_SECONDS
            if address not in self._counts and len(self._counts) >= MOST_ADDRESSES:
                address = "all others"
            self._counts[address] += 1
            return math.ceil(self._window_ends - moment) if self._counts[address] > self._allowed else 0
