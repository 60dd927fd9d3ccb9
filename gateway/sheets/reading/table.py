"""A grid with its headings understood. It notes which columns were read, to tell the user of the others."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from gateway.sheets.cells import UNCALCULATED, Verbatim, folded, is_error_value, one_line
from gateway.sheets.files.grid import Grid, Line
from gateway.sheets.findings import Place, Remedy, Report, SheetError, column_letters
from gateway.sheets.reading import headings
from gateway.sheets.reading.header import Header
from gateway.sheets.reading.options import Options
from shared import limits
from shared.errors import quoted

Value = TypeVar("Value")


class Column(NamedTuple):
    """`meaning` is the heading, unless the user renamed it."""

    position: int
    heading: str
    meaning: str
    kind: str

    def ignoring(self, purpose: str = "to leave the column out") -> Remedy:
        return Remedy("ignore_column", [f"{self.kind}:{self.heading}"], purpose)

    def renaming(self, meaning: str, purpose: str) -> Remedy:
        return Remedy("rename", [f"{self.kind}:{self.heading}={meaning}"], purpose)


class Table:
    def __init__(self, grid: Grid, header: Header, kind: str, options: Options, report: Report) -> None:
        self.kind, self.report, self.header = kind, report, header
        self.header_row = Row(self, grid.lines[header.position])
        self.place = grid.place
        self.rows = [Row(self, line) for line in grid.lines[header.position + 1 :]]
        self.read_columns: set[int] = set()
        self._ignored: set[int] = set()
        renamed, ignored = options.renamed(kind), options.ignored(kind)
        self.columns = []
        for position, heading in sorted(header.headings.items()):
            if folded(heading) in ignored:
                self._ignored.add(position)
            else:
                self.columns.append(Column(position, heading, renamed.get(folded(heading), heading), kind))
        self.fields = self._fields()
        if header.people is not None:
            people = Column(header.people, header.headings.get(header.people, ""), "employee", kind)
            self.fields["employee"] = people
            report.note(self.at(people), "read as the people, since no heading says id or name")

    def _fields(self) -> dict[str, Column]:
        ranked: dict[str, tuple[int, Column]] = {}
        for column in self.columns:
            if found := headings.field_of(column.meaning, headings.VOCABULARIES[self.kind]):
                name, rank = found[0], -1 if column.meaning != column.heading else found[1]
                best, rival = ranked.setdefault(name, (rank, column))
                if rank < best:
                    ranked[name] = rank, column
                elif rank == best and name not in ("skill", "role"):
                    self.require_alike(rival, column)
        return {name: column for name, (_, column) in ranked.items()}

    def require_alike(self, first: Column, second: Column) -> None:
        if first != second and any(row.peek(first) != row.peek(second) for row in self.rows):
            raise SheetError(
                self.at(second),
                f"column {column_letters(first.position)} stands for the same, with other values; "
                "keep one of them",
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

    def at(self, column: Column | None = None) -> Place:
        return self.header_row.at(column)

    def leave_out(self, column: Column, why: str, remedy: Remedy | None = None) -> None:
        self._ignored.add(column.position)
        self.report.note(self.at(column), f"the column {quoted(column.heading)} was left out: {why}", remedy)

    def tell_unread_columns(self) -> None:
        for column in self.columns:
            if self.rows and column.position not in self.read_columns | self._ignored:
                self.leave_out(
                    column, f"the {self.kind} sheet does not use it" if self.values(column) else "it is empty"
                )
        filled = {position for row in self.rows for position in row.line.cells}
        for position in sorted(filled - self.read_columns - self._ignored):
            self.report.note(
                self.at(Column(position, "", "", self.kind)), "the column was left out: it has no heading"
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
                self.report.note(row.at(), "the row was left out: it holds no record", topic="no record")

    def _holds_record(self, row: "Row") -> bool:
        """An otherwise empty row can have a running number, a formula's 0 or a note."""
        notes = self.first_of("notes")
        return bool((self.read_columns & row.line.cells.keys()) - ({notes.position} if notes else set()))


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
            what = "a formula with no result; open the file in a spreadsheet program and save it again"
            raise SheetError(
                self.at(column), f"holds {what if text == UNCALCULATED else f'the error {text}'}"
            )
        return text

    def text(self, column: Column | None, longest: int = limits.TEXT_LENGTH) -> str:
        text = self.cell(column)
        if len(text) > longest:
            raise SheetError(self.at(column), f"has {len(text):,} characters; the limit is {longest:,}")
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
