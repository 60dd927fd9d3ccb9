"""The skills sheet: a catalogue that says which are heavy or crucial, or a table of who holds them."""

from gateway.sheets.cells import folded
from gateway.sheets.findings import SheetError
from gateway.sheets.reading.kinds.holdings import Holdings
from gateway.sheets.reading.kinds.marks import Marks, has_plain_mark
from gateway.sheets.reading.ledger import Ledger
from gateway.sheets.reading.tables.headings import PERSON_FIELDS
from gateway.sheets.reading.tables.table import Column, Row, Table
from gateway.sheets.reading.text import values
from shared.documents import Document
from shared.errors import quoted
from shared.language import tr

FLAGS = ("heavy", "crucial")


def is_catalogue(table: Table, staff: list[Table], ledger: Ledger) -> bool:
    """Id and Name could head either people or skills, so their cells decide."""
    if table.first_of("employee_id", "employee", "surname"):
        return False
    column = table.first_of("id", "name", "first_name")
    if column is None or table.first_of(*FLAGS):
        return True
    if not table.first_of("skill", "role") and not table.others():
        return True
    people = {
        folded(text)
        for sheet in staff
        for name in PERSON_FIELDS
        if (source := sheet.first_of(name))
        for text in sheet.values(source)
    }
    texts = table.values(column)
    has_marks = any(values.mark(text) for other in table.others() for text in table.values(other))
    names_people = any(
        folded(text) in people or set(folded(text).split()) <= people or ledger.people.matches(text)
        for text in texts
    )
    return not (has_marks or names_people)


def _skill_column(table: Table) -> Column | None:
    column = table.first_of("skill", "role", "id", "name", "first_name")
    # Running numbers are no names for skills.
    if column and column == table.first_of("id") and all(map(values.is_number, table.values(column))):
        return table.first_of("name") or column
    return column


def read_catalogue(table: Table, ledger: Ledger) -> None:
    column = _skill_column(table)

    def read(row: Row) -> None:
        if not (text := row.text(column)):
            raise SheetError(row.at(column), tr("the skill is missing"))
        with row.blaming(column):
            _read_flags(row, ledger.skill(text, row.at()), column)

    table.each_row(read)


def read_people_in_columns(table: Table, ledger: Ledger) -> None:
    """A matrix turned on its side: a catalogue with a column for each person."""
    columns = [column for column in table.others() if ledger.people.matches(column.meaning)]
    if not columns:
        return
    people = {}
    for column in table.others():
        if column in columns or has_plain_mark(table.values(column)):
            with table.header_row.blaming(column):
                people[column] = ledger.employee(ledger.people.require(column.meaning), table.at(column))
    marks, skills = Marks(table, people, ledger), _skill_column(table)

    def read(row: Row) -> None:
        for column, person in people.items():
            ledger.hold(person, ledger.skills.require(row.text(skills)), marks.holding(row, column))

    table.each_row(read)


def read_holders(table: Table, ledger: Ledger) -> None:
    holdings = Holdings(table, ledger)
    if table.rows and not holdings.has_any:
        raise SheetError(table.at(), tr("there are people here, but no column of skills and no marks"))
    column = table.first_of("skill", "role")

    def read(row: Row) -> None:
        if (employee := ledger.person_in(row)) is None:
            return
        holdings.read(row, ledger.employee(employee, row.at()))
        with row.blaming(column):
            if table.first_of(*FLAGS) and ledger.skills.matches(row.peek(column)):
                _read_flags(row, ledger.skill(row.text(column), row.at()), column)

    table.each_row(read)


def _read_flags(row: Row, skill: Document, source: Column | None) -> None:
    for name in FLAGS:
        if column := row.table.first_of(name):
            value = row.read(column, values.flag)
            if skill.setdefault(name, value) != value:
                raise SheetError(
                    row.at(column),
                    tr(
                        "{skill} stands in an earlier row too, with another value here",
                        skill=quoted(row.peek(source)),
                    ),
                )
