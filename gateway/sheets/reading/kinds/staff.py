"""The staff sheet: a row for each person, or for each of a person's skills."""

from gateway.sheets.cells import Verbatim, folded
from gateway.sheets.findings import Place, SheetError
from gateway.sheets.reading.kinds.contacts import Contacts
from gateway.sheets.reading.kinds.holdings import Holdings
from gateway.sheets.reading.kinds.terms import Terms, drop_unlikely_fields
from gateway.sheets.reading.ledger import Ledger, name_in
from gateway.sheets.reading.tables.table import Row, Table
from gateway.sheets.reading.text.names import is_mangled_number, name_key
from shared.documents import Document
from shared.errors import quoted
from shared.language import tr

SKILL_FIELDS = ("skill", "role", "expires", "held")


def read_staff(table: Table, ledger: Ledger) -> None:
    table.each_row(_Staff(table, ledger).read)


class _Staff:
    def __init__(self, table: Table, ledger: Ledger) -> None:
        self._table, self._ledger = table, ledger
        drop_unlikely_fields(table)
        self._contacts = Contacts(table, ledger)
        self._holdings, self._terms = Holdings(table, ledger), Terms(table, ledger)
        self._id = table.first_of("employee_id", "id", "employee")
        self._written_ids = set(table.values(self._id)) if self._id else set()
        self._previous: Document | None = None
        if self._id is None and table.rows:
            table.report.note(table.at(), tr("there is no column of ids, so each name serves as an id"))

    def read(self, row: Row) -> None:
        person, self._previous = self._continued(row), None
        if person is None:
            person = self._person(row)
        self._previous = person
        self._holdings.read(row, person)
        self._contacts.read(row, person)

    def _continued(self, row: Row) -> Document | None:
        """With a row for each skill, a person is often named on the first row only."""
        about_skills = {column.position for name in SKILL_FIELDS if (column := self._table.first_of(name))}
        if self._previous and row.line.cells.keys() <= about_skills:
            told = tr("a row that names nobody was read as more skills of the person above")
            self._table.report.note(row.at(), told, topic="continued")
            return self._previous
        return None

    def _person(self, row: Row) -> Document:
        ledger, spare = self._ledger, self._table.first_of("employee")
        name, name_column = name_in(row, spare if spare != self._id else None)
        column = self._id or name_column
        written = row.text(self._id) if self._id else name
        if not written:
            raise SheetError(
                row.at(column), tr("the id is missing") if self._id else tr("the name is missing")
            )
        if is_mangled_number(written):
            if "E" in written:
                raise SheetError(
                    row.at(column),
                    tr("{text} has lost digits; format the ids as text and save again", text=quoted(written)),
                )
            self._table.report.note(
                row.at(column), tr("{text} was read without its .0", text=quoted(written)), topic="point"
            )
            written = written.removesuffix(".0")
        with row.blaming(column):
            key = self._key(row, written, name)
            first: Place | None = ledger.places["employees"].get(key)
            person = ledger.employee(key, row.at())
        if first and not self._holdings.has_lists:
            raise SheetError(
                row.at(column),
                tr(
                    "{text} stands in row {row} too; each person needs an id of their own",
                    text=quoted(written),
                    row=first.row,
                ),
            )
        if first and self._id is None:
            told = tr("rows with the same name were read as one person")
            self._table.report.note(row.at(column), told, topic="namesakes")
        details = self._terms.read(row)
        if self._id or key not in ledger.stored["employees"]:
            details = {"name": (str(name) or None, name_column)} | details
        for field, (value, source) in details.items():
            if source is None or (first and not row.peek(source)):
                continue
            if first and person.get(field) and folded(str(person[field])) != folded(str(value)):
                raise SheetError(
                    row.at(source),
                    tr(
                        "{text} stands in row {row} too, with another value here",
                        text=quoted(written),
                        row=first.row,
                    ),
                )
            person[field] = value
        ledger.people.add_name(key, name or key)
        return person

    def _key(self, row: Row, written: str, name: str) -> str:
        """The id of the stored person whom this row means, or else the id as it is written."""
        people, stored = self._ledger.people, self._ledger.stored["employees"]
        if written in people or isinstance(written, Verbatim):
            return str(written)
        # A column called Employee can hold names as well as ids.
        if self._id in (None, self._table.first_of("employee")) and not written.isdecimal():
            # Maria Luca can be the stored Luca Maria, but two such rows of one sheet are two people.
            is_known = people.by_id(written) or people.by_name(written) & stored.keys()
            return people.require(written) if is_known else written
        alike = people.by_id(written)
        for key in sorted((alike - self._written_ids) & stored.keys()):
            if not name or name_key(name) == name_key(stored[key].get("name") or name):
                self._table.report.note(
                    row.at(self._id),
                    tr("{text} was read as employee {id}", text=quoted(written), id=quoted(key)),
                    topic="zeros",
                )
                return key
        if alike:
            told = tr(
                "{one} and {other} were read as two people", one=quoted(written), other=quoted(min(alike))
            )
            self._table.report.note(row.at(self._id), told, topic="alike")
        return written
