"""The gateway under its production server, Gunicorn."""

import logging
import sys
from typing import Any

from flask import Flask
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger
from gunicorn.workers.gthread import ThreadWorker

from gateway.app import create_app
from gateway.capacity import Capacity, claim_capacity
from gateway.errors import StorageError
from gateway.heap import keep_heap_tight
from gateway.settings import Settings
from shared.errors import InputError
from shared.queue.logs import start_logging
from shared.queue.settings import redis_url

# After each query a thread waits this long for one that is computing. Python's own 5 ms add up to slow polls.
SWITCH_SECONDS = 0.001


def serve(listening_socket: int) -> None:
    """Runs until a signal says to stop. Raises InputError if it cannot start."""
    start_logging("gateway")
    redis_url()
    keep_heap_tight()
    capacity = claim_capacity()
    try:
        app = create_app(Settings.from_environment())
    except StorageError as error:
        raise InputError(str(error)) from None
    # The serving process is a fork of this one, and must open connections of its own.
    app.extensions["database"].close()
    app.extensions["jobs"].listeners.most = capacity.listeners
    _Server(app, listening_socket, capacity).run()


class _Server(BaseApplication):
    """One process with many threads: SQLite has one writer, and a stream is a thread that sleeps."""

    def __init__(self, app: Flask, listening_socket: int, capacity: Capacity) -> None:
        self.app, self.listening_socket, self.capacity = app, listening_socket, capacity
        super().__init__()

    def load_config(self) -> None:
        settings = {
            "bind": f"fd://{self.listening_socket}",
            "workers": 1,
            "worker_class": _Worker,
            "threads": self.capacity.threads,
            "worker_connections": self.capacity.connections,
            "keepalive": 75,
            "timeout": 120,
            "graceful_timeout": 3,
            "control_socket_disable": True,
            # X-Forwarded-* is believed as far as QUAYCREW_PROXIES says, and no further.
            "forwarded_allow_ips": "",
            "logger_class": _OurLogger,
        }
        for name, value in settings.items():
            self.cfg.set(name, value)

    def load(self) -> Flask:
        sys.setswitchinterval(SWITCH_SECONDS)
        self.app.extensions["jobs"].courier.start()
        self.app.extensions["postman"].start()
        return self.app


class _Worker(ThreadWorker):
    def handle(self, conn: Any) -> Any:
        """Closing waits up to 2 s for the client. Gunicorn would do it in the one thread that accepts."""
        keep_open = super().handle(conn)
        if not keep_open:
            conn.close(graceful=True)
        return keep_open


class _OurLogger(Logger):
    def setup(self, cfg: Any) -> None:
        self.loglevel = logging.getLogger().level
        self.error_log.propagate = True
