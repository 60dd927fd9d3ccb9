"""One import, from its files to the rows of a problem document. It gives all of them or none."""

from collections.abc import Mapping
from dataclasses import dataclass

from gateway.sheets.cells import folded
from gateway.sheets.files.grid import Grid
from gateway.sheets.files.opening import Upload, open_grids
from gateway.sheets.findings import Finding, Place, Remedy, Report, SheetError, listed
from gateway.sheets.reading.attendance import read_absences, read_history
from gateway.sheets.reading.choosing import choose_tables, kind_by_title
from gateway.sheets.reading.dates import Dates
from gateway.sheets.reading.headings import is_heading
from gateway.sheets.reading.ledger import Ledger
from gateway.sheets.reading.options import KINDS, Options, heading_for
from gateway.sheets.reading.shifts import read_shifts
from gateway.sheets.reading.skills import is_catalogue, read_catalogue, read_holders, read_people_in_columns
from gateway.sheets.reading.staff import read_staff
from gateway.sheets.reading.table import Table
from shared.documents import Document
from shared.errors import quoted

WORKBOOK = "workbook"


@dataclass(frozen=True)
class Imported:
    """`records` holds the rows by a problem document's keys, and `places` where each of them stood.

    A row has only the fields that its sheet has columns for; an empty cell gives None.
    """

    records: dict[str, list[Document]]
    places: dict[str, list[Place]]
    notes: list[Finding]


def import_sheets(uploads: Mapping[str, Upload], stored: Document, options: Options) -> Imported:
    """Read a file for each of some `KINDS`, or a `WORKBOOK` with a worksheet for each.

    `stored` has the `timezone`, and whatever skills, employees and shifts the sheets may refer to.
    Raises ImportRefusedError, or TooLargeError.
    """
    report = Report()
    tables = _tables(uploads, options, report)
    every_table = [table for kind in KINDS for table in tables[kind]]
    ledger = Ledger(stored, Dates(every_table, options.date_order), options)
    _read_people(tables["staff"], tables["skills"], ledger, report)
    # A person lost to a fault would be reported again in every row that names them.
    report.stop_on_faults()
    with report.collecting():
        read_shifts(tables["shifts"], ledger)
    for table in tables["absences"]:
        read_absences(table, ledger)
    for table in tables["history"]:
        read_history(table, ledger)
    report.stop_on_faults()
    for table in every_table:
        table.tell_unread_columns()
    _tell_idle_options(every_table, options, report)
    return Imported(
        records={kind: list(rows.values()) for kind, rows in ledger.rows.items()},
        places={kind: list(places.values()) for kind, places in ledger.places.items()},
        notes=report.notes,
    )


def _tables(uploads: Mapping[str, Upload], options: Options, report: Report) -> dict[str, list[Table]]:
    files: dict[Upload, list[Grid]] = {}
    for upload in dict.fromkeys(uploads.values()):
        with report.collecting():
            files[upload] = open_grids(upload, options.encoding, is_heading, report)
    report.stop_on_faults()
    sources = {kind: files[uploads[kind]] for kind in KINDS if kind in uploads}
    if WORKBOOK in uploads:
        with report.collecting():
            sources = _worksheets_by_kind(files[uploads[WORKBOOK]], options) | sources
    tables: dict[str, list[Table]] = {kind: [] for kind in KINDS}
    for kind, grids in sources.items():
        with report.collecting():
            tables[kind] = choose_tables(grids, kind, options, report)
    report.stop_on_faults()
    chosen = {table.place for found in tables.values() for table in found}
    for grids in files.values():
        if unread := [grid.place.worksheet or "" for grid in grids if grid.place not in chosen]:
            remedy = Remedy("worksheet", ["KIND=NAME"], "to read one")
            report.note(Place(grids[0].place.file), f"worksheets left out: {listed(unread)}", remedy)
    return tables


def _worksheets_by_kind(grids: list[Grid], options: Options) -> dict[str, list[Grid]]:
    titled = {kind_by_title(grid) for grid in grids if not grid.hidden}
    kinds = [kind for kind in KINDS if kind in titled or options.worksheets_for(kind)]
    if not kinds:
        told = f"a workbook needs worksheets called {', '.join(KINDS)}, or some of these"
        raise SheetError(
            Place(grids[0].place.file), told, Remedy("worksheet", ["KIND=NAME"], "for other names")
        )
    return dict.fromkeys(kinds, grids)


def _read_people(staff: list[Table], skills: list[Table], ledger: Ledger, report: Report) -> None:
    """A catalogue comes first, so that its spellings stand and the staff's columns are known as skills."""
    catalogues = [table for table in skills if is_catalogue(table, staff, ledger)]
    for table in catalogues:
        read_catalogue(table, ledger)
    catalogued = ledger.stored["skills"].keys() | ledger.rows["skills"].keys()
    for table in staff:
        with report.collecting():
            read_staff(table, ledger)
    report.stop_on_faults()
    for table in skills:
        with report.collecting():
            (read_people_in_columns if table in catalogues else read_holders)(table, ledger)
    # Where there is a list of skills to go by, a further one may be a slip of the pen.
    for skill, place in ledger.places["skills"].items():
        if catalogued and skill not in catalogued:
            report.note(place, f"{quoted(skill)} is a new skill, and is neither heavy nor crucial")
    if staff and staff[0].rows and not any(person["skills"] for person in ledger.rows["employees"].values()):
        report.note(staff[0].place, "nobody here holds any skill")


def _tell_idle_options(tables: list[Table], options: Options, report: Report) -> None:
    seen = {(table.kind, folded(heading)) for table in tables for heading in table.header.headings.values()}
    for text in options.named_columns():
        if not any((kind, heading_for(kind, text)) in seen for kind in KINDS):
            report.note(Place("options"), f"no sheet has a column {quoted(text)} to rename or ignore")
