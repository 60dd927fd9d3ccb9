"""Alembic's entry point. `gateway.migrations.migrate` supplies the connection and its transaction."""

from alembic import context

from gateway.database import Base

context.configure(
    connection=context.config.attributes["connection"], target_metadata=Base.metadata, transactional_ddl=True
)
context.run_migrations()
