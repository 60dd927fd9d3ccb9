"""Every test here runs on SQLite and on PostgreSQL."""

from tests.support.gateways import database_kind, gateway, gateway_on, new_database  # noqa: F401
