"""An import into a terminal's records."""

from collections.abc import Mapping

from gateway.auth.caller import Caller
from gateway.database import Database
from gateway.errors import ConflictError
from gateway.records.store.bulk import RowFaults, upsert_records
from gateway.records.store.kinds import EMPLOYEES, SHIFTS, SKILLS
from gateway.sheets.files.opening import Upload
from gateway.sheets.findings import Finding, ImportRefusedError
from gateway.sheets.reading.importing import import_sheets
from gateway.sheets.reading.options import Options
from gateway.sheets.stored import stored_records
from gateway.terminal import find_terminal
from shared.documents import Document

ATTEMPTS = 3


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
            stored = stored_records(session, terminal, (SKILLS, EMPLOYEES, SHIFTS))
        imported = import_sheets(uploads, stored, options)
        try:
            report = upsert_records(database, terminal_id, caller, imported.records, not save, revision)
            break
        except RowFaults as error:
            findings = [Finding(imported.places[kind][index], text) for kind, index, text in error.rows]
            raise ImportRefusedError(findings, imported.notes) from None
        except ConflictError as error:
            if previewed is not None or error.details["conflict"] != "stale":
                raise
            if attempt == ATTEMPTS:
                raise ConflictError(
                    "busy", "the records kept changing during the import; try again"
                ) from None
    return (
        {"saved": save}
        | {name: report[name] for name in ("revision", "counts", "changes", "hits")}
        | {"notes": [note.document() for note in imported.notes]}
    )
