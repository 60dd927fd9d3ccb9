"""The absences and history sheets: in each, a row is one person over one period."""

from gateway.sheets.findings import SheetError
from gateway.sheets.reading import values
from gateway.sheets.reading.ledger import Ledger
from gateway.sheets.reading.table import Row, Table
from shared.documents import Document
from shared.schemas.reading import read_worked


def read_absences(table: Table, ledger: Ledger) -> None:
    reason = table.first_of("reason")

    def read(row: Row) -> None:
        record = {"employee": ledger.person_in(row)} | ledger.periods.absence(row)
        if reason:
            record["reason"] = str(row.text(reason)) or None
        _put_once("absences", record, row, ledger)

    table.each_row(read)


def read_history(table: Table, ledger: Ledger) -> None:
    skill, counts_for = table.first_of("skill", "role"), table.first_of("counts_for")

    def known_skill(row: Row) -> str | None:
        text = row.text(skill)
        with row.blaming(skill):
            is_empty = values.is_nothing(text) and text not in ledger.skills
            return None if is_empty else ledger.known_skill(text, row.at(skill))

    def read(row: Row) -> None:
        record: Document = {"employee": ledger.person_in(row)}
        if skill:
            record["skill"] = known_skill(row)
        record |= ledger.periods.work(row)
        if counts_for:
            text = row.text(counts_for)
            record["counts_for"] = (
                None if values.is_nothing(text) else str(ledger.dates.day(row, counts_for, text))
            )
            if record["counts_for"]:
                with row.blaming(counts_for):
                    read_worked(record, ledger.zone, ledger.people, ledger.skills)
        _put_once("history", record, row, ledger)

    table.each_row(read)


def _put_once(kind: str, record: Document, row: Row, ledger: Ledger) -> None:
    """A row that was pasted twice must not count its hours twice."""
    key = record["employee"], record["start"], record["end"]
    if key not in ledger.rows[kind]:
        ledger.put(kind, key, record, row.at())
    elif ledger.rows[kind][key] == record:
        told = f"the row was left out: it repeats row {ledger.places[kind][key].row}"
        row.table.report.note(row.at(), told, topic="repeats")
    else:
        raise SheetError(
            row.at(), f"row {ledger.places[kind][key].row} has the same person and times, with other details"
        )
