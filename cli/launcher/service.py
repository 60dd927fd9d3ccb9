"""One service as a group of processes that cannot outlive the launcher."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from shared.queue.names import LANES

# The tether reads a pipe that only the launcher can write to. However the launcher dies, the pipe
# closes, and the tether kills its own process group, which is the service's.
TETHER = ["/bin/sh", "-c", "trap '' HUP INT TERM; read _; kill -s KILL 0", "quaycrew-tether"]
STEADY_AFTER_SECONDS = 10
FIRST_PAUSE_SECONDS, LONGEST_PAUSE_SECONDS = 0.25, 4.0


@dataclass(frozen=True)
class Recipe:
    """`after_false_start` runs when the service gives up by itself soon after starting."""

    name: str
    command: Sequence[str]
    environment: Mapping[str, str] = field(default_factory=dict)
    keep_open: Sequence[int] = ()
    after_false_start: Callable[[], None] | None = None


def quaycrew(*arguments: str) -> list[str]:
    return python_module("cli", *arguments)


def python_module(name: str, *arguments: str) -> list[str]:
    """This very code, whatever is on the PATH, and whatever modules the current folder may hold."""
    runs_from_here = Path(__file__).resolve().parents[2] == Path.cwd()
    return [sys.executable, *([] if runs_from_here else ["-P"]), "-m", name, *arguments]


def worker_recipes(
    service: str, suffix: str = "", environment: Mapping[str, str] | None = None, lanes: Sequence[str] = LANES
) -> list[Recipe]:
    """A worker is a process for each lane."""
    return [
        Recipe(f"{service}-{lane}{suffix}", quaycrew("worker", service, "--lane", lane), environment or {})
        for lane in lanes
    ]


class Service:
    def __init__(self, recipe: Recipe, lifeline: int, output: int | None) -> None:
        self.recipe, self.lifeline, self.output = recipe, lifeline, output
        self.process: subprocess.Popen[bytes] | None = None
        self.false_starts = 0
        self.due_at = 0.0
        self._tether: subprocess.Popen[bytes] | None = None
        self._group = 0
        self._started_at = 0.0
        self._pause = 0.0

    def start(self) -> None:
        self._tether = self._tie(group=0)
        self._group = self._tether.pid
        self._started_at = time.monotonic()
        try:
            self.process = subprocess.Popen(
                self.recipe.command,
                env=os.environ | dict(self.recipe.environment),
                stdin=subprocess.DEVNULL,
                stdout=self.output,
                stderr=self.output,
                pass_fds=self.recipe.keep_open,
                process_group=self._group,
            )
        except OSError:
            self.kill()
            self.due_at = time.monotonic() + LONGEST_PAUSE_SECONDS
            raise

    def exit_status(self) -> int | None:
        """If it has just exited: clear away what it left, set when it is due again, and give its status."""
        assert self.process and self._tether
        status = self.process.poll()
        if status is None:
            if self._tether.poll() is not None:
                self._tether = self._tie(self._group)
            return None
        self.kill()
        # Being killed is no sign that the next start will fail, so only giving up lengthens the pause.
        if status >= 0 and time.monotonic() < self._started_at + STEADY_AFTER_SECONDS:
            self.false_starts += 1
            self._pause = min(LONGEST_PAUSE_SECONDS, 2 * self._pause or FIRST_PAUSE_SECONDS)
            if self.recipe.after_false_start:
                self.recipe.after_false_start()
        else:
            self.false_starts, self._pause = 0, 0.0
        self.due_at = time.monotonic() + self._pause
        return status

    def ask_to_stop(self) -> None:
        if self.process:
            self.process.terminate()

    def stop_by(self, deadline: float) -> None:
        if self.process:
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(max(0, deadline - time.monotonic()))
        self.kill()

    def kill(self) -> None:
        if self._tether:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._group, signal.SIGKILL)
        for process in (self.process, self._tether):
            if process:
                process.kill()
                process.wait()
        self.process = self._tether = None

    def _tie(self, group: int) -> "subprocess.Popen[bytes]":
        return subprocess.Popen(
            TETHER,
            stdin=self.lifeline,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            process_group=group,
        )
