"""One import, from its files to the rows of a problem document. It gives all of them or none."""

import re
from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass
from datetime import date

from marshmallow.fields import Field

from gateway.sheets.cells import folded
from gateway.sheets.excerpts import with_cells
from gateway.sheets.files.opening import Upload
from gateway.sheets.findings import Finding, ImportRefusedError, Place, Report
from gateway.sheets.reading.grids.duties import read_grids
from gateway.sheets.reading.kinds.attendance import read_absences, read_history, read_holidays, read_wishes
from gateway.sheets.reading.kinds.calls import read_calls
from gateway.sheets.reading.kinds.shifts import read_shifts
from gateway.sheets.reading.kinds.skills import (
    is_catalogue,
    read_catalogue,
    read_holders,
    read_people_in_columns,
)
from gateway.sheets.reading.kinds.staff import read_staff
from gateway.sheets.reading.ledger import Ledger
from gateway.sheets.reading.options import RECORD_KINDS, Options, heading_for
from gateway.sheets.reading.sources import GRID_KINDS, WORKBOOK, Sources
from gateway.sheets.reading.tables import unused
from gateway.sheets.reading.tables.dates import Dates
from gateway.sheets.reading.tables.groups import leave_out_groups
from gateway.sheets.reading.tables.table import Table
from gateway.sheets.reading.text.names import People, loosely, singulars
from shared import limits
from shared.documents import Document
from shared.errors import quoted
from shared.language import tr, trc

__all__ = ["WORKBOOK", "Imported", "import_sheets"]

READERS = {
    "calls": read_calls,
    "absences": read_absences,
    "history": read_history,
    "wishes": read_wishes,
    "holidays": read_holidays,
}
WITH_PERIODS = ("shifts", "absences", "history", "wishes", "calls")


@dataclass(frozen=True)
class Imported:
    """`records` holds the rows by a problem document's keys, and `places` where each of them stood.

    A row has only the fields that its sheet has columns for; an empty cell gives None. `stamps` has the
    stamp of each exported row, and `covered` the days that a grid speaks for, by person.
    """

    records: dict[str, list[Document]]
    places: dict[str, list[Place]]
    notes: list[Finding]
    stamps: dict[Place, str]
    covered: Mapping[str, set[date]]


def import_sheets(
    uploads: Mapping[str, Upload],
    stored: Document,
    options: Options,
    contact_fields: Mapping[str, Field] | None = None,
) -> Imported:
    """Read a file for each of some `RECORD_KINDS`, or a `WORKBOOK` with a worksheet for each.

    `stored` has the `timezone`, and whatever skills, employees, shifts and calls the sheets may refer to, and
    the `import_answers` that the terminal remembers. `contact_fields` check the phone numbers and the like,
    which are left out without them. Raises ImportRefusedError, or TooLargeError.
    """
    report = Report()
    sources = Sources(options.over(stored.get("import_answers", {})), report)
    dates = Dates(options.date_order, sources.options.usual_date_order)
    ledger = Ledger(stored, dates, sources.options, contact_fields or {})

    try:
        sources.open(uploads)
        _read(sources, ledger, report)
    except ImportRefusedError:
        grids = [grid for opened in sources.files.values() for grid in opened]
        raise ImportRefusedError(with_cells(report.faults, grids), report.notes) from None
    sources.tell_unread_worksheets()
    stamps = {
        row.at(): row.cell(table.fields["stamp"])
        for table in sources.every_table
        for row in (table.rows if "stamp" in table.fields else ())
    }
    for table in sources.every_table:
        table.tell_unread_columns()
    _tell_idle_options(sources.every_table, options, report)
    return Imported(
        records={kind: list(rows.values()) for kind, rows in ledger.rows.items()},
        places={kind: list(places.values()) for kind, places in ledger.places.items()},
        notes=report.notes,
        stamps=stamps,
        covered=ledger.covered,
    )


def _read(sources: Sources, ledger: Ledger, report: Report) -> None:
    tables = sources.tables
    sources.choose([kind for kind in RECORD_KINDS if kind not in GRID_KINDS], ledger.people)
    for table in tables["staff"]:
        leave_out_groups(table, ledger.people)
    named = _people_named(tables["staff"], ledger)
    for table in tables["skills"]:
        leave_out_groups(table, named)
    sources.choose(GRID_KINDS, named)
    # A question about some rows can wait, so that all are asked at once. After any other, a sheet is missing.
    if not all(fault.remedies and fault.remedies[0].option == "rows" for fault in report.faults):
        report.stop_on_faults()
    ledger.dates.learn_from(sources.every_table)
    ledger.needed = _needed(tables["shifts"])
    for table in tables["staff"]:
        unused.ask_about_statuses(table, ledger.skills.matches)
    _read_people(tables["staff"], tables["skills"], ledger, report)
    # A person lost to a fault would be reported again in every row that names them.
    _stop_on_faults_in(tables["staff"] + tables["skills"], report)
    for kind in WITH_PERIODS:
        for table in tables[kind]:
            unused.ask_about_statuses(table, ledger.skills.matches)
    for kind, read in READERS.items():
        for table in tables[kind]:
            with report.collecting():
                read(table, ledger)
    # After the calls, which a shift can name.
    with report.collecting():
        read_shifts(tables["shifts"], ledger)
    read_grids(list(sources.layouts.values()), ledger, report)
    for table in sources.every_table:
        if table.kind in WITH_PERIODS and table.periods:
            unused.ask_about_dates(table)
    report.stop_on_faults()


def _stop_on_faults_in(tables: list[Table], report: Report) -> None:
    if any(fault.place[:2] == table.place[:2] for fault in report.faults for table in tables):
        report.stop_on_faults()


def _people_named(staff: list[Table], ledger: Ledger) -> People:
    """Near enough to find a grid's rows by, before the staff sheet's dates can be read."""
    people = deepcopy(ledger.people)
    for table in staff:
        ids = table.first_of("employee_id", "id", "employee")
        names = [table.first_of(name) for name in ("employee", "name", "first_name", "surname")]
        for row in table.rows:
            name = " ".join(row.peek(column) for column in names if column != ids) or row.peek(ids)
            people.add(key := (row.peek(ids) or name)[: limits.ID_LENGTH])
            people.add_name(key, name.strip() or key)
    return people


def _needed(shifts: list[Table]) -> set[str]:
    texts = {column.meaning for table in shifts for column in table.others()}
    for table in shifts:
        if roles := table.first_of("needs", "skill", "role"):
            texts.update(
                part.strip() for text in set(table.values(roles)) for part in re.split("[0-9;:,=]", text)
            )
    return {loosely(word) for text in texts for word in (text, *singulars(text))}


def _read_people(staff: list[Table], skills: list[Table], ledger: Ledger, report: Report) -> None:
    """A catalogue comes first, so that its spellings stand and the staff's columns are known as skills."""
    catalogues = [table for table in skills if is_catalogue(table, staff, ledger)]
    for table in catalogues:
        read_catalogue(table, ledger)
    catalogued = ledger.stored["skills"].keys() | ledger.rows["skills"].keys()
    for table in staff:
        with report.collecting():
            read_staff(table, ledger)
    _stop_on_faults_in(staff, report)
    for table in skills:
        with report.collecting():
            (read_people_in_columns if table in catalogues else read_holders)(table, ledger)
    # Where there is a list of skills to go by, a further one may be a slip of the pen.
    for skill, place in ledger.places["skills"].items():
        if catalogued and skill not in catalogued:
            report.note(
                place, tr("{skill} is a new skill, and is neither heavy nor crucial", skill=quoted(skill))
            )
    if staff and staff[0].rows and not any(person["skills"] for person in ledger.rows["employees"].values()):
        report.note(staff[0].place, tr("nobody here holds any skill"))


def _tell_idle_options(tables: list[Table], options: Options, report: Report) -> None:
    seen = {(table.kind, folded(heading)) for table in tables for heading in table.header.headings.values()}
    for text in options.named_columns():
        if not any((kind, heading_for(kind, text)) in seen for kind in RECORD_KINDS):
            report.note(
                Place(trc("of an import", "options")),
                tr("no sheet has a column {heading} to rename or ignore", heading=quoted(text)),
            )
