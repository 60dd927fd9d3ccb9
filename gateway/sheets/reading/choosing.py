"""Which worksheets of a file hold a kind of record."""

import re

from gateway.sheets import limits
from gateway.sheets.cells import folded, words
from gateway.sheets.files.grid import Grid, require_at_most
from gateway.sheets.findings import Place, Remedy, Report, SheetError, listed
from gateway.sheets.reading.body import keep_records
from gateway.sheets.reading.header import Header, fields_in, find_header
from gateway.sheets.reading.options import KINDS, Options
from gateway.sheets.reading.table import Table
from shared.errors import quoted

TITLES = {
    "staff": "staff|employees|people|personnel|workers|personale|dipendenti|organico|anagrafica",
    "skills": "skills?|roles|qualifications|competenze|abilitazioni|mansioni|ruoli",
    "shifts": "shifts|vessels|ships|turni|navi",
    "absences": "absences?|leave|holidays|vacations?|assenze|ferie|permessi",
    "history": "history|worked|timesheets?|storico|presenze|consuntivo",
}
EXPECTED = {
    "staff": "a column such as Id, Matricola or Name",
    "skills": "a column such as Skill or Competenza, or one of people with their skills beside it",
    "shifts": "columns such as Date, Start and End, or Data, Inizio and Fine",
    "absences": "columns such as Employee, From and To, or Matricola, Dal and Al",
    "history": "columns such as Employee, Date, Start and End, or Matricola, Data, Inizio and Fine",
}


def kind_by_title(grid: Grid) -> str | None:
    title = words(grid.place.worksheet or "")
    kinds = [kind for kind in KINDS if re.search(rf"\b({TITLES[kind]})\b", title)]
    return kinds[0] if kinds else None


def choose_tables(grids: list[Grid], kind: str, options: Options, report: Report) -> list[Table]:
    names = options.worksheets_for(kind)
    chosen = [_named(grids, name, kind) for name in dict.fromkeys(names)] or [
        _likeliest(grids, kind, options)
    ]
    tables = []
    for grid in chosen:
        header = find_header(grid, kind, options.renamed(kind))
        if header is None:
            raise _no_header(grid, kind)
        area = len(grid.lines) * len(header.headings)
        require_at_most(limits.AREA, area, grid.place, "rows times columns")
        table = Table(grid, header, kind, options, report)
        keep_records(table)
        _tell_surroundings(grid, header, table)
        tables.append(table)
    return tables


def _named(grids: list[Grid], name: str, kind: str) -> Grid:
    for grid in grids:
        if grid.place.worksheet is None:
            raise SheetError(grid.place, f"a text file has no worksheets, so none called {quoted(name)}")
        if folded(grid.place.worksheet) == folded(name):
            return grid
    raise SheetError(
        Place(grids[0].place.file), f"no filled worksheet is called {quoted(name)}", _choice(grids, kind)
    )


def _likeliest(grids: list[Grid], kind: str, options: Options) -> Grid:
    shown = [grid for grid in grids if not grid.hidden] or grids
    titled = [grid for grid in shown if kind_by_title(grid) == kind]
    if len(shown) == 1:
        return shown[0]
    untitled = [grid for grid in shown if kind_by_title(grid) is None]
    for group in (titled, untitled, shown):
        fitting = [grid for grid in group if _fits(grid, kind, options)]
        if len(fitting) == 1:
            return fitting[0]
        if fitting:
            titles = listed(grid.place.worksheet or "" for grid in fitting)
            text = f"the {kind} could be in any of the worksheets {titles}"
            raise SheetError(Place(grids[0].place.file), text, _choice(fitting, kind))
        if group is titled and titled:
            break
    return titled[0] if titled else max(shown, key=lambda grid: len(grid.lines))


def _fits(grid: Grid, kind: str, options: Options) -> bool:
    renamed = options.renamed(kind)
    header = find_header(grid, kind, renamed)
    if header is None:
        return False
    # Absences and history name people too, and history has a shift's times.
    as_history = fields_in(header, "history", renamed)
    if kind in ("staff", "skills"):
        return not (as_history & {"start", "start_time"} and as_history & {"end", "end_time"})
    return kind != "shifts" or not as_history & {"employee_id", "employee", "surname"}


def _choice(grids: list[Grid], kind: str) -> Remedy:
    return Remedy("worksheet", [f"{kind}={grid.place.worksheet}" for grid in grids], "to choose one or more")


def _no_header(grid: Grid, kind: str) -> SheetError:
    widest = max(grid.lines[:10], key=lambda line: len(line.cells))
    return SheetError(
        grid.place._replace(row=widest.number),
        f"no row of headings was found. The {kind} sheet needs {EXPECTED[kind]}; "
        f"this row has {listed(widest.cells.values())}",
        Remedy("rename", ["HEADING=MEANING"], "to say what a heading means"),
    )


def _tell_surroundings(grid: Grid, header: Header, table: Table) -> None:
    report = table.report
    if header.position:
        first = grid.lines[0]
        title = quoted(next(iter(first.cells.values())))
        text = (
            f"what stands above the headings in row {table.header_row.line.number} was left out, "
            f"from {title} on"
        )
        report.note(grid.place._replace(row=first.number), text)
    for row in table.rows:
        if row.line.number in grid.hidden_rows:
            report.note(
                row.at(), "the row is hidden or filtered out, and was read all the same", topic="hidden"
            )
    if not table.rows:
        report.note(table.at(), "there are no rows below the headings")
