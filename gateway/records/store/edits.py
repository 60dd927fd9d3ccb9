"""A record as it will be, and the one place where it is written."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import func, insert, select, update
from sqlalchemy.orm import Session

from gateway.auth.audit import AuditEntry
from gateway.database import in_batches
from gateway.records.changes import Change
from gateway.records.checks.touches import touches_of
from gateway.records.models import DENIED, GRANTED, PENDING, Booking, ShiftRecord
from gateway.records.store.kinds import HISTORY, LEAVE_REQUESTS, SHIFTS, Columns, Kind
from gateway.terminal import Terminal
from shared.documents import Document
from shared.errors import TooLargeError, quoted
from shared.language import marked, tr

CREATED, UPDATED, UNCHANGED = ACTIONS = ("created", "updated", "unchanged")
# What the hard rules read of a shift.
JUDGED = ("vessel", "start", "end", "needs", "include", "exclude", "continues", "break_minutes")
_DECIDED = {
    GRANTED: marked("the {request} is granted; set it back to pending before changing it"),
    DENIED: marked("the {request} is denied; set it back to pending before changing it"),
}


@dataclass
class Edit:
    """`record` is the stored one, if any. `index` is the row that asked for the edit, or caused it."""

    kind: Kind
    record: Any
    columns: Columns
    index: int = 0
    # The stored document, once the edit has replaced it.
    before: Document | None = None

    @property
    def document(self) -> Document:
        return self.columns["document"]

    @property
    def action(self) -> str:
        if self.record is None:
            return CREATED
        return UPDATED if self._alters(*self.columns) else UNCHANGED

    @property
    def keeps_identity(self) -> bool:
        return self.record is not None and not self._alters(*self.kind.identity)

    def obstacle(self, mends: bool) -> str | None:
        """Why the stored record's state forbids this edit. A change that `mends` may move approved shifts."""
        if self.record is None:
            return None
        if (
            self.kind is SHIFTS
            and self.record.approval
            and not mends
            and self._alters("start_minute", "end_minute", "day", "continues")
        ):
            return tr(
                "shift {id} is approved; withdraw its plan before changing its times or its double",
                id=quoted(self.record.id),
            )
        if self.kind is LEAVE_REQUESTS and self.record.state != PENDING and self._alters("document"):
            return tr(_DECIDED[self.record.state], request=self.kind.describe(self.record.document))
        return None

    def _alters(self, *columns: str) -> bool:
        return any(getattr(self.record, column) != self.columns[column] for column in columns)


def count_of(session: Session, terminal: Terminal, kind: Kind) -> int:
    return session.scalar(select(func.count(kind.model.key)).filter_by(terminal_id=terminal.id)) or 0


def require_room(session: Session, terminal: Terminal, kind: Kind, edits: Sequence[Edit]) -> None:
    added = sum(edit.record is None for edit in edits)
    if kind.most and added and count_of(session, terminal, kind) + added > kind.most:
        raise TooLargeError(
            tr("{field}: a terminal may have {most:,} at most", field=kind.name, most=kind.most)
        )


def write(change: Change, edits: Sequence[Edit]) -> None:
    """Store edits of one kind. Afterwards each has its `record`."""
    written, first_versions = [], _first_versions(change, edits)
    for edit in edits:
        if (action := edit.action) == UNCHANGED:
            continue
        edit.before = edit.record and edit.record.document
        if edit.record is None:
            edit.record = edit.kind.model(
                terminal_id=change.terminal.id,
                version=first_versions.get(edit.document.get("id"), 1),
                **edit.columns,
            )
            change.session.add(edit.record)
        else:
            edit.record.version += 1
            for column, value in edit.columns.items():
                setattr(edit.record, column, value)
        written.append((edit, action))
    change.session.flush()
    for edit, action in written:
        kind, record = edit.kind, edit.record
        change.note(action, kind.name, record.key, kind.label(edit.document), edit.before, edit.document)
        change.touches += touches_of(kind.name, edit.before, edit.document, change.terminal)
        if kind is SHIFTS and record.approval and edit.before:
            _follow_shift(change, record, edit.before)


def write_history(change: Change, edits: Sequence[Edit]) -> None:
    """Like `write`, but a new row gets no `record`: for a year's grid, those cost more than all the rest."""
    write(change, [edit for edit in edits if edit.record])
    connection, model, terminal = change.session.connection(), HISTORY.model, change.terminal
    for batch in in_batches(edit for edit in edits if edit.record is None):
        highest = connection.scalar(select(func.max(model.key))) or 0
        rows = [{"terminal_id": terminal.id, "version": 1} | edit.columns for edit in batch]
        connection.execute(insert(model), rows)
        # Keys rise in the order of the rows, and nobody else writes to a locked terminal.
        added = connection.execute(
            select(model.key, model.terminal_id).where(model.key > highest).order_by(model.key)
        )
        keys = [key for key, owner in added if owner == terminal.id]
        for edit, key in zip(batch, keys, strict=True):
            change.note(CREATED, HISTORY.name, key, HISTORY.label(edit.document), None, edit.document)
            change.touches += touches_of(HISTORY.name, None, edit.document, terminal)


def remove(change: Change, kind: Kind, record: Any, more: Document | None = None) -> None:
    """`more` goes into the audit trail beside its document."""
    change.note("deleted", kind.name, record.key, kind.label(record.document), record.document | (more or {}))
    change.touches += touches_of(kind.name, record.document, None, change.terminal)
    change.session.delete(record)
    change.session.flush()


def _first_versions(change: Change, edits: Sequence[Edit]) -> dict[str | None, int]:
    """Plans name a shift by id and version, so one that takes a deleted shift's id starts above its versions.

    Every version has an entry in the audit trail.
    """
    ids = [edit.document["id"] for edit in edits if edit.kind is SHIFTS and edit.record is None]
    entries = select(AuditEntry.label, func.count()).filter_by(
        terminal_id=change.terminal.id, kind=SHIFTS.name
    )
    return {
        key: count + 1
        for batch in in_batches(ids)
        for key, count in change.session.execute(
            entries.where(AuditEntry.label.in_(batch)).group_by(AuditEntry.label)
        )
    }


def _follow_shift(change: Change, shift: ShiftRecord, before: Document) -> None:
    """An approved shift's seats take its new break, unless they have one of their own."""
    if any(before[key] != shift.document[key] for key in JUDGED):
        change.touch(shift.day)
    if (unpaid := shift.document["break_minutes"]) != before["break_minutes"]:
        seats = update(Booking).filter_by(shift_key=shift.key, break_minutes=before["break_minutes"])
        seats = seats.where(Booking.end_minute - Booking.start_minute > unpaid).values(break_minutes=unpaid)
        people = change.session.connection().scalars(seats.returning(Booking.employee))
        change.touch(shift.day, people=people, hours=True)
