"""How long work reports its progress and learns that it should stop."""


class Watch:
    """Watches nothing. The command line and the workers override both methods."""

    def report(self, done: float, stage: str) -> None:
        """`done` rises from 0 to 1; `stage` is a few words for the user. Called often."""

    def cancelled(self) -> bool:
        """Whether to stop now and hand in the best so far. Called often."""
        return False


class Stretch(Watch):
    """One step's share of another watch's progress."""

    def __init__(self, whole: Watch, start: float, end: float) -> None:
        self.whole, self.start, self.end = whole, start, end

    def report(self, done: float, stage: str) -> None:
        self.whole.report(self.start + done * (self.end - self.start), stage)

    def cancelled(self) -> bool:
        return self.whole.cancelled()
