"""An import into a terminal's records."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from functools import partial

from sqlalchemy.orm import Session

from gateway.auth.caller import Caller
from gateway.auth.discretion import CONTACT
from gateway.database import Database
from gateway.errors import ConflictError
from gateway.records.people.contacts import ReachableSchema
from gateway.records.store.bulk import RowFaults
from gateway.records.terminals.holidays import listed_holidays
from gateway.sheets.answers import remember
from gateway.sheets.files.opening import Upload
from gateway.sheets.findings import Finding, ImportRefusedError, Place, Report
from gateway.sheets.merging import merged, stamped_rows
from gateway.sheets.reading.importing import Imported, import_sheets
from gateway.sheets.reading.options import Options
from gateway.sheets.reading.tables.headings import SIDES
from gateway.sheets.reading.text.codes import Away, read_away
from gateway.sheets.stored import stored_records
from gateway.ships import lists
from gateway.terminal import Terminal, find_terminal
from shared.documents import Document
from shared.errors import quoted
from shared.language import marked, tr

REFERRED_TO = ("skills", "employees", "shifts", "calls", "gang_templates")
REPORTED = ("revision", "counts", "changes", "hits", "past_pay", "past_pay_count", "mending")
ATTEMPTS = 3
NOT_IN_GRID = {
    "history": marked(
        "the stored work of {employee} from {start} to {end} is not in this grid, and stays; "
        "delete it if it is wrong"
    ),
    "absences": marked(
        "the stored absence of {employee} from {start} to {end} is not in this grid, and stays; "
        "delete it if it is wrong"
    ),
}


def import_records(
    database: Database,
    terminal_id: str,
    caller: Caller,
    uploads: Mapping[str, Upload],
    options: Options,
    save: bool,
    previewed: int | None = None,
) -> Document:
    """Report what the sheets change and, with `save`, change it. `previewed` is the revision of a preview.

    The sheets are read against the records but outside any transaction, since that can take seconds. The
    revision then shows whether those records still stand.
    """
    for attempt in range(1, ATTEMPTS + 1):
        with database.reading() as session:
            terminal = find_terminal(session, terminal_id)
            revision = terminal.revision if previewed is None else previewed
            stored = stored_records(session, terminal, REFERRED_TO) | {
                "import_answers": terminal.import_answers
            }
        imported = import_sheets(uploads, stored, options, ReachableSchema(only=CONTACT).fields)
        with database.reading() as session:
            terminal = find_terminal(session, terminal_id)
            imported = _against_records(session, terminal, imported, options)
            batch = _batch(imported, terminal)
        answers = options.lasting().to_remember(stored["import_answers"])
        try:
            report = lists.import_records(
                database,
                terminal_id,
                caller,
                batch,
                not save,
                revision,
                then=partial(remember, answers=answers),
            )
            break
        except RowFaults as error:
            findings = [Finding(imported.places[kind][index], text) for kind, index, text in error.rows]
            raise ImportRefusedError(findings, imported.notes) from None
        except ConflictError as error:
            if previewed is not None or error.details["conflict"] != "stale":
                raise
            if attempt == ATTEMPTS:
                raise ConflictError(
                    "busy", tr("the records kept changing during the import; try again")
                ) from None
    notes = Report()
    for overlap in report["overlaps"]:
        notes.note(imported.places[overlap["kind"]][overlap["index"]], overlap["message"])
    return (
        {"saved": save, "holidays": batch.get("holidays", [])}
        | {name: report[name] for name in REPORTED if name in report}
        | {"notes": [note.document() for note in notes.notes + imported.notes]}
    )


def _against_records(session: Session, terminal: Terminal, imported: Imported, options: Options) -> Imported:
    stamped = stamped_rows(imported, terminal.id)
    imported = merged(
        imported, stamped, stored_records(session, terminal, stamped, with_keys=True), options.conflicts
    )
    return replace(
        imported,
        records=imported.records | {"absences": _with_kinds(session, terminal, imported.records["absences"])},
        notes=_contradicted(session, terminal, imported) + imported.notes,
    )


def _with_kinds(session: Session, terminal: Terminal, absences: list[Document]) -> list[Document]:
    """Payroll adds up by kind, which most sheets give only as a reason such as Ferie.

    A stored absence keeps its own kind, or the row would be taken for a second absence.
    """

    def lacks_kind(row: Document) -> bool:
        return bool(row.get("reason")) and not row.keys() & {"kind", "key"}

    def marks(row: Document) -> list[tuple[str | None, ...]]:
        """What a row shares with the absence that it repeats, or else with the one that it corrects."""
        start, end = row["start"][:10], row["end"][:10]
        sides = (start, end), (start, None), (None, end)
        return [(row["employee"], row.get("reason"), *days) for days in sides]

    def with_kind(row: Document) -> Document:
        said = read_away(row["reason"]) or Away()
        kind = next((stored_kinds[mark] for mark in marks(row) if mark in stored_kinds), said.kind)
        return row | {"kind": kind} if kind else row

    days = [date.fromisoformat(row[end][:10]) for row in filter(lacks_kind, absences) for end in SIDES]
    if not days:
        return absences
    stored = stored_records(session, terminal, ["absences"], first=min(days), last=max(days))["absences"]
    stored_kinds = {mark: record.get("kind") for record in stored for mark in marks(record)}
    return [with_kind(row) if lacks_kind(row) else row for row in absences]


def _contradicted(session: Session, terminal: Terminal, imported: Imported) -> list[Finding]:
    """An import deletes nothing, so what a corrected grid no longer has must be pointed out."""
    if not (days := [day for covered in imported.covered.values() for day in (min(covered), max(covered))]):
        return []
    report = Report()
    stored = stored_records(session, terminal, NOT_IN_GRID, first=min(days), last=max(days))
    for kind, message in NOT_IN_GRID.items():
        rows = imported.records[kind]
        sides = ("start",) if kind == "history" else ("start", "end")
        given = {(row["employee"], row[side]) for row in rows for side in sides}
        # A grid of leave alone says nothing about work.
        for row in stored[kind] if rows else ():
            is_covered = date.fromisoformat(row["start"][:10]) in imported.covered.get(row["employee"], ())
            if is_covered and not any((row["employee"], row[side]) in given for side in sides):
                told = tr(message, employee=quoted(row["employee"]), start=row["start"], end=row["end"])
                report.note(Place(*imported.places[kind][-1][:2]), told)
    return report.notes


def _batch(imported: Imported, terminal: Terminal) -> Document:
    """Holidays that the terminal has are left out, since only an admin may add any."""
    known = {row["date"] for row in listed_holidays(terminal)}
    holidays = [row["date"] for row in imported.records["holidays"] if row["date"] not in known]
    batch = imported.records | {"holidays": holidays}
    return {kind: rows for kind, rows in batch.items() if rows or kind not in ("holidays", "calls")}
