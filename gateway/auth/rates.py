"""Limits how often an address or a link may do something, within one gateway process."""

import math
import threading
import time
from collections import Counter
from collections.abc import Callable

WINDOW_SECONDS = 60
MOST_COUNTED = 10_000


class RateLimit:
    def __init__(self, allowed: int, clock: Callable[[], float] = time.monotonic) -> None:
        self._allowed, self._clock = allowed, clock
        self._lock = threading.Lock()
        self._counts: Counter[str] = Counter()
        self._window_ends = -math.inf

    def add(self, who: str) -> int:
        """Count one time. Returns the seconds that they must wait, or 0 while within the limit."""
        with self._lock:
            moment = self._clock()
            if moment >= self._window_ends:
                self._counts.clear()
                self._window_ends = moment + WINDOW_SECONDS
            if who not in self._counts and len(self._counts) >= MOST_COUNTED:
                who = "all others"
            self._counts[who] += 1
            return math.ceil(self._window_ends - moment) if self._counts[who] > self._allowed else 0
