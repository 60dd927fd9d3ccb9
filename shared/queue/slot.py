"""What a worker's child is running, in memory that it shares with its parent."""

import mmap
import os
import struct
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from billiard.reduction import DupFd

_LAYOUT = struct.Struct("32s32sqd")


class Run(NamedTuple):
    """`id` is the ticket when the child carries out the order itself, and not just a piece of it."""

    id: str
    ticket: str
    pid: int
    started: float


class Slot:
    """Celery's own list of running tasks goes stale while it reconnects to Redis. This does not."""

    def __init__(self, inherited: Any = None) -> None:
        # A file with no name, since a spawned child inherits descriptors but no memory.
        if inherited:
            self._file = os.fdopen(inherited.detach(), "r+b", buffering=0)
        else:
            self._file = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
            self._file.write(bytes(_LAYOUT.size))
        self._memory = mmap.mmap(self._file.fileno(), _LAYOUT.size)

    def __reduce__(self) -> tuple[Any, ...]:
        return Slot, (DupFd(self._file.fileno()),)

    def move_in(self) -> None:
        """For a new child that is ready to work."""
        self._write("", "")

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
