"""The wait between starting the services and telling the user that they are there."""

import json
import time
from contextlib import suppress
from http.client import HTTPException
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

from redis import RedisError

from cli.launcher.journal import Journal
from cli.launcher.supervisor import Supervisor
from shared.errors import InputError
from shared.queue.broker import connect
from shared.queue.pulses import Pulses

MOST_FALSE_STARTS = 3
TELL_WAIT_AFTER_SECONDS = 20


class Readiness:
    """Whether a job can run yet. Raises InputError once a service has shown that it cannot start."""

    def __init__(
        self, address: str, url: str, workers: int, supervisor: Supervisor, journal: Journal
    ) -> None:
        self.address, self.workers, self.supervisor, self.journal = address, workers, supervisor, journal
        self.pulses = Pulses(connect(url))
        self._tell_at = time.monotonic() + TELL_WAIT_AFTER_SECONDS

    def __call__(self) -> bool:
        for service in self.supervisor.services:
            if service.false_starts >= MOST_FALSE_STARTS:
                lines = "\n".join(list(self.journal.last_lines))
                raise InputError(
                    f"{service.recipe.name} cannot start. The end of {self.journal.path}:\n{lines}"
                )
        trouble = self._gateway_trouble() or self._worker_trouble()
        if trouble and time.monotonic() > self._tell_at:
            self._tell_at = time.monotonic() + TELL_WAIT_AFTER_SECONDS
            self.supervisor.tell(f"still starting: {trouble}")
        return trouble is None

    def _worker_trouble(self) -> str | None:
        """One of each is enough for the gateway, but the user asked for all of them."""
        with suppress(RedisError):
            if len(self.pulses.read()) >= self.workers:
                return None
        return "not every worker is running yet"

    def _gateway_trouble(self) -> str | None:
        try:
            with build_opener(ProxyHandler({})).open(f"{self.address}/readyz", timeout=3):
                return None
        except HTTPError as refusal:
            with refusal, suppress(OSError, ValueError, KeyError):
                return json.load(refusal)["message"]
        except (OSError, HTTPException):
            pass
        return "the gateway does not answer yet"
