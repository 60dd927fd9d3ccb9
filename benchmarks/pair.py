"""Two gateways on one PostgreSQL: a stack of our own, and one more gateway beside it."""

import subprocess
from contextlib import suppress
from pathlib import Path

import psutil
import requests

from benchmarks.client import Client, eventually
from benchmarks.postgres import PostgresServer
from benchmarks.stack import QUAYCREW, ROOT, Stack, clean_environment, free_port, kill_all


class Pair(Stack):
    def __init__(self, folder: Path, postgres: PostgresServer, *flags: str, **settings: str) -> None:
        super().__init__(
            folder, *flags, environment={"QUAYCREW_DATABASE_URL": postgres.new_database()} | settings
        )
        self.postgres, self._second_port = postgres, free_port()
        self.second_url = f"http://127.0.0.1:{self._second_port}"
        self.second: psutil.Popen | None = None

    def start(self) -> None:
        super().start()
        try:
            self.restart_second()
        except BaseException:
            self.stop()
            raise

    def stop(self) -> None:
        self._kill_second()
        super().stop()

    def kill(self) -> None:
        self._kill_second()
        super().kill()

    def restart_second(self) -> None:
        self._kill_second()
        with (self.folder / "second.log").open("a") as log:
            self.second = psutil.Popen(
                [*QUAYCREW, "gateway", "--port", str(self._second_port)],
                env=clean_environment() | self.environment | {"QUAYCREW_REDIS_URL": self.redis_url},
                cwd=ROOT,
                stdout=log,
                stderr=subprocess.STDOUT,
            )
        self.wait_until_ready()

    def wait_until_ready(self) -> None:
        eventually(self._both_ready, "both gateways to be ready")

    def log(self) -> str:
        return super().log() + (self.folder / "second.log").read_text()

    def _both_ready(self) -> bool:
        with suppress(requests.ConnectionError):
            return all(Client(url, self.token).get("/readyz").ok for url in (self.url, self.second_url))
        return False

    def _kill_second(self) -> None:
        if self.second:
            with suppress(psutil.NoSuchProcess):
                kill_all([self.second, *self.second.children()])
            self.second.wait()
            self.second = None
