"""A record as it will be, and the one place where it is written."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from gateway.records.changes import Change
from gateway.records.models import PENDING
from gateway.records.store.kinds import LEAVE_REQUESTS, SHIFTS, Columns, Kind
from gateway.terminal import Terminal
from shared.documents import Document
from shared.errors import TooLargeError

CREATED, UPDATED, UNCHANGED = ACTIONS = ("created", "updated", "unchanged")


@dataclass
class Edit:
    """`record` is the stored one, if any. `index` is the row that asked for the edit, or caused it."""

    kind: Kind
    record: Any
    columns: Columns
    index: int = 0

    @property
    def document(self) -> Document:
        return self.columns["document"]

    @property
    def action(self) -> str:
        if self.record is None:
            return CREATED
        return UPDATED if self._alters(*self.columns) else UNCHANGED

    def obstacle(self, mends: bool) -> str | None:
        """Why the stored record's state forbids this edit. A change that `mends` may move approved shifts."""
        if self.record is None:
            return None
        what = self.kind.describe(self.record.document)
        if (
            self.kind is SHIFTS
            and self.record.approval
            and not mends
            and self._alters("start_minute", "end_minute", "day", "continues")
        ):
            return f"{what} is approved; withdraw its plan before changing its times or its double"
        if self.kind is LEAVE_REQUESTS and self.record.state != PENDING and self._alters("document"):
            return f"the {what} is {self.record.state}; set it back to pending before changing it"
        return None

    def _alters(self, *columns: str) -> bool:
        return any(getattr(self.record, column) != self.columns[column] for column in columns)


def count_of(session: Session, terminal: Terminal, kind: Kind) -> int:
    return session.scalar(select(func.count(kind.model.key)).filter_by(terminal_id=terminal.id)) or 0


def require_room(session: Session, terminal: Terminal, kind: Kind, edits: Sequence[Edit]) -> None:
    added = sum(edit.record is None for edit in edits)
    if kind.most and added and count_of(session, terminal, kind) + added > kind.most:
        raise TooLargeError(f"{kind.name}: a terminal may have {kind.most:,} at most")


def write(change: Change, edits: Sequence[Edit]) -> None:
    """Store edits of one kind. Afterwards each has its `record`."""
    written = []
    for edit in edits:
        action, before = edit.action, edit.record and edit.record.document
        if action == UNCHANGED:
            continue
        if edit.record is None:
            edit.record = edit.kind.model(terminal_id=change.terminal.id, version=1, **edit.columns)
            change.session.add(edit.record)
        else:
            edit.record.version += 1
            for column, value in edit.columns.items():
                setattr(edit.record, column, value)
        written.append((edit, action, before))
    change.session.flush()
    for edit, action, before in written:
        change.note(
            action, edit.kind.name, edit.record.key, edit.kind.label(edit.document), before, edit.document
        )
