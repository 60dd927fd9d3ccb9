"""Postings, notices and personal links."""

from datetime import UTC, datetime, timedelta
from typing import Any
from zoneinfo import ZoneInfo

import sqlalchemy as sa
from alembic import op

from gateway.database import Key
from shared.domain.clock import stamp

revision = "0006"
down_revision = "0005"

Name = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.add_column("terminals", sa.Column("foreman_skill", sa.Text))
    postings = _personal(
        "postings",
        *_required(shift=Name, day=sa.Date, start_minute=sa.Integer, end_minute=sa.Integer),
        *_required(seat=sa.JSON, edition=sa.Integer, changed_at=sa.DateTime),
        sa.Column("owed_since", sa.DateTime),
        *(sa.Column(column, sa.JSON) for column in ("notified", "seen", "known", "told", "confirmed")),
        sa.UniqueConstraint("terminal_id", "shift", "employee"),
    )
    op.create_index(None, "postings", ["terminal_id", "day"])
    op.create_index(None, "postings", ["terminal_id", "employee", "end_minute"])
    _index_where_set("ix_postings_owed", "postings", "owed_since")
    _personal(
        "notices",
        *_required(channel=sa.Text, uid=sa.Text, changes=sa.JSON, end_minute=sa.Integer),
        *_required(created_at=sa.DateTime, tries=sa.Integer),
        *(sa.Column(column, sa.DateTime) for column in ("next_try_at", "sent_at")),
        sa.Column("failure", sa.Text),
    )
    op.create_index(None, "notices", ["terminal_id", "employee"])
    op.create_index(None, "notices", ["terminal_id", "end_minute"])
    _index_where_set("ix_notices_waiting", "notices", "next_try_at")
    _personal(
        "links",
        *_required(page_digest=sa.Text, calendar_digest=sa.Text, created_at=sa.DateTime),
        sa.UniqueConstraint("page_digest"),
        sa.UniqueConstraint("calendar_digest"),
        sa.UniqueConstraint("terminal_id", "employee"),
    )
    _post_approved_seats(postings)


def _required(**types: Any) -> list[sa.Column]:
    return [sa.Column(name, kind, nullable=False) for name, kind in types.items()]


def _personal(table: str, *parts: Any) -> sa.Table:
    employee = ["employees.terminal_id", "employees.id"]
    return op.create_table(
        table,
        sa.Column("key", Key, primary_key=True),
        sa.Column("terminal_id", sa.Text, sa.ForeignKey("terminals.id"), nullable=False),
        sa.Column("employee", Name, nullable=False),
        *parts,
        sa.ForeignKeyConstraint(["terminal_id", "employee"], employee, ondelete="CASCADE"),
        sqlite_autoincrement=True,
    )


def _index_where_set(name: str, table: str, column: str) -> None:
    condition = sa.text(f"{column} IS NOT NULL")
    op.create_index(name, table, [column], sqlite_where=condition, postgresql_where=condition)


def _post_approved_seats(postings: sa.Table) -> None:
    """Of the last month and later. They count as notified, since the crew has had them on paper."""
    now = datetime.now(UTC).replace(tzinfo=None)
    seats = sa.text(
        "SELECT b.terminal_id, b.employee, s.id AS shift, b.day, b.start_minute, b.end_minute,"
        " b.skill, s.document, t.timezone"
        " FROM bookings b JOIN shifts s ON s.key = b.shift_key JOIN terminals t ON t.id = b.terminal_id"
        " WHERE b.day >= :since ORDER BY b.key"
    )
    since = sa.bindparam("since", now.date() - timedelta(days=35), sa.Date)
    edition, rows = int((now - datetime(2025, 1, 1)).total_seconds()), []
    for found in op.get_bind().execute(seats.bindparams(since).columns(day=sa.Date, document=sa.JSON)):
        row = found._asdict()
        shift, zone = row.pop("document"), ZoneInfo(row.pop("timezone"))
        seat = {"skill": row.pop("skill")} | {
            end: stamp(row[f"{end}_minute"], zone) for end in ("start", "end")
        }
        seat |= {"vessel": shift.get("vessel"), "berth": shift.get("berth"), "cancelled": False}
        rows.append(row | {"seat": seat, "notified": seat, "edition": edition, "changed_at": now})
    if rows:
        op.get_bind().execute(postings.insert(), rows)
