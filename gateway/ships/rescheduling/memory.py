"""What the runs of one change share: the workers' answers, and the snapshots that they were asked about."""

from collections.abc import Callable
from typing import Any, TypeVar

from gateway.auth.caller import Caller
from gateway.records.checks.workers import current_workers
from gateway.terminal import Terminal
from shared.documents import Document

T = TypeVar("T")


class UnansweredError(Exception):
    def __init__(self, request: Document) -> None:
        self.request = request


class Memory:
    def __init__(self, caller: Caller, terminal_id: str) -> None:
        self.caller, self.terminal_id = caller, terminal_id
        self.answers: list[tuple[Document, Document]] = []
        self._snapshots: list[Any] = []
        self._records, self._taken = (-1, -1), 0

    def start_run(self, terminal: Terminal) -> None:
        # A recheck is no revision, but its flags decide which neighbours a mend takes.
        records = terminal.revision, terminal.rechecks
        if records != self._records:
            self._snapshots.clear()
        self._records, self._taken = records, 0

    def snapshot(self, take: Callable[[], T]) -> T:
        """Runs on the same records take the same snapshots in the same order, so each is taken once."""
        if self._taken == len(self._snapshots):
            self._snapshots.append(take())
        self._taken += 1
        return self._snapshots[self._taken - 1]

    def recall(self, request: Document) -> Document:
        for asked, answer in self.answers:
            if asked == request:
                return answer
        raise UnansweredError(request)

    def fetch(self, request: Document) -> Document:
        """Runs the job if need be, so the terminal must not be locked."""
        if all(asked != request for asked, _ in self.answers):
            self.answers.append(
                (request, current_workers().run_check(request, self.caller, self.terminal_id))
            )
        return self.recall(request)
