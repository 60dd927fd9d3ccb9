"""A terminal's records, plans and audit trail."""

from typing import Any

import sqlalchemy as sa
from alembic import op

from gateway.database import Key

revision = "0003"
down_revision = "0002"

Name = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    _named("skills")
    _named("employees", sa.Column("gone_from_minute", sa.Integer))
    _named(
        "shifts",
        *_minutes(),
        _required("day", sa.Date),
        sa.Column("continues", Name),
        _required("state", sa.Text),
        sa.Column("draft", sa.JSON),
        sa.Column("approval", sa.JSON),
    )
    _period("absences")
    _period(
        "leave_requests",
        _required("state", sa.Text),
        sa.Column("note", sa.Text),
        sa.Column("absence_key", Key, sa.ForeignKey("absences.key", ondelete="SET NULL")),
    )
    _period("history", sa.Column("skill", Name), _required("day", sa.Date))
    _owned(
        "bookings",
        sa.Column("shift_key", Key, sa.ForeignKey("shifts.key"), nullable=False),
        *_employee(),
        _required("skill", Name),
        *_minutes(),
        _required("day", sa.Date),
        sa.UniqueConstraint("shift_key", "employee"),
    )
    _owned(
        "audit",
        _required("at", sa.DateTime),
        *(_required(column, sa.Text) for column in ("office", "action", "kind", "label")),
        *(sa.Column(column, sa.Text) for column in ("name", "reason")),
        *(sa.Column(column, Key) for column in ("token", "record")),
        *(sa.Column(column, sa.JSON) for column in ("before", "after")),
    )
    for table in ("shifts", "history", "bookings"):
        _index(table, "day")
    _index("shifts", "continues")
    _index("bookings", "employee")
    _index("audit", "key")
    _index("audit", "kind", "record")


def _owned(table: str, *parts: Any) -> None:
    op.create_table(
        table,
        sa.Column("key", Key, primary_key=True),
        sa.Column("terminal_id", sa.Text, sa.ForeignKey("terminals.id"), nullable=False),
        *parts,
        sqlite_autoincrement=True,
    )


def _record(table: str, *parts: Any) -> None:
    _owned(table, _required("version", sa.Integer), _required("document", sa.JSON), *parts)


def _named(table: str, *parts: Any) -> None:
    _record(table, _required("id", Name), sa.UniqueConstraint("terminal_id", "id"), *parts)


def _period(table: str, *parts: Any) -> None:
    once = sa.UniqueConstraint("terminal_id", "employee", "start_minute", "end_minute", name=f"uq_{table}")
    _record(table, *_employee(), *_minutes(), once, *parts)
    _index(table, "end_minute")


def _employee() -> list[Any]:
    known = sa.ForeignKeyConstraint(["terminal_id", "employee"], ["employees.terminal_id", "employees.id"])
    return [_required("employee", Name), known]


def _minutes() -> list[sa.Column]:
    return [_required("start_minute", sa.Integer), _required("end_minute", sa.Integer)]


def _required(column: str, kind: Any) -> sa.Column:
    return sa.Column(column, kind, nullable=False)


def _index(table: str, *columns: str) -> None:
    op.create_index(None, table, ["terminal_id", *columns])
