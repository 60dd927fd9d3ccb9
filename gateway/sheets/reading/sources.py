"""From the uploaded files to the tables and the grids of days that each kind is read from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from gateway.sheets.files.grid import Grid
from gateway.sheets.files.opening import Upload, open_grids
from gateway.sheets.findings import Place, Remedy, Report, SheetError, listed
from gateway.sheets.reading.grids.layout import Layout, find_layout
from gateway.sheets.reading.options import RECORD_KINDS, Options
from gateway.sheets.reading.tables.choosing import choose_grids, kind_by_title, table_of
from gateway.sheets.reading.tables.header import find_header
from gateway.sheets.reading.tables.headings import is_heading
from gateway.sheets.reading.tables.table import Table
from gateway.sheets.reading.text.names import People
from shared.language import marked, tr

WORKBOOK = "workbook"
GRID_KINDS = ("absences", "history")


@dataclass
class Sources:
    options: Options
    report: Report
    files: dict[Upload, list[Grid]] = field(default_factory=dict)
    tables: dict[str, list[Table]] = field(default_factory=lambda: {kind: [] for kind in RECORD_KINDS})
    # With the kind that each was given as, and by the grid's identity, since one file can be given twice.
    layouts: dict[int, tuple[str, Layout]] = field(default_factory=dict)
    _grids: dict[str, list[Grid]] = field(default_factory=dict)

    @property
    def every_table(self) -> list[Table]:
        return [table for tables in self.tables.values() for table in tables]

    def open(self, uploads: Mapping[str, Upload]) -> None:
        for upload in dict.fromkeys(uploads.values()):
            with self.report.collecting():
                self.files[upload] = open_grids(upload, self.options.encoding, is_heading, self.report)
        self.report.stop_on_faults()
        self._grids = {kind: self.files[uploads[kind]] for kind in RECORD_KINDS if kind in uploads}
        if WORKBOOK in uploads:
            with self.report.collecting():
                self._grids = self._worksheets_by_kind(self.files[uploads[WORKBOOK]]) | self._grids
        self.report.stop_on_faults()

    def choose(self, kinds: Iterable[str], people: People) -> None:
        """Only `GRID_KINDS` need the people, whose names tell a grid's rows from its headings."""
        for kind in kinds:
            if not (grids := self._grids.get(kind)):
                continue
            layouts = {id(grid): layout for grid in grids if (layout := self._layout(grid, kind, people))}
            rosters = [grid for grid in grids if id(grid) in layouts and (len(grids) == 1 or not grid.hidden)]
            with self.report.collecting():
                for grid in choose_grids(grids, kind, self.options, rosters):
                    if id(grid) in layouts:
                        self.layouts.setdefault(id(grid), (kind, layouts[id(grid)]))
                    else:
                        self.tables[kind].append(table_of(grid, kind, self.options, self.report))

    def tell_unread_worksheets(self) -> None:
        chosen = {table.place for table in self.every_table}
        for grids in self.files.values():
            left = [grid for grid in grids if grid.place not in chosen and id(grid) not in self.layouts]
            if left:
                told = tr(
                    "worksheets left out: {names}",
                    names=listed(grid.place.worksheet or "" for grid in left),
                )
                self.report.note(
                    Place(grids[0].place.file),
                    told,
                    Remedy("worksheet", ["KIND=NAME"], marked("to read one, use {option}")),
                )

    def _layout(self, grid: Grid, kind: str, people: People) -> Layout | None:
        is_taken = any(
            table.place == grid.place for table in self.every_table if table.kind not in GRID_KINDS
        )
        if kind not in GRID_KINDS or is_taken:
            return None
        return find_layout(grid, find_header(grid, kind, self.options.answers("rename", kind)), people)

    def _worksheets_by_kind(self, grids: list[Grid]) -> dict[str, list[Grid]]:
        titled = {kind_by_title(grid) for grid in grids if not grid.hidden}
        kinds = [kind for kind in RECORD_KINDS if kind in titled or self.options.worksheets_for(kind)]
        if not kinds:
            told = tr(
                "a workbook needs worksheets called {kinds}, or some of these", kinds=", ".join(RECORD_KINDS)
            )
            raise SheetError(
                Place(grids[0].place.file),
                told,
                Remedy("worksheet", ["KIND=NAME"], marked("for other names, use {option}")),
            )
        return dict.fromkeys(kinds, grids)
