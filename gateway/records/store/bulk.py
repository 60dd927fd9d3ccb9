"""Many records at once, to and from a problem document. All are stored, or none."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy.orm import Session

from gateway.auth.caller import ADMIN, Caller
from gateway.database import Database
from gateway.errors import ApiError, ConflictError
from gateway.records.changes import Change, audited
from gateway.records.checks.flags import hits_of
from gateway.records.models import PENDING
from gateway.records.plans.roster import Team
from gateway.records.plans.steps import check_team, require_plannable, save_drafts
from gateway.records.shifts.doubles import shifts_by_id
from gateway.records.store.edits import ACTIONS, CREATED, UNCHANGED, Edit, write
from gateway.records.store.kinds import ABSENCES, KINDS, LEAVE_REQUESTS, SHIFTS, Kind, Known
from gateway.records.store.listing import select_records
from gateway.records.store.matching import RowFaults, match_rows, read_batch
from gateway.records.terminals.lifecycle import add_terminal, new_terminal, update_terminal
from gateway.terminal import Terminal, find_terminal
from shared.documents import Document
from shared.errors import InputError, quoted
from shared.schemas.reading import require_known

__all__ = ["RowFaults", "read_records", "store_batch", "upsert_records"]

MOST_CHANGES_LISTED = 1_000
NOT_KEPT = ("description", "options", "scenarios")


@dataclass(frozen=True)
class Batch:
    """A document that has been checked against the stored records."""

    document: Document
    edits: dict[Kind, list[Edit]]
    drafts: dict[str, Team]


def read_records(session: Session, terminal: Terminal) -> Document:
    """Every record but the plans and the decided leave requests."""

    def rows(kind: Kind) -> list[Document]:
        filters = {"state": PENDING} if kind is LEAVE_REQUESTS else {}
        documents = select_records(terminal, kind, **filters).with_only_columns(kind.model.document)
        return list(session.scalars(documents))

    return {"timezone": terminal.timezone, "policy": terminal.policy} | {
        kind.name: rows(kind) for kind in KINDS
    }


def upsert_records(
    database: Database,
    terminal_id: str,
    caller: Caller,
    document: Document,
    dry_run: bool = False,
    revision: int | None = None,
    may_create: bool = False,
    then: Callable[[Change], None] | None = None,
) -> Document:
    """Add and update records, and report what changed. Raises RowFaults for faulty rows."""
    document = read_batch(document)
    with database.reading() if dry_run else database.writing() as session:
        if may_create and session.get(Terminal, terminal_id) is None:
            if "timezone" not in document:
                raise InputError(f"timezone: is required, since the terminal {quoted(terminal_id)} is new")
            terminal = new_terminal({"id": terminal_id} | document)
            if not dry_run:
                add_terminal(session, terminal, caller)
        else:
            terminal = find_terminal(session, terminal_id, lock=not dry_run)
            if revision not in (None, terminal.revision):
                raise ConflictError("stale", "the records have changed since the preview; preview again")
        batch = _check(session, terminal, caller, document)
        report = _report(session, terminal, batch)
        if not dry_run:
            with audited(session, terminal, caller) as change:
                _store(change, batch)
                if then:
                    then(change)
        return {"dry_run": dry_run, "revision": terminal.revision} | report


def store_batch(change: Change, document: Document) -> Document:
    """Like `upsert_records`, as part of a larger change."""
    batch = _check(change.session, change.terminal, change.caller, read_batch(document), change.mends)
    report = _report(change.session, change.terminal, batch)
    _store(change, batch)
    return {"dry_run": False, "revision": change.terminal.revision} | report


def _check(
    session: Session, terminal: Terminal, caller: Caller, document: Document, mends: bool = False
) -> Batch:
    if document.get("timezone", terminal.timezone) != terminal.timezone:
        raise InputError(f"timezone: is {document['timezone']}, but the terminal's is {terminal.timezone}")
    if terminal.policy | document.get("policy", {}) != terminal.policy and not caller.has_role(ADMIN):
        raise ApiError(403, "the policy differs from the terminal's, and changing it takes the role admin")
    known = Known.load(session, terminal)
    edits = match_rows(session, terminal, known, document, mends)
    drafts = _drafts(session, terminal, known, document.get("previous", []), edits.get(SHIFTS, []))
    return Batch(document, edits, drafts)


def _drafts(
    session: Session, terminal: Terminal, known: Known, rows: Sequence[Document], shifts: Sequence[Edit]
) -> dict[str, Team]:
    teams = defaultdict(list)
    for row in rows:
        teams[row["shift"]].append(row)
    stored = shifts_by_id(session, terminal, teams)
    require_plannable(stored.values())
    ids = {*stored, *(edit.document["id"] for edit in shifts)}
    for key, team in teams.items():
        try:
            require_known("shift", [key], ids)
            check_team(team, known)
        except ValueError as error:
            raise InputError(f"previous, for shift {quoted(key)}: {error}") from None
    return teams


def _store(change: Change, batch: Batch) -> None:
    update_terminal(change, {"policy": batch.document.get("policy", {})})
    for edits in batch.edits.values():
        write(change, edits)
    shifts = shifts_by_id(change.session, change.terminal, batch.drafts)
    save_drafts(
        change,
        [{"id": key, "version": shifts[key].version, "team": team} for key, team in batch.drafts.items()],
    )


def _report(session: Session, terminal: Terminal, batch: Batch) -> Document:
    counts, changes = {}, list[Edit]()
    for kind, edits in batch.edits.items():
        # Edits beyond the document's own rows are of halves that follow their double to another day.
        own = edits[: len(batch.document[kind.name])]
        counts[kind.name] = dict.fromkeys(ACTIONS, 0) | Counter(edit.action for edit in own)
        changes += [edit for edit in own if edit.action != UNCHANGED]
    absences: list[Any] = [
        tuple(edit.columns[column] for column in ABSENCES.identity)
        for edit in batch.edits.get(ABSENCES, [])
        if edit.action == CREATED
    ]
    return {
        "counts": counts,
        "changes": [_shown(edit) for edit in changes[:MOST_CHANGES_LISTED]],
        "hits": [hit for hits in hits_of(session, terminal, absences) for hit in hits],
        "ignored": [key for key in NOT_KEPT if key in batch.document],
    }


def _shown(edit: Edit) -> Document:
    before = edit.record and edit.record.document
    return {
        "kind": edit.kind.name,
        "index": edit.index,
        "label": edit.kind.label(edit.document),
        "action": edit.action,
        "fields": [key for key, value in edit.document.items() if before and before.get(key) != value],
        "before": before,
        "after": edit.document,
    }
