"""The migrations give exactly the tables that the code expects, and are safe to run at any start."""

import subprocess
import sys
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import inspect, text

from gateway.database import Base, Database
from gateway.migrations import bring_up_to_date, known_revisions, migrate, revision_of
from gateway.settings import Settings
from shared.errors import InputError

START_WHEN_TOLD = """
import sys
from gateway.app import create_app
from gateway.settings import Settings
print("ready", flush=True)
sys.stdin.read()
create_app(Settings(database_url=sys.argv[1], admin_token="shared"))
"""


@pytest.fixture
def database(new_database):
    with closing(Database(Settings(database_url=new_database()))) as empty:
        yield empty


def test_the_migrations_match_the_models(gateway):
    with gateway.database.reading() as session:
        assert compare_metadata(MigrationContext.configure(session.connection()), Base.metadata) == []


def test_an_old_database_is_upgraded_with_its_records(database):
    with database.writing() as session:
        migrate(session.connection(), "0001")
        session.execute(text("INSERT INTO terminals VALUES ('old', 'Old', 'UTC', '{}', 1, 0)"))

    bring_up_to_date(database)

    with database.reading() as session:
        assert revision_of(session.connection()) == known_revisions()[-1]
        assert session.scalar(text("SELECT name FROM terminals")) == "Old"


def test_a_migration_that_fails_leaves_nothing_half_done(database):
    with database.writing() as session:
        session.execute(text("CREATE TABLE bookings (in_the_way INTEGER)"))

    with pytest.raises(Exception, match="already exists"):
        bring_up_to_date(database)

    assert inspect(database.engine).get_table_names() == ["bookings"]


def test_a_database_of_a_newer_version_is_left_alone(database):
    bring_up_to_date(database)
    with database.writing() as session:
        session.execute(text("UPDATE alembic_version SET version_num = '9999'"))

    with pytest.raises(InputError, match="newer Quaycrew"):
        bring_up_to_date(database)


def test_gateways_that_start_together_on_an_empty_database_all_come_up(database):
    command = [
        sys.executable,
        "-c",
        START_WHEN_TOLD,
        database.engine.url.render_as_string(hide_password=False),
    ]
    gateways = [subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) for _ in range(3)]
    for gateway in gateways:
        gateway.stdout.readline()
    for gateway in gateways:
        gateway.stdin.close()
        gateway.stdout.close()

    assert [gateway.wait(120) for gateway in gateways] == [0, 0, 0]
    with database.reading() as session:
        assert session.scalar(text("SELECT count(*) FROM tokens")) == 1
