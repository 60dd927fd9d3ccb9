"""A grid with its headings understood. It notes which columns were read, to tell the user of the others."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from gateway.sheets.cells import UNCALCULATED, Verbatim, folded, is_error_value, one_line
from gateway.sheets.files.grid import Grid, Line
from gateway.sheets.findings import Place, Remedy, Report, SheetError, column_letters
from gateway.sheets.reading.options import Options
from gateway.sheets.reading.tables.header import Header
from gateway.sheets.reading.text import values
from gateway.sheets.wording import kind_name
from shared import limits
from shared.documents import Document
from shared.errors import quoted
from shared.language import marked, tr

Value = TypeVar("Value")


class Column(NamedTuple):
    """`meaning` is the heading, unless the user `explained` it."""

    position: int
    heading: str
    meaning: str
    kind: str
    explained: bool = False

    def ignoring(self, purpose: str = marked("to leave the column out, use {option}")) -> Remedy:
        return Remedy("ignore_column", [f"{self.kind}:{self.heading}"], purpose)

    def renaming(self, *meanings: str, purpose: str = marked("to say what it means, use {option}")) -> Remedy:
        choices = [f"{self.kind}:{self.heading}={meaning}" for meaning in meanings]
        return Remedy("rename", choices, purpose, name=quoted(meanings[0]))


class Table:
    def __init__(self, grid: Grid, header: Header, kind: str, options: Options, report: Report) -> None:
        self.kind, self.report, self.header, self.options = kind, report, header, options
        self.verdicts = options.answers("rows", kind)
        self.header_row = Row(self, grid.lines[header.position])
        self.place, grid.heading_row = grid.place, self.header_row.line.number
        self.rows = [Row(self, line) for line in grid.lines[header.position + 1 :]]
        self.read_columns: set[int] = set()
        # What the reading found: each row's start and end by its number, and the order of day and month.
        self.periods: dict[int, Document] = {}
        self.date_order = ""
        self._ignored: set[int] = set()
        renamed, ignored = options.answers("rename", kind), options.ignored(kind)
        self.columns = []
        for position, heading in sorted(header.headings.items()):
            if folded(heading) in ignored:
                self._ignored.add(position)
            else:
                meaning = renamed.get(folded(heading))
                self.columns.append(Column(position, heading, meaning or heading, kind, bool(meaning)))
        self.fields: dict[str, Column] = {}
        # In, Out, In, Out: the stretches of one day.
        self.clock_pairs: list[tuple[Column, Column]] = []

    def mostly(self, column: Column, test: Callable[[str], object]) -> bool:
        """Whether at least half of the column's different texts pass, and it has some."""
        texts = [text for text in set(self.values(column)) if not values.is_nothing(text)]
        return bool(texts) and sum(bool(test(text)) for text in texts) >= len(texts) / 2

    def drop_unless(self, field: str, test: Callable[[str], object]) -> None:
        """A column whose cells are of another sort is not that field, whatever its heading."""
        column = self.first_of(field)
        is_said = column and any(not values.is_nothing(text) for text in self.values(column))
        if column and is_said and not column.explained and not self.mostly(column, test):
            del self.fields[field]

    def verdict(self, text: str) -> str | None:
        """Whether the user said to `read` or to `skip` the rows with this text."""
        return self.verdicts.get(folded(text[: limits.ID_LENGTH]))

    def require_alike(self, first: Column, second: Column) -> None:
        if first != second and any(row.peek(first) != row.peek(second) for row in self.rows):
            raise SheetError(
                self.at(second),
                tr(
                    "column {letters} stands for the same, with other values; keep one of them",
                    letters=column_letters(first.position),
                ),
            )

    def first_of(self, *names: str) -> Column | None:
        for name in names:
            if name in self.fields:
                return self.fields[name]
        return None

    def others(self) -> list[Column]:
        """The columns that no field has taken."""
        taken = {column.position for column in self.fields.values()}
        return [column for column in self.columns if column.position not in taken]

    def values(self, column: Column) -> list[str]:
        return [text for row in self.rows if (text := row.peek(column))]

    def has_values(self, column: Column) -> bool:
        return any(row.peek(column) for row in self.rows)

    def at(self, column: Column | None = None) -> Place:
        return self.header_row.at(column)

    def set_aside(self, column: Column) -> None:
        """For a column that is read apart, and has no say in what the rows and the other columns are."""
        self.columns.remove(column)
        self._ignored.add(column.position)

    def leave_out(self, column: Column, message: str, remedy: Remedy | None = None, **blanks: str) -> None:
        """The `message` has a blank for the `{heading}`."""
        self._ignored.add(column.position)
        self.report.note(self.at(column), tr(message, heading=quoted(column.heading), **blanks), remedy)

    def ask(self, column: Column, doubt: str, *meanings: str) -> None:
        """Stop the import until the user says what the column means, or to leave it out."""
        self._ignored.add(column.position)
        told = tr("what does {heading} mean? {doubt}", heading=quoted(column.heading), doubt=doubt)
        self.report.ask(self.at(column), told, column.renaming(*meanings), column.ignoring())

    def unread(self) -> list[Column]:
        settled = self.read_columns | self._ignored
        return [column for column in self.columns if self.rows and column.position not in settled]

    def tell_unread_columns(self) -> None:
        for column in self.unread():
            if self.has_values(column):
                told = marked("the column {heading} was left out: the {kind} sheet does not use it")
                self.leave_out(column, told, kind=kind_name(self.kind))
            elif "stamp" not in self.fields:
                self.leave_out(column, marked("the column {heading} was left out: it is empty"))
        filled = {position for row in self.rows for position in row.line.cells}
        for position in sorted(filled - self.read_columns - self._ignored):
            self.report.note(
                self.at(Column(position, "", "", self.kind)), tr("the column was left out: it has no heading")
            )

    def each_row(self, read: Callable[["Row"], None]) -> None:
        """Read every row, and go on past a faulty one."""
        doubtful = []
        for row in self.rows:
            try:
                read(row)
            except SheetError as error:
                if self._holds_record(row):
                    self.report.fault(error.finding)
                else:
                    doubtful.append((row, error.finding))
        # Only now is it known which columns matter.
        for row, finding in doubtful:
            if self._holds_record(row) or len(doubtful) == len(self.rows):
                self.report.fault(finding)
            else:
                self.report.note(row.at(), tr("the row was left out: it holds no record"), topic="no record")

    def _holds_record(self, row: "Row") -> bool:
        """An otherwise empty row can have a running number, a formula's 0 or a note."""
        notes = self.first_of("notes")
        return bool((self.read_columns & row.line.cells.keys()) - ({notes.position} if notes else set()))


def rows_remedy(kind: str, text: str, *verdicts: str) -> Remedy:
    choices = [f"{kind}:{one_line(text)[: limits.ID_LENGTH]}={verdict}" for verdict in verdicts]
    return Remedy("rows", choices, marked("for such rows, use {option}"))


@dataclass(slots=True)
class Row:
    table: Table = field(repr=False)
    line: Line

    def at(self, column: Column | None = None) -> Place:
        place = self.table.place._replace(row=self.line.number)
        return place._replace(column=column.position, heading=column.heading) if column else place

    def peek(self, column: Column | None) -> str:
        """A cell's text, without counting its column as read."""
        return self.line.cells.get(column.position, "") if column else ""

    def cell(self, column: Column | None) -> str:
        if column is None:
            return ""
        self.table.read_columns.add(column.position)
        text = self.peek(column)
        if text.startswith(("#", "Err:")) and is_error_value(text):
            if text == UNCALCULATED:
                told = tr(
                    "holds a formula with no result; open the file in a spreadsheet program and save it again"
                )
                raise SheetError(self.at(column), told)
            raise SheetError(self.at(column), tr("holds the error {error}", error=text))
        return text

    def text(self, column: Column | None, longest: int = limits.TEXT_LENGTH) -> str:
        text = self.cell(column)
        if len(text) > longest:
            raise SheetError(
                self.at(column),
                tr("has {length:,} characters; the limit is {limit:,}", length=len(text), limit=longest),
            )
        return text if isinstance(text, Verbatim) else one_line(text)

    def read(self, column: Column | None, parse: Callable[[str], Value]) -> Value:
        with self.blaming(column):
            return parse(self.cell(column))

    @contextmanager
    def blaming(self, column: Column | None) -> Iterator[None]:
        """Tell a ValueError as a fault of this cell."""
        try:
            yield
        except ValueError as error:
            raise SheetError(self.at(column), str(error)) from None
