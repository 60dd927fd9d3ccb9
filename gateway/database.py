"""The gateway's database, and the two kinds of transaction on it."""

import time
from collections.abc import Hashable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from datetime import UTC, datetime
from itertools import islice
from typing import Any, TypeVar

from flask import current_app
from sqlalchemy import JSON, BigInteger, DateTime, Engine, Integer, MetaData, Text, TypeDecorator
from sqlalchemy.exc import DBAPIError, OperationalError
from sqlalchemy.exc import TimeoutError as PoolTimeoutError
from sqlalchemy.orm import DeclarativeBase, Session

from gateway.engines import database_url, make_engine
from gateway.errors import StorageError
from gateway.settings import Settings
from gateway.writer_lines import WriterLines
from shared.documents import Document

# After a failure to begin, requests are refused at once for this long, so that they do not queue up.
PAUSE_SECONDS = 1.0
# SQLite counts up only a column declared INTEGER, which has 64 bits there.
Key = BigInteger().with_variant(Integer(), "sqlite")
Value = TypeVar("Value")
_OWN_IT = (
    "the user in QUAYCREW_DATABASE_URL must own the database and its tables (ALTER DATABASE … OWNER TO …)"
)
# By PostgreSQL's codes: no such right, no schema to create in, and a server that only reads.
ADVICE = {"42501": _OWN_IT, "3F000": _OWN_IT, "25006": "QUAYCREW_DATABASE_URL must name the primary server"}


class UtcTime(TypeDecorator[datetime]):
    """An aware time in Python, stored as UTC, the same on both databases."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Any) -> datetime | None:
        return value.astimezone(UTC).replace(tzinfo=None) if value else None

    def process_result_value(self, value: datetime | None, dialect: Any) -> datetime | None:
        return value.replace(tzinfo=UTC) if value else None


class Base(DeclarativeBase):
    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(column_0_N_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        }
    )
    type_annotation_map = {str: Text, datetime: UtcTime, Document: JSON}  # noqa: RUF012


def now() -> datetime:
    return datetime.now(UTC)


def utc_stamp(moment: datetime) -> str:
    return moment.isoformat(timespec="seconds")


def in_batches(values: Iterable[Value]) -> Iterator[list[Value]]:
    """Both databases limit how many values one statement may hold."""
    rest = iter(values)
    while batch := list(islice(rest, 5_000)):
        yield batch


class Database:
    """Safe to share among threads. Its transactions raise StorageError when the database fails."""

    def __init__(self, settings: Settings) -> None:
        self.engine = make_engine(database_url(settings))
        self.is_sqlite = self.engine.dialect.name == "sqlite"
        self._writer = self.engine.execution_options(writes=True)
        self._reader = (
            self.engine
            if self.is_sqlite
            else self.engine.execution_options(isolation_level="REPEATABLE READ")
        )
        self._lines = WriterLines()
        self._last_failure: dict[Engine, tuple[float, str]] = {}

    def reading(self) -> AbstractContextManager[Session]:
        """A transaction that sees the database as it was at one moment, and waits for no writer."""
        return self._transaction(self._reader)

    @contextmanager
    def writing(self, line: Hashable = None) -> Iterator[Session]:
        """Commits unless an exception leaves the block. Never nest two: SQLite has one writer.

        Writers that will take the same lock must name the same `line`, such as their terminal's id.
        """
        with (
            nullcontext() if line is None else self._lines.turn(line),
            # SQLite's own waiting polls, and can starve a writer.
            self._lines.turn(self.engine) if self.is_sqlite else nullcontext(),
            self._transaction(self._writer) as session,
        ):
            yield session
            session.commit()

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def _transaction(self, engine: Engine) -> Iterator[Session]:
        until, cause = self._last_failure.get(engine, (0, ""))
        if time.monotonic() < until:
            raise StorageError(cause)
        begun = False
        try:
            with Session(engine, expire_on_commit=False) as session:
                session.connection()
                begun = True
                yield session
        except (DBAPIError, PoolTimeoutError) as error:
            fault = getattr(error, "orig", error)
            if advice := ADVICE.get(getattr(fault, "sqlstate", "")):
                raise StorageError(f"{str(fault).splitlines()[0]}; {advice}") from error
            if begun and not _is_outage(error):
                raise
            cause = " ".join(str(fault).split())
            if not begun:
                for failed in [engine] if self.is_sqlite else [self._reader, self._writer]:
                    self._last_failure[failed] = time.monotonic() + PAUSE_SECONDS, cause
            raise StorageError(cause, disk_full=_is_disk_full(error)) from error


def _is_outage(error: Exception) -> bool:
    """As against a fault in one statement, such as a broken constraint."""
    damaged = getattr(getattr(error, "orig", None), "sqlite_errorname", "") in (
        "SQLITE_CORRUPT",
        "SQLITE_NOTADB",
    )
    return isinstance(error, OperationalError) or damaged or getattr(error, "connection_invalidated", False)


def _is_disk_full(error: Exception) -> bool:
    cause = getattr(error, "orig", None)
    return (
        getattr(cause, "sqlite_errorname", "") == "SQLITE_FULL" or getattr(cause, "sqlstate", "") == "53100"
    )


def current_database() -> Database:
    return current_app.extensions["database"]
