"""Keeps services running until a signal says to stop."""

import os
import signal
import time
from collections.abc import Callable, Sequence
from types import TracebackType
from typing import Any, Self

from cli.launcher.service import Recipe, Service

LOOK_EVERY_SECONDS = 0.1
STOP_WITHIN_SECONDS = 5


class Supervisor:
    """`tiers` start in order and stop in reverse. `output` is where they write; None leaves it to ours."""

    def __init__(
        self, tiers: Sequence[Sequence[Recipe]], output: int | None, tell: Callable[[str], None]
    ) -> None:
        self._lifeline = os.pipe()
        self.tiers = [[Service(recipe, self._lifeline[0], output) for recipe in tier] for tier in tiers]
        self.services = [service for tier in self.tiers for service in tier]
        self.tell = tell
        self.stopping = False

    def __enter__(self) -> Self:
        signal.signal(signal.SIGINT, self._on_signal)
        signal.signal(signal.SIGTERM, self._on_signal)
        # Under nohup, closing the terminal is meant to leave everything running.
        if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
            signal.signal(signal.SIGHUP, self._on_signal)
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        for tier in reversed(self.tiers):
            deadline = time.monotonic() + STOP_WITHIN_SECONDS
            for service in tier:
                service.ask_to_stop()
            for service in tier:
                service.stop_by(deadline)
        for end in self._lifeline:
            os.close(end)

    def run(self, until: Callable[[], bool] = lambda: False) -> None:
        """Start each service, and start it again when it exits, until a signal comes or `until` holds."""
        while not self.stopping:
            for service in self.services:
                try:
                    self._tend(service)
                except OSError as error:
                    self.tell(f"cannot start {service.recipe.name}: {error}")
            if until():
                return
            time.sleep(LOOK_EVERY_SECONDS)

    def _tend(self, service: Service) -> None:
        if service.process and (status := service.exit_status()) is not None:
            how = f"was ended by signal {-status}" if status < 0 else f"exited with status {status}"
            self.tell(f"{service.recipe.name} {how}; starting it again")
        if service.process is None and time.monotonic() >= service.due_at:
            service.start()

    def _on_signal(self, *_: Any) -> None:
        self.stopping = True
