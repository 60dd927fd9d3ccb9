"""The absences, history and wishes sheets, in which a row is one person over one period, and the holidays."""

import re

from gateway.sheets.cells import words
from gateway.sheets.findings import SheetError
from gateway.sheets.reading.ledger import Ledger
from gateway.sheets.reading.tables.headings import PERIOD
from gateway.sheets.reading.tables.table import Row, Table
from gateway.sheets.reading.text import values
from gateway.sheets.reading.text.codes import Away, read_away
from gateway.sheets.wording import in_english
from shared import limits
from shared.documents import Document
from shared.errors import quoted
from shared.language import tr
from shared.schemas.reading import read_worked

WANTS = {
    "off": re.compile(r"(day |time )?off|free|rest|not work|riposo|liber[oa]|non lavorare"),
    "work": re.compile(r"(to )?work|on|lavoro|lavorare|turno"),
}
TIMES = {field for field, _ in PERIOD.values() if "date" not in field} | {"label"}


def absence_of(employee: str, period: Document, away: Away, code: str) -> Document:
    said = {"kind": away.kind} if away.kind else {}
    return {"employee": employee, **period, "reason": code[: limits.TEXT_LENGTH], "paid": away.paid} | said


def read_absences(table: Table, ledger: Ledger) -> None:
    for name in "paid", "unpaid":
        table.drop_unless(name, lambda text: values.mark(text) is not None)
    reason, kind, paid = table.first_of("reason"), table.first_of("kind"), table.first_of("paid", "unpaid")

    def read(row: Row) -> None:
        if (employee := ledger.person_in(row)) is None:
            return
        record: Document = {"employee": employee} | ledger.periods.absence(row)
        if reason:
            record["reason"] = str(row.text(reason)) or None
        if kind:
            record["kind"] = str(row.text(kind, limits.ID_LENGTH)) or None
        if paid:
            is_inverse = "paid" not in table.fields
            record["paid"] = row.read(paid, lambda text: not text or values.flag(text) != is_inverse)
        elif (away := read_away(row.peek(kind) or row.peek(reason))) and not away.paid:
            record["paid"] = False
        _put_once("absences", record, row, ledger)

    table.each_row(read)


def read_history(table: Table, ledger: Ledger) -> None:
    skill, counts_for = table.first_of("skill", "role"), table.first_of("counts_for")
    times = [
        *filter(None, map(table.first_of, TIMES)),
        *(column for pair in table.clock_pairs for column in pair),
    ]
    table.drop_unless("break_minutes", values.has_digit)
    # Where dates have their own column, a row with nothing beside its date is a day off.
    marks_days_off = "date" in table.fields and any(map(table.has_values, times))

    def known_skill(row: Row) -> str | None:
        text = row.text(skill)
        with row.blaming(skill):
            is_empty = values.is_nothing(text) and text not in ledger.skills
            return None if is_empty else ledger.known_skill(text, row.at(skill))

    def read(row: Row) -> None:
        if (employee := ledger.person_in(row)) is None:
            return
        is_blank = all(row.peek(column) in ("", "-", "0") for column in times) and not row.peek(skill)
        is_off = marks_days_off and is_blank and " " not in row.peek(table.first_of("date"))
        stretches = [] if is_off else ledger.periods.stretches(row)
        if not stretches:
            table.report.note(row.at(), tr("the row was left out: it is a day off"), topic="off")
        for period, away, code in stretches:
            if away:
                ledger.put_new("absences", absence_of(employee, period, away, code), row.at())
                continue
            record: Document = (
                {"employee": employee} | ({"skill": known_skill(row)} if skill else {}) | period
            )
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


def read_wishes(table: Table, ledger: Ledger) -> None:
    want = table.first_of("want")
    if table.rows and want is None:
        raise SheetError(
            table.at(), tr("no column says what is wished for; add one called Want, with off or work")
        )

    def read(row: Row) -> None:
        if employee := ledger.person_in(row):
            record = {"employee": employee} | ledger.periods.absence(row) | {"want": row.read(want, _want)}
            _put_once("wishes", record, row, ledger)

    table.each_row(read)


def read_holidays(table: Table, ledger: Ledger) -> None:
    column = table.first_of("date")

    def read(row: Row) -> None:
        day = str(ledger.dates.day(row, column, row.text(column)))
        ledger.put("holidays", day, {"date": day}, row.at())

    table.each_row(read)


def _want(text: str) -> str:
    for want, spelling in WANTS.items():
        if spelling.fullmatch(words(text)) or in_english(text) == want:
            return want
    raise ValueError(tr("{text} is neither off nor work", text=quoted(text)))


def _put_once(kind: str, record: Document, row: Row, ledger: Ledger) -> None:
    """A row pasted twice must not count its hours twice. Leave and sickness can share their dates."""
    key: tuple[object, ...] = record["employee"], record["start"], record["end"]
    first = ledger.rows[kind].get(key)
    if (
        first
        and kind == "absences"
        and any(first.get(name) != record.get(name) for name in ("reason", "kind"))
    ):
        key += (record.get("reason"), record.get("kind"))
    if key not in ledger.rows[kind]:
        ledger.put(kind, key, record, row.at())
    elif ledger.rows[kind][key] == record:
        told = tr("the row was left out: it repeats row {row}", row=ledger.places[kind][key].row)
        row.table.report.note(row.at(), told, topic="repeats")
    else:
        raise SheetError(
            row.at(),
            tr(
                "row {row} has the same person and times, with other details",
                row=ledger.places[kind][key].row,
            ),
        )
