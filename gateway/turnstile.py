"""Lets threads into a stretch of pure computing one at a time."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

LONGEST_TURN_SECONDS = 2.0


class Turnstile:
    """Python runs one thread at a time anyway. This way a poll or the dispatcher vies with one, not twenty.

    A thread that stays long, with a huge document, loses its turn and goes on beside the next.
    """

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._turn_ends_at = 0.0

    @contextmanager
    def turn(self) -> Iterator[None]:
        with self._changed:
            while (left := self._turn_ends_at - time.monotonic()) > 0:
                self._changed.wait(left)
            ours = self._turn_ends_at = time.monotonic() + LONGEST_TURN_SECONDS
        try:
            yield
        finally:
            with self._changed:
                if self._turn_ends_at == ours:
                    self._turn_ends_at = 0.0
                    self._changed.notify()
