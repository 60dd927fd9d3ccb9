"""How long work reports its progress and learns that it should stop."""

from shared.documents import Document


class Watch:
    """Watches nothing. The command line and the workers override what they need."""

    def report(self, done: float, stage: str) -> None:
        """`done` rises from 0 to 1; `stage` is a few words for the user. Called often."""

    def cancelled(self) -> bool:
        """Whether to stop now and hand in the best so far. Called often."""
        return False

    def show(self, partial: Document) -> None:
        """A few figures that are ready before the result is. Each call replaces the last."""

    def piece_ended(self, answer: Document) -> None:
        """A `Spread` tells the watch that it was given of each answer as it comes."""


class Stretch(Watch):
    """One step's share of another watch's progress."""

    def __init__(self, whole: Watch, start: float, end: float) -> None:
        self.whole, self.start, self.end = whole, start, end

    def report(self, done: float, stage: str) -> None:
        self.whole.report(self.start + done * (self.end - self.start), stage)

    def cancelled(self) -> bool:
        return self.whole.cancelled()

    def show(self, partial: Document) -> None:
        self.whole.show(partial)
