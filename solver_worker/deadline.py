"""The time limit."""

import time

from shared.watch import Watch

GRACE_SECONDS = 10


class Deadline(Watch):
    """A watch that also calls a stop at a time of day, which other machines can share."""

    def __init__(self, watch: Watch, until: float) -> None:
        self.watch, self.until = watch, until
        # Why work was cut short, if it was.
        self.stopped: str | None = None

    def report(self, done: float, stage: str) -> None:
        self.watch.report(done, stage)

    def cancelled(self) -> bool:
        if self.watch.cancelled():
            self.stopped = "cancelled"
        elif time.time() >= self.until:
            self.stopped = "time_limit"
        return self.stopped is not None

    def is_long_past(self) -> bool:
        """The search ends at the limit, but days with no team yet get a little longer."""
        return self.cancelled() and (self.stopped == "cancelled" or time.time() >= self.until + GRACE_SECONDS)
