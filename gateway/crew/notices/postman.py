"""The threads for notices: one gathers, and each channel has its own, so that none waits on another."""

import logging
import threading
from collections.abc import Callable
from datetime import timedelta
from functools import partial

from gateway.crew.notices.gathering import gather
from gateway.crew.notices.outbox import send_next
from gateway.crew.settings import CrewSettings
from gateway.database import Database
from gateway.errors import StorageError

REST_SECONDS = 0.5

log = logging.getLogger(__name__)


class Postman:
    def __init__(self, database: Database, settings: CrewSettings) -> None:
        self._chores: dict[str, Callable[[], bool]] = {
            channel.name: partial(send_next, database, channel, settings.language)
            for channel in settings.channels
        }
        if settings.channels:
            delay = timedelta(seconds=settings.delay_seconds)
            self._chores["gathering"] = partial(gather, database, settings.channels, delay)
        self._stopping = threading.Event()
        self._threads: list[threading.Thread] = []

    def start(self) -> None:
        self._threads = [
            threading.Thread(target=self._repeat, args=(name,), name=name, daemon=True)
            for name in self._chores
        ]
        for thread in self._threads:
            thread.start()

    def stop(self) -> None:
        self._stopping.set()
        for thread in self._threads:
            thread.join()

    def _repeat(self, name: str) -> None:
        while not self._stopping.is_set():
            try:
                if self._chores[name]():
                    continue
            except StorageError:
                pass
            except Exception:
                log.exception("a round of notices failed: %s", name)
            self._stopping.wait(REST_SECONDS)
