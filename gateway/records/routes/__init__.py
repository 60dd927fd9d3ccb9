"""The records' routes, and the two transactions that they use."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager

from sqlalchemy.orm import Session

from gateway.auth.access import current_caller
from gateway.database import current_database
from gateway.records.changes import Change, changing
from gateway.terminal import Terminal, find_terminal


@contextmanager
def read(terminal_id: str) -> Iterator[tuple[Session, Terminal]]:
    with current_database().reading() as session:
        yield session, find_terminal(session, terminal_id)


def edit(terminal_id: str) -> AbstractContextManager[Change]:
    return changing(current_database(), terminal_id, current_caller())
