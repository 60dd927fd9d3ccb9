"""An import as a problem document, for use without a terminal's records."""

from gateway.sheets.findings import Finding, Place
from gateway.sheets.reading.importing import Imported
from shared.documents import Document
from shared.language import tr
from shared.schemas.reading import build_problem

REQUIRED = ("skills", "employees", "shifts", "needs")
# For these, nothing differs from 0 and from no.
SAID_IF_NOT_NONE = ("regular_weekly_hours", "max_weekly_overtime_hours")
LOGISTICS = ("berth", "arrival", "departure", "notes", "call")


def problem_document(imported: Imported, timezone: str) -> tuple[Document, list[Finding]]:
    """The document, checked as `solve` would check it, and the notes on it. Raises InputError."""
    records = {
        kind: [_filled(row) for row in rows] for kind, rows in imported.records.items() if kind != "calls"
    }
    notes = list(imported.notes)
    for absence in records["absences"]:
        if "kind" in absence:
            absence.setdefault("reason", absence.pop("kind"))
    for name in LOGISTICS:
        if [shift.pop(name) for shift in records["shifts"] if name in shift]:
            told = tr(
                "the column of {field} was left out: a problem document has no place for it", field=name
            )
            notes.append(Finding(Place(*imported.places["shifts"][0][:2]), told))
    holidays = sorted(row["date"] for row in records["holidays"])
    document = _filled({"timezone": timezone} | records | {"holidays": holidays})
    build_problem(document)
    return document, notes


def _filled(row: Document) -> Document:
    """Without what says nothing."""
    return {
        name: value
        for name, value in row.items()
        if (
            value is False
            if name == "paid"
            else value or name in REQUIRED or (name in SAID_IF_NOT_NONE and value == 0)
        )
    }
