"""Every test here runs on SQLite and on PostgreSQL."""

import pytest

from tests.crew.quay import RECORDS
from tests.records.offices import running_gateway


@pytest.fixture(scope="package", params=["sqlite", "postgresql"])
def new_database(request, tmp_path_factory):
    if request.param == "postgresql":
        return request.getfixturevalue("postgres_server").new_database
    return lambda: f"sqlite:///{tmp_path_factory.mktemp('database')}/records.sqlite3"


@pytest.fixture(scope="package")
def gateway(new_database, stack, tmp_path_factory):
    """It sends no notices."""
    with running_gateway(tmp_path_factory.mktemp("gateway"), new_database(), stack.redis_url) as running:
        yield running


@pytest.fixture
def office(gateway):
    return gateway.terminal(RECORDS)
