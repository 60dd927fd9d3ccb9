"""Every test here that uses the gateway runs on SQLite and on PostgreSQL."""

from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from tests.records.offices import running_gateway
from tests.ships.quay import Quay


@pytest.fixture(scope="package", params=["sqlite", "postgresql"])
def gateway(request, stack, tmp_path_factory):
    url = request.getfixturevalue("postgres_server").new_database() if request.param == "postgresql" else None
    with running_gateway(tmp_path_factory.mktemp("gateway"), url, stack.redis_url) as running:
        yield running


@pytest.fixture
def quay(gateway):
    return lambda *shifts, **records: Quay(gateway, shifts, records)


@pytest.fixture
def clock(monkeypatch):
    """`clock("2040-05-08T13:00")` sets the time on the quay."""

    def set_to(moment):
        fixed = datetime.fromisoformat(moment).replace(tzinfo=ZoneInfo("Europe/Rome"))
        monkeypatch.setattr("gateway.terminal.now", lambda: fixed)

    return set_to
