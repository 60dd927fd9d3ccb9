"""Fixtures for a package's conftest.py, which make its tests run on SQLite and on PostgreSQL."""

from contextlib import ExitStack

import pytest

from tests.records.offices import running_gateway


@pytest.fixture(scope="package", params=["sqlite", "postgresql"])
def database_kind(request):
    return request.param


@pytest.fixture(scope="package")
def new_database(database_kind, request, tmp_path_factory):
    """Gives the URL of another empty database at each call."""
    if database_kind == "postgresql":
        return request.getfixturevalue("postgres_server").new_database
    return lambda: f"sqlite:///{tmp_path_factory.mktemp('database')}/records.sqlite3"


@pytest.fixture(scope="package")
def gateway_on(stack, tmp_path_factory):
    """Keeps a gateway on each kind of database, since every file runs on one and then the other."""
    running = {}
    with ExitStack() as started:

        def on(kind, new_database):
            if kind not in running:
                folder = tmp_path_factory.mktemp("gateway")
                running[kind] = started.enter_context(
                    running_gateway(folder, new_database(), stack.redis_url)
                )
            return running[kind]

        yield on


@pytest.fixture(scope="package")
def gateway(gateway_on, database_kind, new_database):
    """It has the real workers, and sends no notices. Each test makes a terminal of its own on it."""
    return gateway_on(database_kind, new_database)
