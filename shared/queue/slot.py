"""What a worker's child is running, in memory that it shares with its parent."""

import mmap
import os
import struct
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

_LAYOUT = struct.Struct("32s32sqd")


class Run(NamedTuple):
    """`id` is the ticket when the child carries out the order itself, and not just a piece of it."""

    id: str
    ticket: str
    pid: int
    started: float


class Slot:
    """Celery's own list of running tasks goes stale while it reconnects to Redis. This does not."""

    def __init__(self) -> None:
        self._memory = mmap.mmap(-1, _LAYOUT.size)

    @contextmanager
    def holding(self, run: str, ticket: str) -> Iterator[None]:
        self._write(run, ticket)
        try:
            yield
        finally:
            self._write("", "")

    def read(self) -> Run:
        """A run with no id means that the child has been idle since `started`."""
        # There is no lock, which a killed child would never release; two equal readings are a whole one.
        while (data := self._memory[:]) != self._memory[:]:
            pass
        run, ticket, pid, started = _LAYOUT.unpack(data)
        return Run(run.rstrip(b"\0").decode(), ticket.rstrip(b"\0").decode(), pid, started)

    def _write(self, run: str, ticket: str) -> None:
        self._memory[:] = _LAYOUT.pack(run.encode(), ticket.encode(), os.getpid(), time.monotonic())
