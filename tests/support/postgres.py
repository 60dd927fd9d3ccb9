"""PostgreSQL for the tests. It is imported late, so that tests of the rules do not pay for it."""

import os

import pytest


def PostgresServer():
    """Skips the test where none is installed, or fails it in CI, which must never pass by skipping."""
    from benchmarks import postgres

    try:
        return postgres.PostgresServer()
    except FileNotFoundError as error:
        return (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(str(error))


@pytest.fixture(scope="session")
def postgres_server():
    """Shared by the session. A test that stops or freezes a server starts its own PostgresServer."""
    with PostgresServer() as server:
        yield server


@pytest.fixture
def postgres_url(postgres_server):
    """An empty database."""
    return postgres_server.new_database()
