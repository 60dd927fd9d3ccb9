"""Brings a database's tables up to date. Each step is a file in `versions/`."""

import threading
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, func, select

from gateway.database import Database
from gateway.settings import Settings
from shared.errors import InputError, quoted

# Any number will do, as long as every gateway takes the same lock.
POSTGRESQL_LOCK = 0x51756179
# Alembic keeps the migration under way in a global.
_one_at_a_time = threading.Lock()


def open_database(settings: Settings) -> Database:
    database = Database(settings)
    bring_up_to_date(database)
    return database


def bring_up_to_date(database: Database) -> None:
    """Gateways that start together take turns."""
    with database.reading() as session:
        up_to_date = revision_of(session.connection()) == known_revisions()[-1]
    if not up_to_date:
        with database.writing() as session:
            migrate(session.connection())


def migrate(connection: Connection, target: str = "head") -> None:
    """Runs inside the caller's transaction, so a step that fails leaves nothing half done."""
    if connection.dialect.name == "postgresql":
        connection.execute(select(func.pg_advisory_xact_lock(POSTGRESQL_LOCK)))
    revision = revision_of(connection)
    if revision is not None and revision not in known_revisions():
        raise InputError(
            f"the database is at revision {quoted(revision)} of a newer Quaycrew; upgrade this one"
        )
    config = _config()
    config.attributes["connection"] = connection
    with _one_at_a_time:
        command.upgrade(config, target)


def revision_of(connection: Connection) -> str | None:
    return MigrationContext.configure(connection).get_current_revision()


def known_revisions() -> list[str]:
    """The oldest first."""
    return [step.revision for step in ScriptDirectory.from_config(_config()).walk_revisions()][::-1]


def _config() -> Config:
    config = Config()
    config.set_main_option("script_location", str(Path(__file__).parent).replace("%", "%%"))
    return config
