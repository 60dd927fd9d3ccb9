"""Terminals and tokens."""

import sqlalchemy as sa
from alembic import op

from gateway.database import Key

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "terminals",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("timezone", sa.Text, nullable=False),
        sa.Column("policy", sa.JSON, nullable=False),
        sa.Column("version", sa.Integer, nullable=False),
        sa.Column("revision", sa.BigInteger, nullable=False),
    )
    op.create_table(
        "tokens",
        sa.Column("key", Key, primary_key=True),
        sa.Column("digest", sa.Text, nullable=False, unique=True),
        sa.Column("terminal_id", sa.Text, sa.ForeignKey("terminals.id", ondelete="CASCADE"), index=True),
        sa.Column("office", sa.Text, nullable=False),
        sa.Column("name", sa.Text),
        sa.Column("role", sa.Text, nullable=False),
        sa.Column("from_settings", sa.Boolean, unique=True),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sa.Column("revoked_at", sa.DateTime),
        sqlite_autoincrement=True,
    )
