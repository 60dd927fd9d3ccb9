"""Many records at once, to and from a problem document. All are stored, or none."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date

from sqlalchemy.orm import Session

from gateway.auth.caller import ADMIN, Caller
from gateway.database import Database
from gateway.errors import ApiError, ConflictError
from gateway.records.changes import Change, audited, rehearsing
from gateway.records.checks.touches import touches_of
from gateway.records.models import PENDING
from gateway.records.people import contracts
from gateway.records.people.leave import follow_absences
from gateway.records.plans.roster import Team
from gateway.records.plans.steps import check_team, require_plannable, save_drafts
from gateway.records.shifts.doubles import shifts_by_id
from gateway.records.store.edits import Edit, write, write_history
from gateway.records.store.kinds import EMPLOYEES, HISTORY, KINDS, LEAVE_REQUESTS, SHIFTS, Kind, Known
from gateway.records.store.listing import select_records
from gateway.records.store.matching import RowFaults, match_rows, read_batch
from gateway.records.store.reports import report_on
from gateway.records.terminals import policy
from gateway.records.terminals.holidays import holidays_between, listed_holidays
from gateway.records.terminals.lifecycle import add_terminal, new_terminal
from gateway.records.terminals.settings import differs, save_settings, touches_of_settings, with_settings
from gateway.records.work.past_pay import in_ended_weeks, repricing
from gateway.terminal import Terminal, find_terminal
from shared.documents import Document
from shared.errors import InputError, quoted
from shared.language import tr
from shared.schemas.reading import require_known

__all__ = ["RowFaults", "read_records", "store_batch", "upsert_records"]


@dataclass(frozen=True)
class Batch:
    """A document that has been checked against the stored records."""

    settings: Terminal
    edits: dict[Kind, list[Edit]]
    drafts: dict[str, Team]


def read_records(session: Session, terminal: Terminal) -> Document:
    """Every record but the plans and the decided leave requests."""

    def rows(kind: Kind) -> list[Document]:
        filters = {"state": PENDING} if kind is LEAVE_REQUESTS else {}
        documents = select_records(terminal, kind, **filters).with_only_columns(kind.model.document)
        return list(session.scalars(documents))

    records = {kind.name: rows(kind) for kind in KINDS}
    today, holidays = terminal.today, [row["date"] for row in listed_holidays(terminal)]
    records[EMPLOYEES.name] = [contracts.as_document(person, today) for person in records[EMPLOYEES.name]]
    settings = {"timezone": terminal.timezone} | policy.as_document(terminal)
    return settings | ({"holidays": holidays} if holidays else {}) | records


def upsert_records(
    database: Database,
    terminal_id: str,
    caller: Caller,
    document: Document,
    dry_run: bool = False,
    revision: int | None = None,
    may_create: bool = False,
    then: Callable[[Change], None] | None = None,
    start: date | None = None,
) -> Document:
    """Add and update records, and report what changed. Raises RowFaults for faulty rows.

    A change of regular hours or of the policy applies from `start`. `then` runs in the same transaction.
    """
    document = read_batch(document)
    with database.reading() if dry_run else database.writing(terminal_id) as session:
        if is_new := may_create and session.get(Terminal, terminal_id) is None:
            if "timezone" not in document:
                raise InputError(
                    tr("timezone: is required, since the terminal {id} is new", id=quoted(terminal_id))
                )
            terminal = new_terminal({"id": terminal_id} | document)
        else:
            terminal = find_terminal(session, terminal_id, lock=not dry_run)
            if revision not in (None, terminal.revision):
                raise stale_preview()
        batch = _check(session, terminal, caller, document, start)
        report = report_on(session, terminal, document, batch.edits)
        if not dry_run:
            if is_new:
                add_terminal(session, terminal, caller, batch.settings)
            with audited(session, terminal, caller) as change:
                _store(change, batch)
                if then:
                    then(change)
        report = {"dry_run": dry_run, "revision": terminal.revision} | report
        if not dry_run or is_new or not _changes_past_terms(terminal, batch):
            return report
    with rehearsing(database, terminal_id, caller) as change:
        _store(change, _check(change.session, change.terminal, caller, document, start))
        after = repricing(change)
    return report | after.past_pay(database)


def store_batch(change: Change, document: Document, start: date | None = None) -> Document:
    """Like `upsert_records`, as part of a larger change."""
    session, terminal, document = change.session, change.terminal, read_batch(document)
    batch = _check(session, terminal, change.caller, document, start, change.mends)
    report = report_on(session, terminal, document, batch.edits)
    _store(change, batch)
    return {"dry_run": False, "revision": terminal.revision} | report


def stale_preview() -> ConflictError:
    return ConflictError("stale", tr("the records have changed since the preview; preview again"))


def _check(
    session: Session,
    terminal: Terminal,
    caller: Caller,
    document: Document,
    start: date | None,
    mends: bool = False,
) -> Batch:
    if document.get("timezone", terminal.timezone) != terminal.timezone:
        raise InputError(
            tr(
                "timezone: is {given}, but the terminal's is {own}",
                given=document["timezone"],
                own=terminal.timezone,
            )
        )
    known = Known.load(session, terminal)
    has_past = bool(known.employees)
    edits = match_rows(session, terminal, known, document, mends, start)
    settings = with_settings(terminal, _settings_in(document, terminal), start, known, has_past)
    if differs(terminal, settings) and not caller.has_role(ADMIN):
        raise ApiError(
            403,
            tr("the policy differs from the terminal's, and changing that takes the role admin")
            if settings.holidays == terminal.holidays
            else tr("the holidays differ from the terminal's, and changing that takes the role admin"),
        )
    drafts = _drafts(session, terminal, known, document.get("previous", []), edits.get(SHIFTS, []))
    return Batch(settings, edits, drafts)


def _settings_in(document: Document, terminal: Terminal) -> Document:
    """A batch deletes nothing, so its holidays join the terminal's."""
    days = [date.fromisoformat(day) for day in document.get("holidays", [])]
    have = holidays_between(terminal, min(days), max(days)) if days else {}
    added = [{"date": day.isoformat()} for day in days if day not in have]
    given = {key: document[key] for key in ("policy", "policy_changes") if document.get(key)}
    return given | {"holidays": listed_holidays(terminal) + added}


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
            raise InputError(tr("previous, for shift {id}: {fault}", id=quoted(key), fault=error)) from None
    return teams


def _store(change: Change, batch: Batch) -> None:
    save_settings(change, batch.settings)
    for kind, edits in batch.edits.items():
        (write_history if kind is HISTORY else write)(change, edits)
        follow_absences(change, edits)
    shifts = shifts_by_id(change.session, change.terminal, batch.drafts)
    save_drafts(
        change,
        [{"id": key, "version": shifts[key].version, "team": team} for key, team in batch.drafts.items()],
    )


def _changes_past_terms(terminal: Terminal, batch: Batch) -> bool:
    """Work and absences in the past are what a batch is for. A contract or a policy there may be a slip."""
    touches = touches_of_settings(terminal, batch.settings)
    for edit in batch.edits.get(EMPLOYEES, []):
        touches += touches_of(EMPLOYEES.name, edit.record and edit.record.document, edit.document, terminal)
    return bool(in_ended_weeks(touches, terminal))
