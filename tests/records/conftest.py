"""Every test here runs on SQLite and on PostgreSQL."""

import pytest

from tests.records.offices import running_gateway


@pytest.fixture(scope="package", params=["sqlite", "postgresql"])
def new_database(request, tmp_path_factory):
    """Gives the URL of another empty database at each call."""
    if request.param == "postgresql":
        return request.getfixturevalue("postgres_server").new_database
    return lambda: f"sqlite:///{tmp_path_factory.mktemp('database')}/records.sqlite3"


@pytest.fixture(scope="package")
def gateway(new_database, stack, tmp_path_factory):
    """With the real workers. The tests share it, and each makes a terminal of its own."""
    with running_gateway(tmp_path_factory.mktemp("gateway"), new_database(), stack.redis_url) as running:
        yield running
