"""A progress bar for long work, and Ctrl-C as a request to stop with the best so far."""

import signal
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from shared.language import tr
from shared.watch import Watch

if TYPE_CHECKING:
    from rich.progress import Progress

QUIET_SECONDS = 0.4


class _TerminalWatch(Watch):
    def __init__(self) -> None:
        self.started = time.monotonic()
        self.interrupted = False
        self.bar: Progress | None = None

    def report(self, done: float, stage: str) -> None:
        if self.bar is None and sys.stderr.isatty() and time.monotonic() - self.started > QUIET_SECONDS:
            self.bar = _started_bar()
        if self.bar is not None:
            description = tr("Stopping") if self.interrupted else stage
            self.bar.update(self.bar.task_ids[0], completed=done, description=description)

    def cancelled(self) -> bool:
        return self.interrupted

    def interrupt(self, *_: object) -> None:
        if self.interrupted:
            raise KeyboardInterrupt
        self.interrupted = True


@contextmanager
def terminal_watch() -> Iterator[Watch]:
    """The first Ctrl-C stops the search and keeps the plan; the second gives up."""
    watch = _TerminalWatch()
    earlier = signal.signal(signal.SIGINT, watch.interrupt)
    try:
        yield watch
    finally:
        signal.signal(signal.SIGINT, earlier)
        if watch.bar is not None:
            watch.bar.stop()


def _started_bar() -> "Progress":
    # Imported late: quick work and piped output never show a bar.
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

    columns = (
        BarColumn(),
        TaskProgressColumn(),
        TimeElapsedColumn(),
        TextColumn("{task.description}", markup=False),
    )
    bar = Progress(*columns, console=Console(stderr=True), transient=True)
    bar.add_task("", total=1)
    bar.start()
    return bar
