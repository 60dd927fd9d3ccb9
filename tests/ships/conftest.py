"""Every test here that uses the gateway runs on SQLite and on PostgreSQL."""

from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from tests.ships.quay import Quay
from tests.support.gateways import database_kind, gateway, gateway_on, new_database  # noqa: F401


@pytest.fixture
def quay(gateway):  # noqa: F811
    return lambda *shifts, **records: Quay(gateway, shifts, records)


@pytest.fixture
def clock(monkeypatch):
    """`clock("2040-05-08T13:00")` sets the time on the quay."""

    def set_to(moment):
        fixed = datetime.fromisoformat(moment).replace(tzinfo=ZoneInfo("Europe/Rome"))
        monkeypatch.setattr("gateway.terminal.now", lambda: fixed)

    return set_to
