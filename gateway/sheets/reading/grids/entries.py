"""A grid's cells as entries: who, on which day, and the text that says what they did."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import islice
from typing import NamedTuple

from gateway.sheets.cells import Verbatim, folded, one_line
from gateway.sheets.files.grid import Grid, Line
from gateway.sheets.findings import Place, Report, SheetError
from gateway.sheets.reading.grids.layout import COLUMNS_SEARCHED, Block, Layout, blocks, names_someone
from gateway.sheets.reading.grids.months import Dates, dates_of
from gateway.sheets.reading.ledger import Ledger
from gateway.sheets.reading.tables import headings
from gateway.sheets.reading.tables.body import LEGEND
from gateway.sheets.reading.text import values
from gateway.sheets.reading.text.codes import Codes, plain_meaning
from shared.errors import quoted
from shared.language import tr

ROWS_SAMPLED, CELLS_SAMPLED = 200, 7
LONGEST_CODE = 5
_LEGEND_ENTRY = re.compile(rf"(?:^|[,;\n] ?| )([^\s=:,;]{{1,{LONGEST_CODE}}}) ?(?:=|: ) ?")


class Entry(NamedTuple):
    """`role` is what a shift's heading has beside its code."""

    employee: str
    day: date
    text: str
    place: Place
    role: str = ""


class Entries:
    def __init__(self, layout: Layout, kind: str, ledger: Ledger, report: Report) -> None:
        self._layout, self._kind, self._ledger, self._report = layout, kind, ledger, report
        self._legend = _legend(layout.grid, ledger)
        told = [*self._legend.items(), *ledger.options.pairs("code")]
        self.codes, by_legend = Codes(told), Codes(self._legend.items())
        for code, meaning in self._legend.items():
            if self.codes.listed(code) == by_legend.listed(code):
                note = tr("the legend gives {code} as {meaning}", code=quoted(code), meaning=quoted(meaning))
            else:
                note = tr(
                    "the legend gives {code} as {meaning}, but the table of codes differs",
                    code=quoted(code),
                    meaning=quoted(meaning),
                )
            report.note(layout.grid.place, note)

    def __iter__(self) -> Iterator[Entry]:
        ledger, dates = self._ledger, Dates()
        for block in blocks(self._layout, ledger.people):
            dates = dates_of(block.days, ledger.options.month, dates, self._report)
            days = {column: dates[at] for column, at in block.columns.items() if at in dates}
            rows = self._body(block, min(days))
            sample = rows[:ROWS_SAMPLED]
            named = sum(names_someone(line, min(days), ledger.people) for line in sample)
            if sum(self._has_people(line, days) for line in sample) > named:
                yield from self._by_shift(rows, days)
            else:
                yield from self._by_person(rows, days, block.labels)

    def _body(self, block: Block, start: int) -> list[Line]:
        rows = []
        for line in block.rows:
            first = next(iter(line.cells.values()))
            is_anyones = names_someone(line, start, self._ledger.people)
            if not is_anyones and LEGEND.fullmatch(folded(first[:20])):
                break
            # The first cell of a shift's row is a code too, but then the next ones are people.
            if is_anyones or not _legend_in(line) or self._has_people(line, block.columns):
                rows.append(line)
        return rows

    def _by_person(self, rows: list[Line], days: dict[int, date], labels: dict[int, str]) -> Iterator[Entry]:
        ids, names = self._naming_columns(rows[:ROWS_SAMPLED], min(days), labels)
        if ids is None and not names and any(line.cells.keys() & days.keys() for line in rows):
            raise SheetError(
                self._layout.at(rows[0].number), tr("this grid names nobody, before its days or in them")
            )
        employee, counted = None, set[int]()
        for line in rows:
            cells = {at: text for at, text in line.cells.items() if at in days}
            written = line.cells.get(ids, "") if ids is not None else ""
            name = _joined(line, names)
            place = self._layout.at(line.number, ids if written else next(iter(names), None))
            is_count = all(map(values.is_number, cells.values()))
            if written or name:
                employee, counted = None, {at for at, text in cells.items() if values.is_number(text)}
                try:
                    employee = self._ledger.person(written, name, place, self._kind, self._report)
                except SheetError as error:
                    if cells and not (is_count and self._is_tally(cells, written or name)):
                        self._report.fault(error.finding)
                    else:
                        told = tr("{text} was left out: it is no person", text=quoted(written or name))
                        self._report.note(place, told, topic="no person")
            elif cells and (
                employee is None or (is_count and (counted & cells.keys() or self._is_tally(cells, "")))
            ):
                self._report.note(place, tr("these cells were left out: they have no name"), topic="no name")
                continue
            elif cells:
                self._report.note(
                    place, tr("cells with no name were read as more of the person before"), topic="more"
                )
            if employee:
                self._ledger.covered[employee].update(days.values())
                for at, text in cells.items():
                    yield Entry(employee, days[at], text, self._layout.at(line.number, at))

    def _is_tally(self, numbers: dict[int, str], label: str) -> bool:
        """Whether a row of numbers counts people or hours, and holds nobody's codes."""
        is_total = any(map(headings.is_total_label, label.split()))
        return is_total or any(self.codes.meaning(text) is None for text in numbers.values())

    def _naming_columns(
        self, rows: list[Line], start: int, labels: dict[int, str]
    ) -> tuple[int | None, list[int]]:
        """The column of ids, and those of the names. Numbers with no heading may merely count the rows."""
        people = self._ledger.people
        ignored, renamed = (
            self._ledger.options.ignored(self._kind),
            self._ledger.options.answers("rename", self._kind),
        )
        filled = sorted({at for line in rows for at in line.cells if at < start})
        columns = [at for at in filled if folded(labels.get(at, "")) not in ignored][: 2 * COLUMNS_SEARCHED]

        def field(at: int) -> str:
            heading = labels.get(at, "")
            return (headings.field_of(renamed.get(folded(heading), heading), headings.PERSON) or ("", 0))[0]

        def names_found(span: list[int]) -> tuple[int, int]:
            texts = [_joined(line, span) for line in rows]
            partly = sum(bool(people.by_part_of_name(text)) for text in texts)
            return sum(bool(people.by_name(text)) for text in texts if not values.is_number(text)), partly

        def ids_found(at: int) -> int:
            return sum(bool(people.by_id(line.cells.get(at, ""))) for line in rows)

        spans = [columns[first : first + width] for width in (1, 2, 3) for first in range(len(columns))]
        names = max(spans, key=names_found, default=[])
        has_names = any(names_found(names))
        ids = next((at for at in columns if field(at) == "employee_id"), None)
        if ids is None and not has_names:
            ids = max(columns, key=lambda at: (bool(field(at)), ids_found(at)), default=None)
        return ids, names if has_names else []

    def _by_shift(self, rows: list[Line], days: dict[int, date]) -> Iterator[Entry]:
        labels: dict[int, str] = {}
        for line in rows:
            own = {at: text for at, text in line.cells.items() if at < min(days)}
            # A heading over several rows stands in the first of them alone.
            labels = {at: text for at, text in labels.items() if at < min(own, default=min(days))} | own
            texts = [one_line(text) for text in labels.values()]
            code = next((text for text in texts if self.codes.meaning(text) is not None), None)
            label_place = self._layout.at(line.number, min(own, default=None))
            if not texts or not (code or self._has_people(line, days)):
                told = tr(
                    "{text} was left out: it is no shift with people in it", text=quoted(" ".join(texts))
                )
                self._report.note(label_place, told, topic="no shift")
                continue
            role = next((text for text in texts if text != code and self._ledger.skills.matches(text)), "")
            for at in line.cells.keys() & days.keys():
                place = self._layout.at(line.number, at)
                for name in self._people_in(line.cells[at]):
                    with self._report.collecting():
                        if employee := self._ledger.person(name, "", place, self._kind, self._report):
                            yield Entry(
                                employee, days[at], code or texts[0], place if code else label_place, role
                            )

    def _people_in(self, text: str) -> list[str]:
        people = self._ledger.people
        return values.items(
            re.sub(" [-–e&] ", "; ", text),
            lambda part: bool(people.matches(part) or people.by_part_of_name(part)),
        )

    def _has_people(self, line: Line, days: dict[int, date] | dict[int, int]) -> bool:
        people = self._ledger.people
        texts = islice((text for at, text in line.cells.items() if at in days), CELLS_SAMPLED)
        return any(
            name in people or people.by_name(name) or people.by_part_of_name(name)
            for text in texts
            if self.codes.meaning(text) is None
            for name in self._people_in(text)
        )


def _joined(line: Line, columns: list[int]) -> str:
    texts = [line.cells[at] for at in columns if at in line.cells]
    return texts[0] if len(texts) == 1 and isinstance(texts[0], Verbatim) else one_line(" ".join(texts))


def _legend(grid: Grid, ledger: Ledger) -> dict[str, str]:
    """The codes that the sheet explains itself, as in `M = 06:00-14:00` or with the two side by side."""
    return {
        code: meaning
        for line in grid.lines
        if not names_someone(line, min(line.cells) + COLUMNS_SEARCHED, ledger.people)
        for code, meaning in _legend_in(line).items()
    }


def _legend_in(line: Line) -> dict[str, str]:
    texts = list(line.cells.values())
    pairs: list[tuple[str, str]] = []
    for text in texts:
        _, *parts = _LEGEND_ENTRY.split(text) if "=" in text or ": " in text else [""]
        pairs += zip(parts[::2], parts[1::2], strict=True)
    # A code in the first column, with nothing but its meaning beside it.
    is_code = len(texts[0]) <= 3 and texts[0].isupper() and min(line.cells) == 0
    if not pairs and is_code and 1 < len(texts) <= 3:
        pairs = [(texts[0], " ".join(texts[1:]))]
    return {code: meaning for code, meaning in pairs if meaning and plain_meaning(meaning) is not None}
