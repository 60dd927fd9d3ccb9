"""The records' routes, and what they share."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import partial

from sqlalchemy.orm import Session

from gateway.auth.access import current_caller
from gateway.database import current_database
from gateway.records.changes import Change, changing, rehearsing
from gateway.records.checks.verdicts import Checker
from gateway.records.checks.workers import current_workers
from gateway.terminal import Terminal, find_terminal


@contextmanager
def read(terminal_id: str) -> Iterator[tuple[Session, Terminal]]:
    with current_database().reading() as session:
        yield session, find_terminal(session, terminal_id)


def edit(terminal_id: str, dry_run: bool = False) -> AbstractContextManager[Change]:
    return (rehearsing if dry_run else changing)(current_database(), terminal_id, current_caller())


def checker(terminal_id: str) -> Checker:
    return partial(current_workers().run_check, caller=current_caller(), terminal=terminal_id)
