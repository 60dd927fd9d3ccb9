"""A `quaycrew up` of our own on loopback, for the benchmarks and the tests."""

import os
import re
import socket
import subprocess
import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, Self

import psutil

from benchmarks.client import Client, eventually
from gateway.auth.tokens import issue_token, new_secret
from gateway.migrations import open_database
from gateway.settings import Settings

QUAYCREW = [sys.executable, "-m", "cli"]
ROOT = Path(__file__).parent.parent
# Finds the process of redis-server and of valkey-server alike.
REDIS = "-server"


def clean_environment() -> dict[str, str]:
    """Without the user's own settings, which could point at a real database."""
    return {name: value for name, value in os.environ.items() if not name.startswith("QUAYCREW_")}


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Stack:
    """Keeps its files in `folder`, and its address and token when it is started again."""

    def __init__(self, folder: Path, *flags: str, environment: Mapping[str, str] | None = None) -> None:
        self.folder, self.data, self.flags = folder, folder / "data", flags
        self.environment = {"QUAYCREW_ADMIN_TOKEN": new_secret(), **(environment or {})}
        self.port = 0
        self.url = self.token = ""

    def __enter__(self) -> Self:
        self.start()
        return self

    def __exit__(self, *_: Any) -> None:
        self.stop()

    def start(self) -> None:
        self.folder.mkdir(parents=True, exist_ok=True)
        with (self.folder / "console.txt").open("w") as console:
            self.launcher = psutil.Popen(
                [*QUAYCREW, "up", "--data", str(self.data), "--port", str(self.port), *self.flags],
                env=clean_environment() | self.environment,
                cwd=ROOT,
                stdout=console,
                stderr=subprocess.STDOUT,
            )
        try:
            banner = eventually(self._banner, "quaycrew up to be ready")
        except BaseException:
            self.stop()
            raise
        self.url, self.port, self.token = banner["url"], int(banner["port"]), banner["token"]

    def stop(self) -> None:
        if self.launcher.poll() is None:
            self.launcher.terminate()
            try:
                self.launcher.wait(30)
            except psutil.TimeoutExpired:
                self.kill()

    def kill(self) -> None:
        """As a power cut would, but that the system's cache survives."""
        self.launcher.suspend()
        kill_all([*self.launcher.children(recursive=True), self.launcher])

    def client(self) -> Client:
        return Client(self.url, self.token)

    def office(self, name: str, role: str = "planner", terminal: str | None = None) -> Client:
        database = open_database(self.settings)
        with database.writing() as session:
            _, secret = issue_token(session, name, role, terminal)
        database.close()
        return Client(self.url, secret)

    @property
    def settings(self) -> Settings:
        return Settings(self.data, self.environment.get("QUAYCREW_DATABASE_URL"), self.redis_url)

    @property
    def redis_url(self) -> str:
        return self.process("gateway").environ()["QUAYCREW_REDIS_URL"]

    def console(self) -> str:
        return (self.folder / "console.txt").read_text()

    def log(self) -> str:
        return (self.data / "quaycrew.log").read_text()

    def processes(self, words: str) -> list[psutil.Process]:
        """The launcher's children with these words in their command, such as 'solver --lane long'."""
        found = []
        for child in self.launcher.children():
            with suppress(psutil.Error):
                if words in " ".join([child.name(), *child.cmdline()[1:]]).replace(str(self.data), ""):
                    found.append(child)
        return found

    def process(self, words: str) -> psutil.Process:
        return eventually(lambda: self.processes(words), f"a process for {words}")[0]

    def _banner(self) -> re.Match[str] | None:
        if self.launcher.poll() is not None:
            raise RuntimeError(f"quaycrew up exited:\n{self.console()}")
        return re.search(
            r"(?P<url>http://\S+:(?P<port>\d+))\n.*Token: +(?P<token>\S+)\n", self.console(), re.S
        )


def is_alive(process: psutil.Process) -> bool:
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


def kill_all(processes: Iterable[psutil.Process]) -> None:
    processes = list(processes)
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.kill()
    eventually(lambda: not any(map(is_alive, processes)), "killed processes to end")
