"""A change to one terminal's records: one at a time, counted, and entered in the audit trail."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from datetime import date, datetime

from sqlalchemy import insert
from sqlalchemy.orm import Session

from gateway.auth.audit import AuditEntry, signature
from gateway.auth.caller import Caller
from gateway.database import Database, in_batches, now, utc_stamp
from gateway.records.checks.touches import Touch, follow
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
    touches: list[Touch] = field(default_factory=list)
    # For each shift that it has booked, the people who were not on it before.
    newcomers: dict[str, set[str]] = field(default_factory=dict)
    _settled: int = 0

    @property
    def signed(self) -> Document:
        return {"office": self.caller.office, "name": self.caller.name, "at": utc_stamp(self.at)}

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

    def touch(
        self, first: date, last: date | None = None, people: Iterable[str] | None = None, hours: bool = False
    ) -> None:
        """Have these days' approved shifts checked again. With `hours`, what is worked or owed changed."""
        self.touches.append(Touch(first, last or first, None if people is None else frozenset(people), hours))

    def settle(self) -> None:
        """Follow the touches so far, for an answer that shows flags. It happens at the end in any case."""
        if fresh := self.touches[self._settled :]:
            self._settled = len(self.touches)
            follow(self.session, self.terminal, fresh)


# What other packages do at the end of every change, in its transaction.
BEFORE_COMMIT: list[Callable[[Change], None]] = []


class RollBack(Exception):
    """Leaves a transaction with nothing stored."""


@contextmanager
def changing(database: Database, terminal_id: str, caller: Caller) -> Iterator[Change]:
    """All that the block reads stays true until it commits, since every writer takes the terminal's lock."""
    with (
        database.writing(terminal_id) as session,
        audited(session, find_terminal(session, terminal_id, lock=True), caller) as change,
    ):
        yield change


@contextmanager
def rehearsing(database: Database, terminal_id: str, caller: Caller) -> Iterator[Change]:
    """Like `changing`, but nothing is stored."""
    with suppress(RollBack), database.writing(terminal_id) as session:
        change = Change(session, find_terminal(session, terminal_id, lock=True), caller)
        yield change
        _let_others_follow(change)
        raise RollBack


@contextmanager
def audited(session: Session, terminal: Terminal, caller: Caller) -> Iterator[Change]:
    """For a terminal that this transaction has locked or made."""
    change = Change(session, terminal, caller)
    yield change
    _let_others_follow(change)
    change.settle()
    for entries in in_batches(change.entries):
        session.connection().execute(insert(AuditEntry), entries)


def _let_others_follow(change: Change) -> None:
    for step in BEFORE_COMMIT if change.entries else []:
        step(change)
