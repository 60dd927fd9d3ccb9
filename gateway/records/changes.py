"""A change to one terminal's records: one at a time, counted, and entered in the audit trail."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime

from sqlalchemy import insert
from sqlalchemy.orm import Session

from gateway.auth.audit import AuditEntry, signature
from gateway.auth.caller import Caller
from gateway.database import Database, now
from gateway.terminal import Terminal, find_terminal
from shared.documents import Document


@dataclass
class Change:
    session: Session
    terminal: Terminal
    caller: Caller
    at: datetime = field(default_factory=now)
    entries: list[Document] = field(default_factory=list)
    # Whether it may move approved shifts, since it books their teams again and has them checked.
    mends: bool = False

    def note(
        self,
        action: str,
        kind: str,
        record: int | None,
        label: str,
        before: Document | None = None,
        after: Document | None = None,
        reason: str | None = None,
    ) -> None:
        if not self.entries:
            self.terminal.revision += 1
        self.entries.append(
            signature(self.terminal, self.caller, self.at)
            | {"action": action, "kind": kind, "record": record, "label": label}
            | {"before": before, "after": after, "reason": reason}
        )


# What other packages do at the end of every change, in its transaction.
BEFORE_COMMIT: list[Callable[[Change], None]] = []


@contextmanager
def changing(database: Database, terminal_id: str, caller: Caller) -> Iterator[Change]:
    """All that the block reads stays true until it commits, since every writer takes the terminal's lock."""
    with (
        database.writing() as session,
        audited(session, find_terminal(session, terminal_id, lock=True), caller) as change,
    ):
        yield change


@contextmanager
def audited(session: Session, terminal: Terminal, caller: Caller) -> Iterator[Change]:
    """For a terminal that this transaction has locked or made."""
    change = Change(session, terminal, caller)
    yield change
    if change.entries:
        for step in BEFORE_COMMIT:
            step(change)
        session.connection().execute(insert(AuditEntry), change.entries)
