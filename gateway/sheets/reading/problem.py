"""An import as a problem document, for use without a terminal's records."""

from datetime import date

from gateway.sheets.findings import Finding, Place
from gateway.sheets.reading.importing import Imported
from shared import limits
from shared.documents import Document
from shared.domain.clock import DAY
from shared.schemas.reading import read_problem

REQUIRED = ("skills", "employees", "shifts", "needs")
LOGISTICS = ("berth", "arrival", "departure", "notes")
END_OF_TIME = date(limits.LAST_YEAR, 12, 31)


def problem_document(imported: Imported, timezone: str) -> tuple[Document, list[Finding]]:
    """The document, checked as `solve` would check it, and the notes on it. Raises InputError."""
    records = {kind: [_filled(row) for row in rows] for kind, rows in imported.records.items()}
    notes = list(imported.notes)
    for person, place in zip(records["employees"], imported.places["employees"], strict=True):
        if (last_day := person.pop("last_day", None)) and (
            first := date.fromisoformat(last_day) + DAY
        ) <= END_OF_TIME:
            records["absences"].append(
                {"employee": person["id"], "start": str(first), "end": str(END_OF_TIME), "reason": "left"}
            )
            notes.append(
                Finding(place, f"this person leaves on {last_day}, and so is absent from the next day on")
            )
    for name in LOGISTICS:
        if [shift.pop(name) for shift in records["shifts"] if name in shift]:
            place = imported.places["shifts"][0]
            notes.append(
                Finding(
                    Place(place.file, place.worksheet),
                    f"the column of {name} was left out: a problem document has no place for it",
                )
            )
    document = _filled({"timezone": timezone} | records)
    read_problem(document)
    return document, notes


def _filled(row: Document) -> Document:
    return {name: value for name, value in row.items() if value or name in REQUIRED}
