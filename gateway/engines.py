"""Connections to SQLite and PostgreSQL, set up to be durable and to fail fast."""

import selectors
import sqlite3
import time
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, Engine, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError, DisconnectionError

from gateway.settings import Settings
from shared.errors import InputError

SQLITE_FILE = "quaycrew.sqlite3"
# A ping and a new connection together stay under the 3 s in which a request is answered.
PING_SECONDS = 0.5
CONNECT_SECONDS = 2
SQLITE_BUSY_SECONDS = 2.5
# Each connection has a cache, which fills as the file grows. The system caches the file once for all.
SQLITE_CACHE_KILOBYTES = 256
# How long a change waits for one before it, such as a large import.
WRITER_WAIT_SECONDS = 60
KEPT_CONNECTIONS, MOST_CONNECTIONS = 10, 30
_POOL = {"pool_size": KEPT_CONNECTIONS, "max_overflow": MOST_CONNECTIONS - KEPT_CONNECTIONS}


def database_url(settings: Settings) -> URL:
    if settings.database_url is None:
        return URL.create("sqlite", database=str(settings.data_dir.resolve() / SQLITE_FILE))
    try:
        url = make_url(settings.database_url)
    except (ArgumentError, ValueError):
        url = URL.create("unknown")
    if url.get_backend_name() in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    if url.drivername == "sqlite" and url.database not in (None, "", ":memory:"):
        return url
    raise InputError(
        "QUAYCREW_DATABASE_URL: must be like postgresql://user:password@host/name or sqlite:///file"
    )


def make_engine(url: URL) -> Engine:
    return _sqlite(url) if url.drivername == "sqlite" else _postgresql(url)


def _sqlite(url: URL) -> Engine:
    path = Path(str(url.database))
    try:
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not path.exists():
            path.touch(mode=0o600)
    except OSError as error:
        raise InputError(f"cannot keep the database in {path}: {error.strerror}") from None
    engine = create_engine(
        url,
        connect_args={"timeout": SQLITE_BUSY_SECONDS, "isolation_level": None},
        hide_parameters=True,
        **_POOL,
    )
    event.listen(engine, "connect", _prepare_sqlite)
    event.listen(engine, "begin", _begin_sqlite)
    return engine


def _prepare_sqlite(connection: sqlite3.Connection, _: Any) -> None:
    deadline = time.monotonic() + SQLITE_BUSY_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            break
        except sqlite3.OperationalError as error:
            # Two processes that open a new file together get no busy timeout on this statement.
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.02)
    connection.execute("PRAGMA foreign_keys = ON")
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute(f"PRAGMA cache_size = -{SQLITE_CACHE_KILOBYTES}")


def _begin_sqlite(connection: Connection) -> None:
    # A transaction that reads first and takes the write lock later fails without waiting.
    writes = connection.get_execution_options().get("writes", False)
    connection.exec_driver_sql("BEGIN IMMEDIATE" if writes else "BEGIN")


def _postgresql(url: URL) -> Engine:
    defaults = {
        "connect_timeout": str(CONNECT_SECONDS),
        "client_encoding": "utf8",
        "keepalives_idle": "5",
        "keepalives_interval": "1",
        "tcp_user_timeout": "10000",
    }
    engine = create_engine(url.set(query=defaults | dict(url.query)), hide_parameters=True, **_POOL)
    event.listen(engine, "connect", _prepare_postgresql)
    event.listen(engine, "checkout", _ping_postgresql)
    return engine


def _prepare_postgresql(connection: Any, _: Any) -> None:
    # Or a gateway that hangs while it holds a terminal's lock would tie up every thread of the others.
    connection.execute(f"SET lock_timeout = '{WRITER_WAIT_SECONDS}s'")
    connection.commit()


def _ping_postgresql(connection: Any, record: Any, _: Any) -> None:
    """Have the pool replace a dead connection. Its own ping would wait for ever on a frozen server."""
    if not record.info.get("used"):
        record.info["used"] = True
        return
    from psycopg import Error
    from psycopg.pq import ExecStatus

    wire, deadline = connection.pgconn, time.monotonic() + PING_SECONDS
    try:
        wire.send_query(b"")
        with selectors.DefaultSelector() as selector:
            selector.register(wire.socket, selectors.EVENT_READ)
            while True:
                while wire.is_busy():
                    if not selector.select(deadline - time.monotonic()):
                        raise DisconnectionError("no answer to a ping")
                    wire.consume_input()
                if (result := wire.get_result()) is None:
                    return
                if result.status != ExecStatus.EMPTY_QUERY:
                    raise DisconnectionError("the server has ended the session")
    except Error as error:
        raise DisconnectionError(str(error)) from error
