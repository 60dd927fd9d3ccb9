"""Every test here runs on SQLite and on PostgreSQL."""

import pytest

from tests.crew.quay import RECORDS
from tests.support.gateways import database_kind, gateway, gateway_on, new_database  # noqa: F401


@pytest.fixture
def office(gateway):  # noqa: F811
    return gateway.terminal(RECORDS)
