"""Working time, wishes, dated policies, the flags of approved shifts, and absences on the same dates.

What needs the time-zone rules or the ledger is left to `gateway.records.terminals.zones`, which sees that a
terminal has no `zone_rules` yet.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, timedelta
from typing import Any

import sqlalchemy as sa
from alembic import op

from gateway.database import Key

revision = "0004"
down_revision = "0003"

Name = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
AWAY = {"paid": True, "kind": None}
NEW_KEYS: dict[str, dict[str, Any]] = {
    "employees": {"first_day": None, "contracts": [], "max_weekly_overtime_hours": None}
    | {"unavailable": [], "overtime_before": {}},
    "shifts": {"minimum": {}, "priority": 0, "break_minutes": 0, "pool": {}, "call": None},
    "absences": AWAY,
    "leave_requests": AWAY,
}


def upgrade() -> None:
    _add(
        "terminals",
        _filled("policy_changes", sa.JSON, "[]"),
        _filled("holidays", sa.JSON, "[]"),
        sa.Column("holiday_calendar", sa.JSON),
        _filled("import_answers", sa.JSON, "{}"),
        sa.Column("zone_rules", sa.Text),
        _filled("rechecks", sa.BigInteger, "0"),
    )
    _add(
        "shifts",
        sa.Column("call", Name),
        *(sa.Column(column, sa.JSON) for column in ("cancellation", "pool_seats", "edited", "broken_rules")),
        sa.Column("unchecked_since", sa.BigInteger),
        _filled("flagged", sa.Boolean, sa.false()),
    )
    _add("bookings", _filled("break_minutes", sa.Integer, "0"), _filled("despite_absence", Key, "0"))
    _add("history", sa.Column("break_minutes", sa.Integer), sa.Column("shift", Name))
    _add("jobs", sa.Column("partial", sa.JSON))
    _create_tables()
    with _keeping_links():
        for table in ("absences", "leave_requests"):
            _allow_equal_periods(table)
    _create_indexes()
    for table, keys in NEW_KEYS.items():
        _add_keys(table, keys)
    _note_recalls()
    # What has changed since their approval was never checked.
    recheck = sa.text("UPDATE shifts SET unchecked_since = 0 WHERE approval IS NOT NULL AND day >= :first")
    op.execute(recheck.bindparams(sa.bindparam("first", date.today() - timedelta(days=7), sa.Date)))


def _add(table: str, *columns: sa.Column) -> None:
    for column in columns:
        op.add_column(table, column)


def _filled(column: str, kind: Any, value: Any) -> sa.Column:
    return sa.Column(column, kind, nullable=False, server_default=value)


def _create_tables() -> None:
    def create(table: str, columns: dict[str, Any], *parts: Any) -> None:
        op.create_table(
            table,
            sa.Column("key", Key, primary_key=True),
            sa.Column("terminal_id", sa.Text, sa.ForeignKey("terminals.id"), nullable=False),
            *(sa.Column(name, kind, nullable=False) for name, kind in ({"employee": Name} | columns).items()),
            sa.ForeignKeyConstraint(["terminal_id", "employee"], ["employees.terminal_id", "employees.id"]),
            *parts,
            sqlite_autoincrement=True,
        )

    create(
        "wishes",
        {"version": sa.Integer, "document": sa.JSON, "start_minute": sa.Integer, "end_minute": sa.Integer},
        sa.UniqueConstraint("terminal_id", "employee", "start_minute", "end_minute", name="uq_wishes"),
    )
    create(
        "overtime_weeks",
        {"monday": sa.Date, "minutes": sa.Integer},
        sa.UniqueConstraint("terminal_id", "monday", "employee"),
    )


def _create_indexes() -> None:
    op.drop_index("ix_bookings_terminal_id_employee", "bookings")
    for table, *columns in (
        ("wishes", "end_minute"),
        ("absences", "employee", "end_minute"),
        ("leave_requests", "employee", "end_minute"),
        ("shifts", "call"),
        ("shifts", "flagged", "day"),
        ("bookings", "employee", "day"),
        ("bookings", "employee", "skill", "day"),
        ("history", "employee", "skill", "day"),
        ("audit", "kind", "label"),
    ):
        op.create_index(None, table, ["terminal_id", *columns])
    owed = sa.text("unchecked_since IS NOT NULL")
    op.create_index(
        "ix_shifts_unchecked", "shifts", ["terminal_id", "day"], sqlite_where=owed, postgresql_where=owed
    )


@contextmanager
def _keeping_links() -> Iterator[None]:
    """SQLite drops a constraint by making the table anew, which empties the keys that refer to it."""
    connection = op.get_bind()
    linked = sa.text("SELECT key, absence_key FROM leave_requests WHERE absence_key IS NOT NULL")
    links = [dict(row) for row in connection.execute(linked).mappings()]
    yield
    if links:
        connection.execute(
            sa.text("UPDATE leave_requests SET absence_key = :absence_key WHERE key = :key"), links
        )


def _allow_equal_periods(table: str) -> None:
    connection, names = op.get_bind(), {"name": table}
    counter = sa.text("SELECT seq FROM sqlite_sequence WHERE name = :name")
    last_key = connection.scalar(counter, names) if connection.dialect.name == "sqlite" else None
    with op.batch_alter_table(table, table_kwargs={"sqlite_autoincrement": True}) as batch:
        batch.drop_constraint(f"uq_{table}", type_="unique")
    # The new table would give out the keys of the last deleted records again.
    if last_key:
        connection.execute(sa.text("DELETE FROM sqlite_sequence WHERE name = :name"), names)
        connection.execute(
            sa.text("INSERT INTO sqlite_sequence VALUES (:name, :seq)"), names | {"seq": last_key}
        )


def _add_keys(name: str, keys: dict[str, Any]) -> None:
    connection, table = op.get_bind(), sa.table(name, sa.column("key"), sa.column("document", sa.JSON))
    rows = [{"old": key, "document": document | keys} for key, document in connection.execute(table.select())]
    if rows:
        connection.execute(table.update().where(table.c.key == sa.bindparam("old")), rows)


def _note_recalls() -> None:
    """Someone who was approved in spite of an absence did work, so the absences of that time take nothing."""
    connection = op.get_bind()
    shifts = sa.table("shifts", sa.column("key"), sa.column("terminal_id"), sa.column("approval", sa.JSON))
    recall = sa.text("""
        UPDATE bookings SET despite_absence = (
            SELECT coalesce(max(record), 0) FROM audit
            WHERE terminal_id = :terminal AND kind = 'absences' AND key < (
                SELECT max(key) FROM audit
                WHERE terminal_id = :terminal AND kind = 'shifts' AND record = :shift AND action = 'approved'
            )
        ) WHERE shift_key = :shift
    """)
    for key, terminal, approval in connection.execute(shifts.select()).all():
        if approval and any(row["rule"] == "absence" for row in approval["waived"]):
            connection.execute(recall, {"terminal": terminal, "shift": key})
