"""How many connections the gateway can hold, each of which is an open file."""

import logging
import resource
from contextlib import suppress
from typing import NamedTuple

from gateway.engines import MOST_CONNECTIONS
from gateway.jobs.settings import LISTENERS
from shared.errors import InputError

CONNECTIONS = 2_000
# These are left for ordinary requests when every place for a listener is taken.
REQUEST_THREADS = 64
# Two for each connection to SQLite, and some for Redis, logs, pages and uploads.
OTHER_FILES = 2 * MOST_CONNECTIONS + 60
WANTED_FILES, FEWEST_FILES = 4_096, OTHER_FILES + 8

log = logging.getLogger(__name__)


class Capacity(NamedTuple):
    connections: int
    threads: int
    listeners: int


def claim_capacity() -> Capacity:
    """Raise the limit of open files as far as is needed and allowed, and keep within what that gives."""
    files, hard = (WANTED_FILES if limit == resource.RLIM_INFINITY else limit for limit in _limits())
    if files < (wanted := min(WANTED_FILES, hard)):
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, _limits()[1]))
            files = wanted
    if files < FEWEST_FILES:
        raise InputError(f"only {files} files may be open; allow {WANTED_FILES} (ulimit -n, or LimitNOFILE)")
    connections = min(CONNECTIONS, files - OTHER_FILES)
    # The server keeps a connection alive only while it has more of them than threads.
    threads = min(LISTENERS + REQUEST_THREADS, connections * 3 // 4)
    listeners = max(threads - REQUEST_THREADS, threads * 2 // 3)
    if connections < CONNECTIONS:
        log.warning(
            "only %d files may be open, which is room for %d connections and %d event streams; allow %d",
            files,
            connections,
            listeners,
            WANTED_FILES,
        )
    return Capacity(connections, threads, listeners)


def _limits() -> tuple[int, int]:
    return resource.getrlimit(resource.RLIMIT_NOFILE)
