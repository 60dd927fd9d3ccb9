"""Backup and restore. A backup is an SQLite file, whichever database it came from or goes into."""

import os
import sqlite3
import tempfile
from collections.abc import Container, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from sqlalchemy import JSON, URL, Connection, MetaData, Table, create_engine, event, func, select, update
from sqlalchemy.exc import DBAPIError
from sqlalchemy.orm import Session

import gateway.ships  # noqa: F401 (calls follow new time-zone rules too)
from gateway.auth.tokens import Token
from gateway.crew.restoring import across_restore
from gateway.database import Database
from gateway.migrations import known_revisions, migrate, revision_of
from gateway.records.terminals.zones import realign
from gateway.terminal import Terminal
from shared.errors import InputError

ROWS_AT_ONCE = 500
Tables = dict[str, Table]


def back_up(database: Database, target: Path) -> None:
    """Copy the database as of one moment, holding up no writer. The file appears whole or not at all."""
    if database.is_sqlite and target.exists() and target.samefile(str(database.engine.url.database)):
        raise InputError(f"{target} is the database itself; choose another name")
    try:
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=f".{target.name}.") as folder:
            partial = Path(folder, "partial")
            partial.touch(mode=0o600)
            _write_copy(database, partial)
            partial.replace(target)
            _sync(target.parent)
    except OSError as error:
        raise InputError(f"cannot write {target}: {error.strerror}") from None


def restore(database: Database, source: Path, replace: bool) -> None:
    """Put a backup in the place of all records, in one transaction."""
    with _opened_backup(source) as backup, database.writing() as session:
        connection = session.connection()
        tables, originals = _tables(connection, _table_names()), _tables(backup)
        if lost := tables.keys() - originals.keys():
            raise InputError(f"{source} is not a sound Quaycrew backup: it lacks {', '.join(sorted(lost))}")
        if not database.is_sqlite:
            connection.exec_driver_sql(f"LOCK TABLE {', '.join(tables)} IN EXCLUSIVE MODE")
        if not replace and session.scalar(select(Terminal.id).limit(1)):
            raise InputError("the database holds records already; add --replace to lose them")
        tokens = connection.execute(select(Token)).all()
        with across_restore(session):
            for table in reversed(tables.values()):
                connection.execute(table.delete())
            _copy(backup, originals, connection, tables)
            if not database.is_sqlite:
                _advance_sequences(connection, tables)
        _keep_access(session, tokens)
        for terminal in session.scalars(select(Terminal)).all():
            realign(session, terminal)


def _write_copy(database: Database, path: Path) -> None:
    with database.reading() as session:
        revision = revision_of(session.connection())
        if revision not in known_revisions():
            raise InputError(
                "the database holds no records of this version of Quaycrew, or of an earlier one"
            )
        with _sqlite_file(path, "the backup cannot be written") as copy:
            # At the database's own revision, so that a backup before an upgrade changes nothing.
            migrate(copy, str(revision))
            tables = _tables(copy)
            _copy(session.connection(), _tables(session.connection(), tables), copy, tables)


@contextmanager
def _opened_backup(source: Path) -> Iterator[Connection]:
    """A checked, up-to-date copy. The backup itself is only read."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "backup")
        try:
            with (
                closing(sqlite3.connect(f"{source.resolve().as_uri()}?mode=ro", uri=True)) as original,
                closing(sqlite3.connect(path)) as copy,
            ):
                original.backup(copy)
                (verdict,) = copy.execute("PRAGMA integrity_check(1)").fetchone()
                if verdict != "ok":
                    raise sqlite3.DatabaseError(verdict)
        except sqlite3.Error as error:
            raise InputError(f"{source} is not a sound Quaycrew backup: {error}") from None
        with _sqlite_file(path, f"{source} cannot be restored") as connection:
            if revision_of(connection) is None:
                raise InputError(f"{source} is not a Quaycrew backup")
            migrate(connection)
            yield connection


@contextmanager
def _sqlite_file(path: Path, failure: str) -> Iterator[Connection]:
    engine = create_engine(URL.create("sqlite", database=str(path)), hide_parameters=True)
    try:
        with engine.begin() as connection:
            yield connection
    except DBAPIError as error:
        raise InputError(f"{failure}: {error.orig}") from None
    finally:
        engine.dispose()


def _table_names() -> set[str]:
    """Of the tables that this version has."""
    with _sqlite_file(Path(":memory:"), "the tables cannot be made") as connection:
        migrate(connection)
        return set(_tables(connection))


def _tables(connection: Connection, names: Container[str] | None = None) -> Tables:
    """Each after those that it refers to. Naming them keeps out what else shares a server's database."""
    metadata = MetaData()

    @event.listens_for(metadata, "column_reflect")
    def keep_nulls(_inspector: Any, _table: Table, column: dict[str, Any]) -> None:
        if isinstance(column["type"], JSON):
            column["type"] = JSON(none_as_null=True)

    metadata.reflect(connection, only=lambda name, _: name in names if names else name != "alembic_version")
    return {table.name: table for table in metadata.sorted_tables}


def _copy(source: Connection, originals: Tables, target: Connection, tables: Tables) -> None:
    for name, table in tables.items():
        rows = source.execute(select(originals[name]).execution_options(yield_per=ROWS_AT_ONCE))
        for batch in rows.mappings().partitions():
            target.execute(table.insert(), [dict(row) for row in batch])


def _advance_sequences(connection: Connection, tables: Tables) -> None:
    """Never backwards, so that no key is given out twice."""
    for name, table in tables.items():
        if table.autoincrement_column is not None:
            key = table.autoincrement_column
            sequence = func.pg_get_serial_sequence(name, key.name)
            highest = select(func.max(key)).scalar_subquery()
            connection.execute(select(func.setval(sequence, func.greatest(func.nextval(sequence), highest))))


def _keep_access(session: Session, tokens: Any) -> None:
    """A restore brings back no revoked token, and leaves the configured first token working."""
    for token in tokens:
        if token.revoked_at:
            session.execute(update(Token).filter_by(digest=token.digest).values(revoked_at=token.revoked_at))
        if token.from_settings:
            kept = session.scalar(select(Token).filter_by(from_settings=True)) or Token(from_settings=True)
            for column in ("digest", "office", "role", "created_at", "revoked_at"):
                setattr(kept, column, getattr(token, column))
            session.add(kept)


def _sync(folder: Path) -> None:
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
