"""Where a grid has its days. One with the days down its side is turned, so that they always run across."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, pairwise
from statistics import median_low

from gateway.sheets.files.grid import Grid, Line
from gateway.sheets.findings import Place
from gateway.sheets.reading.grids.days import Heading, day_heading, is_bare, run_of_days
from gateway.sheets.reading.grids.months import Days, months_in
from gateway.sheets.reading.tables import headings
from gateway.sheets.reading.tables.header import ROWS_SEARCHED, Header
from gateway.sheets.reading.text.names import People

# So many numbers in a row are hardly chance.
PLAIN_RUN = 3
COLUMNS_SEARCHED, SIDES_SEARCHED = 5, 12
Run = dict[int, Heading]


@dataclass(frozen=True)
class Block:
    """A row of days, and the rows below it. `columns` gives each column the position of its day's heading."""

    days: Days
    columns: dict[int, int]
    labels: dict[int, str]
    rows: list[Line]


@dataclass(frozen=True)
class Layout:
    """If it `is_turned`, each of `lines` is a column of the file, and `titles` stood above them."""

    grid: Grid
    lines: list[Line]
    runs: dict[int, Run]
    is_turned: bool = False
    titles: tuple[str, ...] = ()

    def at(self, number: int, position: int | None = None) -> Place:
        row, column = (position, number) if self.is_turned else (number, position)
        return Place(self.grid.place.file, self.grid.place.worksheet, row, column)


def find_layout(grid: Grid, as_list: Header | None, people: People) -> Layout | None:
    """`as_list` is the header that the sheet has if it is read as a list."""
    across = _runs(grid.lines, people, as_list.position + 1 if as_list else ROWS_SEARCHED)
    if _longest(across) >= (PLAIN_RUN if as_list else 2):
        return Layout(grid, grid.lines, across)
    if as_list:
        return None
    turned = _turned(grid, people)
    if turned and (_longest(turned.runs) > 1 or not any(min(run) > 0 for run in across.values())):
        return turned
    return Layout(grid, grid.lines, across) if across and min(across) < len(grid.lines) - 1 else None


def blocks(layout: Layout, people: People) -> Iterator[Block]:
    lines = layout.lines
    tops = {index: _heading_rows(layout, index, people) for index in layout.runs}
    surroundings = [*layout.titles, layout.grid.place.worksheet or ""]
    above = lines[: min(tops[min(tops)])]
    for index, following in zip(tops, [*list(tops)[1:], None], strict=True):
        run, end = layout.runs[index], len(lines) if following is None else min(tops[following])
        # What stands between the last person and the next row of days is the next block's title.
        last = end
        while following and last - 1 > max(tops[index]) and _is_title(lines[last - 1], min(run), people):
            last -= 1
        own, rows = [lines[top] for top in tops[index]], lines[max(tops[index]) + 1 : last]
        labels = {at: text for line in above[-1:] + own for at, text in line.cells.items() if at < min(run)}
        columns = _columns(run, lines[index])
        titles = [text for line in above for text in dict.fromkeys(line.cells.values())]
        titles += [*labels.values(), *(text for at, text in lines[index].cells.items() if at > max(run))]
        place = layout.at(lines[index].number, min(run))
        layout.grid.heading_row = layout.grid.heading_row or (
            min(labels, default=1) if layout.is_turned else place.row
        )
        filled = {columns[at] for line in rows for at in line.cells if at in columns}
        days = Days(place, _narrowed(run, own, above), filled, [*titles, *layout.titles], surroundings)
        yield Block(days, columns, labels, rows)
        surroundings, above = [*surroundings, *titles[:ROWS_SEARCHED]][:ROWS_SEARCHED], lines[last:end]


def names_someone(line: Line, before: int, people: People) -> bool:
    """Whether the cells before that position have a person's name or very id."""
    texts = [text for at, text in islice(line.cells.items(), COLUMNS_SEARCHED) if at < before]
    spans = (" ".join(texts[first : first + width]) for first in range(len(texts)) for width in (1, 2, 3))
    return any(text in people or people.by_name(text) or people.by_part_of_name(text) for text in spans)


def _longest(runs: dict[int, Run]) -> int:
    return max(map(len, runs.values()), default=0)


def _runs(lines: list[Line], people: People, searched: int) -> dict[int, Run]:
    """By index, the rows of days: one of those `searched`, and those like it further down."""
    for numbered in True, False:
        runs = {
            index: run for index, line in enumerate(lines[:searched]) if (run := _run(line, numbered, people))
        }
        if not runs:
            continue
        # A date in a title is a run of one.
        top = next(index for index, run in runs.items() if len(run) >= min(PLAIN_RUN, _longest(runs)))
        if numbered and len(runs[top]) == 1 and any(_run(line, False, people) for line in lines[:searched]):
            continue
        start = min(runs[top])
        further = (
            (index, _run(line, numbered, people, start)) for index, line in enumerate(lines) if index > top
        )
        return {top: runs[top]} | {index: run for index, run in further if run}
    return {}


def _run(line: Line, numbered: bool, people: People, start: int | None = None) -> Run:
    if start is not None and names_someone(line, start, people):
        return {}
    run = run_of_days(line.cells, numbered)
    if not run or (len(run) < PLAIN_RUN and all(map(is_bare, run.values()))):
        return {}
    if start is None:
        return {} if names_someone(line, min(run), people) else run
    others = {text for at, text in line.cells.items() if at >= start and at not in run}
    is_total = any(map(headings.is_total_label, islice(line.cells.values(), COLUMNS_SEARCHED)))
    is_plain = numbered or all(len(line.cells[at]) > 1 for at in run)
    return (
        run
        if is_plain and not is_total and len(others - {line.cells[at] for at in run}) < len(run) / 2
        else {}
    )


def _turned(grid: Grid, people: People) -> Layout | None:
    left = min(min(line.cells) for line in grid.lines)
    sides = [
        Line(column, {line.number: line.cells[column] for line in grid.lines if column in line.cells})
        for column in range(left, left + SIDES_SEARCHED)
    ]
    runs = [_run(side, numbered, people) for numbered in (True, False) for side in sides]
    run = max(runs[: len(sides)], key=len) or max(runs, key=len)
    above = [line for line in grid.lines if line.number < min(run, default=0)]
    labels = [line for line in above[-2:] if line is above[-1] or len(set(line.cells.values())) > 1]
    if not labels or any(headings.field_of(text, headings.PERSON) for text in labels[-1].cells.values()):
        return None
    columns: dict[int, dict[int, str]] = {}
    for line in grid.lines[len(above) - len(labels) :]:
        for column, text in line.cells.items():
            columns.setdefault(column, {})[line.number] = text
    lines = [Line(column, cells) for column, cells in sorted(columns.items())]
    side = sides[runs.index(run) % len(sides)].number

    def rank(line: Line) -> int:
        """Months, days and weekdays come first, wherever the file has them."""
        texts = [line.cells[at] for at in run if at in line.cells]
        if line.number == side or not texts:
            return 1 if line.number == side else 3
        if all(map(months_in, texts)):
            return 0
        return 2 if abs(line.number - side) == 1 and all(map(day_heading, texts)) else 3

    lines.sort(key=rank)
    index = [line.number for line in lines].index(side)
    titles = tuple(text for line in above[: -len(labels)] for text in line.cells.values())
    return Layout(grid, lines, {index: run}, is_turned=True, titles=titles)


def _heading_rows(layout: Layout, index: int, people: People) -> list[int]:
    """The row of days, with that of the weekdays above or below it."""
    run = layout.runs[index]

    def has_weekdays(line: Line) -> bool:
        found = [day_heading(line.cells.get(at, "")) for at in run]
        weekdays = [heading for heading in found if heading and heading[0].day is None]
        is_varied = len(set(weekdays)) >= min(PLAIN_RUN, len(run) - 1)
        return len(weekdays) > 0.8 * len(run) and is_varied and not names_someone(line, min(run), people)

    beside = [near for near in (index - 1, index + 1) if 0 <= near < len(layout.lines)]
    return sorted([index, *[near for near in beside if has_weekdays(layout.lines[near])][:1]])


def _is_title(line: Line, start: int, people: People) -> bool:
    texts = set(line.cells.values())
    is_about_time = any(map(months_in, texts)) or (len(texts) == 1 and min(line.cells) < start)
    return is_about_time and not names_someone(line, start, people)


def _columns(run: Run, line: Line) -> dict[int, int]:
    """A day takes the columns up to the next heading, as when one is for In and one for Out."""
    width = median_low([later - at for at, later in pairwise(run)] or [1])
    columns = {}
    for at, later in pairwise([*run, max(run) + width]):
        for column in range(at, later):
            if line.cells.get(column, line.cells[at]) != line.cells[at]:
                break
            columns[column] = at
    return columns


def _narrowed(run: Run, own: list[Line], above: list[Line]) -> Run:
    """The headings, with what a row of weekdays and a band of months add to them."""
    narrowed = dict(run)
    for line in own:
        for at, heading in narrowed.items():
            if (beside := day_heading(line.cells.get(at, ""))) and beside[0].day is None:
                narrowed[at] = tuple(reading._replace(weekdays=beside[0].weekdays) for reading in heading)
    for line in above[-PLAIN_RUN:]:
        band = {at: found[0] for at, text in line.cells.items() if at in run and (found := months_in(text))}
        for at, (month, _) in band.items() if len(set(band.values())) > 1 else ():
            narrowed[at] = tuple(reading._replace(month=month) for reading in narrowed[at])
    return narrowed
