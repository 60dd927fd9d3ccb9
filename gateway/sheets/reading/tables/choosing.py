"""Which worksheets of a file hold a kind of record."""

import re

from gateway.sheets import limits
from gateway.sheets.cells import folded, words
from gateway.sheets.files.grid import Grid, TooMany, require_at_most
from gateway.sheets.findings import Place, Remedy, Report, SheetError, listed
from gateway.sheets.reading.options import RECORD_KINDS, Options
from gateway.sheets.reading.tables import headings
from gateway.sheets.reading.tables.body import keep_records
from gateway.sheets.reading.tables.fields import find_fields
from gateway.sheets.reading.tables.header import Header, fields_in, find_header
from gateway.sheets.reading.tables.table import Table
from gateway.sheets.wording import kind_name, originals
from shared.errors import quoted
from shared.language import marked, tr

TITLES = {
    "staff": "staff|employees|people|personnel|workers|personale|dipendenti|organico|anagrafica",
    "skills": "skills?|roles|qualifications|competenze|abilitazioni|mansioni|ruoli",
    "shifts": "shifts|vessels|ships|turni|navi",
    "absences": "absences?|leave|holidays|vacations?|assenze|ferie|permessi",
    "history": "history|worked|timesheets?|storico|presenze|consuntivo",
    "wishes": "wish(es)?|desiderata|preferenze",
    "holidays": "public holidays|festivita|festivi",
    "calls": "calls|ship list|scali",
}
EXPECTED = {
    "staff": marked("The staff sheet needs a column such as Id, Matricola or Name"),
    "skills": marked(
        "The skills sheet needs a column such as Skill or Competenza, or one of people with "
        "their skills beside it"
    ),
    "shifts": marked("The shifts sheet needs columns such as Date, Start and End, or Data, Inizio and Fine"),
    "absences": marked(
        "The absences sheet needs columns such as Employee, From and To, or Matricola, Dal and "
        "Al, or a grid's row of days"
    ),
    "history": marked(
        "The history sheet needs columns such as Employee, Date, Start and End, or a grid's row of days"
    ),
    "wishes": marked("The wishes sheet needs columns such as Employee, From, To and Want"),
    "holidays": marked("The holidays sheet needs a column such as Date or Data"),
    "calls": marked("The calls sheet needs columns such as Vessel, ETA and ETD"),
}


def kind_by_title(grid: Grid) -> str | None:
    written = grid.place.worksheet or ""
    title = words(next(iter(originals("worksheet", written)), written))
    kinds = [kind for kind in RECORD_KINDS if re.search(rf"\b({TITLES[kind]})\b", title)]
    # Holidays alone are leave.
    return "holidays" if "holidays" in kinds else next(iter(kinds), None)


def choose_grids(grids: list[Grid], kind: str, options: Options, rosters: list[Grid]) -> list[Grid]:
    """`rosters` are the `grids` with days across or down. Each is a month or a gang, so all count."""
    if names := options.worksheets_for(kind):
        return [_named(grids, name, kind) for name in dict.fromkeys(names)]
    others = [grid for grid in grids if not any(grid is roster for roster in rosters)]
    lists = [grid for grid in others if not grid.hidden and _fits(grid, kind, options)]
    if rosters and not any(kind_by_title(grid) in (kind, None) for grid in lists):
        return rosters
    return [_likeliest(others, kind, options)]


def table_of(grid: Grid, kind: str, options: Options, report: Report) -> Table:
    header = find_header(grid, kind, options.answers("rename", kind))
    if header is None:
        raise _no_header(grid, kind)
    require_at_most(
        limits.AREA, len(grid.lines) * len(header.headings), grid.place, TooMany.ROWS_TIMES_COLUMNS
    )
    table = Table(grid, header, kind, options, report)
    find_fields(table)
    keep_records(table)
    _tell_surroundings(grid, header, table)
    return table


def _named(grids: list[Grid], name: str, kind: str) -> Grid:
    for grid in grids:
        if grid.place.worksheet is None:
            raise SheetError(
                grid.place, tr("a text file has no worksheets, so none called {name}", name=quoted(name))
            )
        if folded(grid.place.worksheet) == folded(name):
            return grid
    raise SheetError(
        Place(grids[0].place.file),
        tr("no filled worksheet is called {name}", name=quoted(name)),
        _choice(grids, kind),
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
            text = tr(
                "the {kind} could be in any of the worksheets {names}", kind=kind_name(kind), names=titles
            )
            raise SheetError(Place(grids[0].place.file), text, _choice(fitting, kind))
        if group is titled and titled:
            break
    return titled[0] if titled else max(shown, key=lambda grid: len(grid.lines))


def _fits(grid: Grid, kind: str, options: Options) -> bool:
    renamed = options.answers("rename", kind)
    header = find_header(grid, kind, renamed)
    if header is None:
        return False
    # Absences and history name people too, and history has a shift's times.
    as_history = fields_in(header, "history", renamed, headings.field_of)
    if kind in ("staff", "skills"):
        return not (as_history & {"start", "start_time"} and as_history & {"end", "end_time"})
    return kind != "shifts" or not as_history & {"employee_id", "employee", "surname"}


def _choice(grids: list[Grid], kind: str) -> Remedy:
    return Remedy(
        "worksheet",
        [f"{kind}={grid.place.worksheet}" for grid in grids],
        marked("to choose one or more, use {option}"),
    )


def _no_header(grid: Grid, kind: str) -> SheetError:
    widest = max(grid.lines[:10], key=lambda line: len(line.cells))
    return SheetError(
        grid.place._replace(row=widest.number),
        tr(
            "no row of headings was found. {expected}; this row has {texts}",
            expected=tr(EXPECTED[kind]),
            texts=listed(widest.cells.values()),
        ),
        Remedy("rename", ["HEADING=MEANING"], marked("to say what a heading means, use {option}")),
    )


def _tell_surroundings(grid: Grid, header: Header, table: Table) -> None:
    report = table.report
    if header.position:
        first = grid.lines[0]
        title = quoted(next(iter(first.cells.values())))
        text = tr(
            "what stands above the headings in row {row} was left out, from {text} on",
            row=table.header_row.line.number,
            text=title,
        )
        report.note(grid.place._replace(row=first.number), text)
    for row in table.rows:
        if row.line.number in grid.hidden_rows:
            report.note(
                row.at(), tr("the row is hidden or filtered out, and was read all the same"), topic="hidden"
            )
    is_bare = header.position == len(grid.lines) - 1
    if is_bare and "stamp" not in table.fields and table.kind != "holidays":
        report.note(table.at(), tr("there are no rows below the headings"))
