"""Collects what the services write into one log file of bounded size."""

import logging
import os
import sys
import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from logging.handlers import RotatingFileHandler
from pathlib import Path

BYTES_PER_FILE = 20 * 2**20
OLD_FILES = 5


class Journal:
    """Services write to the descriptor `inlet`."""

    def __init__(self, path: Path, inlet: int, echo: bool) -> None:
        self.path, self.inlet = path, inlet
        self.last_lines: deque[str] = deque(maxlen=15)
        self.handlers: list[logging.Handler] = [
            RotatingFileHandler(
                path, maxBytes=BYTES_PER_FILE, backupCount=OLD_FILES, encoding="utf-8", delay=True
            )
        ]
        if echo:
            self.handlers.append(logging.StreamHandler(sys.stderr))

    def write(self, line: str) -> None:
        self.last_lines.append(line)
        for handler in self.handlers:
            handler.handle(logging.makeLogRecord({"msg": line}))

    def drain(self, outlet: int) -> None:
        with os.fdopen(outlet, encoding="utf-8", errors="replace") as lines:
            for line in lines:
                self.write(line.rstrip("\n"))


@contextmanager
def journal_in(data: Path, echo: bool) -> Iterator[Journal]:
    # With a full disk, lines are dropped in silence; a service must never block on its log.
    logging.raiseExceptions = False
    outlet, inlet = os.pipe()
    journal = Journal(data / "quaycrew.log", inlet, echo)
    reader = threading.Thread(target=journal.drain, args=[outlet], daemon=True)
    reader.start()
    try:
        yield journal
    finally:
        os.close(inlet)
        reader.join(timeout=2)
