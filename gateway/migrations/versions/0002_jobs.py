"""Jobs and their documents."""

import sqlalchemy as sa
from alembic import op

from gateway.database import Key

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "jobs",
        sa.Column("key", Key, primary_key=True),
        sa.Column("id", sa.Text, nullable=False, unique=True),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("terminal_id", sa.Text, sa.ForeignKey("terminals.id", ondelete="CASCADE"), index=True),
        sa.Column("office", sa.Text, nullable=False),
        sa.Column("origin", sa.JSON),
        sa.Column("kept", sa.Boolean, nullable=False),
        sa.Column("idempotency_key", sa.Text, unique=True),
        sa.Column("fingerprint", sa.Text),
        sa.Column("state", sa.Text, nullable=False),
        sa.Column("progress", sa.Double, nullable=False),
        sa.Column("stage", sa.Text),
        sa.Column("error", sa.Text),
        sa.Column("cancel_requested", sa.Boolean, nullable=False),
        sa.Column("service", sa.Text),
        sa.Column("lane", sa.Text, nullable=False),
        sa.Column("turn", sa.BigInteger, nullable=False),
        sa.Column("ticket", sa.Text),
        sa.Column("workers_lost", sa.Integer, nullable=False),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sa.Column("started_at", sa.DateTime),
        sa.Column("finished_at", sa.DateTime, index=True),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_jobs_service_lane_turn", "jobs", ["service", "lane", "turn"])
    handed_out = sa.text("ticket IS NOT NULL")
    op.create_index(
        "ix_jobs_ticket", "jobs", ["ticket"], sqlite_where=handed_out, postgresql_where=handed_out
    )
    op.create_table(
        "job_documents",
        sa.Column("job_key", Key, sa.ForeignKey("jobs.key", ondelete="CASCADE"), primary_key=True),
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("packed", sa.LargeBinary, nullable=False),
    )
