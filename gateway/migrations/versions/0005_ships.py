"""Ship calls and gang templates."""

import sqlalchemy as sa
from alembic import op

from gateway.database import Key

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    _named(
        "calls",
        *(sa.Column(column, sa.Integer, nullable=False) for column in ("start_minute", "end_minute")),
        *(sa.Column(column, sa.JSON) for column in ("fitted_to", "cancellation")),
    )
    op.create_index(None, "calls", ["terminal_id", "end_minute"])
    _named("gang_templates")


def _named(table: str, *columns: sa.Column) -> None:
    op.create_table(
        table,
        sa.Column("key", Key, primary_key=True),
        sa.Column("terminal_id", sa.Text, sa.ForeignKey("terminals.id"), nullable=False),
        sa.Column("version", sa.Integer, nullable=False),
        sa.Column("document", sa.JSON, nullable=False),
        sa.Column("id", sa.Text().with_variant(sa.Text(collation="C"), "postgresql"), nullable=False),
        *columns,
        sa.UniqueConstraint("terminal_id", "id"),
        sqlite_autoincrement=True,
    )
