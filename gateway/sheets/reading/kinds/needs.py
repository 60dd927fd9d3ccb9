"""How many people a shift needs in each role: a column per role, a row per role, or a list in a cell."""

import re
from collections.abc import Iterator

from gateway.sheets.cells import Verbatim, folded
from gateway.sheets.findings import SheetError, listed
from gateway.sheets.reading.ledger import Ledger
from gateway.sheets.reading.tables import headings
from gateway.sheets.reading.tables.table import Column, Row, Table
from gateway.sheets.reading.text import values
from gateway.sheets.reading.text.names import singulars
from shared import limits
from shared.errors import quoted
from shared.language import marked, tr

_COUNT_LAST = re.compile(r"(?P<skill>.+?) ?(?:[:=×]| x|\(| ) ?(?P<count>[0-9]+)\)?")
_COUNT_FIRST = re.compile(r"(?P<count>[0-9]+) ?(?:[x×] | )(?P<skill>.+)")
_COUNTING_WORD = re.compile(
    r"^(?:no\.? of|number of|numero|num\.?|n[.°ro]*|#) | (?:needed|required|richiesti)$", re.IGNORECASE
)
PARTS = {
    name: re.compile(rf"^(?:{word})\.?[ :_]+|[ _(]+(?:{word})\.?\)?$", re.IGNORECASE)
    for name, word in (("minimum", "minimum|minim[oi]|min"), ("pool", "pool"))
}
# A column of larger numbers counts boxes or tonnes, or numbers a voyage.
MOST_LIKELY_SEATS = 99


class Needs:
    def __init__(self, table: Table, ledger: Ledger) -> None:
        self._table, self._ledger = table, ledger
        self._columns: dict[str, Column] = {}
        self._free_fields_that_are_skills()
        # By field, then by skill: columns such as "Min drivers".
        self._parts: dict[str, dict[str, Column]] = {name: {} for name in PARTS}
        faults = len(table.report.faults)
        for column in table.others():
            with table.report.collecting():
                self._add_column(column)
        self._list = table.first_of("needs", "skill", "role")
        self._count = table.first_of("count")
        if self._list == table.first_of("needs") and table.first_of("skill", "role"):
            self._list, self._count = table.first_of("skill", "role"), self._count or self._list
        if table.rows and not (
            self._columns or self._list or table.first_of("id") or len(table.report.faults) > faults
        ):
            told = tr(
                "no column says how many people are needed; add one for each role, or the columns Skill "
                "and Count"
            )
            known = ledger.stored["skills"].keys() | ledger.rows["skills"].keys()
            if known:
                told += ". " + tr("The skills are {skills}", skills=listed(sorted(map(str, known))))
            raise SheetError(table.at(), told)

    @property
    def is_listed(self) -> bool:
        return self._list is not None

    @property
    def counts_rows(self) -> bool:
        """Whether a role with no number beside it can stand in several rows, each for one seat."""
        return self._count is None

    def read(self, row: Row) -> Iterator[tuple[str, int, Column]]:
        for skill, column in self._columns.items():
            yield skill, row.read(column, _seats), column
        if self._list is None:
            return
        items = values.items(row.cell(self._list), self._is_skill)
        if not items and not values.is_nothing(row.cell(self._count)):
            raise SheetError(row.at(self._list), tr("the role is missing"))
        for item in items:
            counted = None if self._is_skill(item) else self._counted(item)
            with row.blaming(self._list):
                skill = self._skill(values.unquoted(counted["skill"] if counted else item), row, self._list)
                count = _seats(counted["count"]) if counted else self._row_count(row)
            yield skill, count, self._list

    def read_parts(self, row: Row, roles: list[str]) -> dict[str, dict[str, int]]:
        """The row's `minimum` and `pool`, as far as the sheet has them. `roles` are those that it needs."""
        parts = {}
        for name, columns in self._parts.items():
            listing = self._table.first_of(name)
            if not (columns or listing):
                continue
            parts[name] = {
                skill: row.read(column, _seats) for skill, column in columns.items() if row.peek(column)
            }
            for item in values.items(row.cell(listing), self._is_skill):
                assert listing
                with row.blaming(listing):
                    if values.is_number(item) and len(roles) == 1:
                        parts[name][roles[0]] = _seats(item)
                    elif counted := self._counted(item):
                        skill = self._skill(values.unquoted(counted["skill"]), row, listing)
                        parts[name][skill] = _seats(counted["count"])
                    else:
                        told = tr("{text} needs a role and a number, as in driver: 2", text=quoted(item))
                        raise SheetError(row.at(listing), told, listing.ignoring())
        return parts

    def _row_count(self, row: Row) -> int:
        if self._count and not row.peek(self._count):
            raise SheetError(row.at(self._count), tr("the number of people is missing"))
        return row.read(self._count, _seats) if self._count else 1

    def _free_fields_that_are_skills(self) -> None:
        """A skill can be called Ore or Berth."""
        table = self._table
        named = {folded(headings.named_skill(column.meaning) or "") for column in table.columns}
        for name in ("hours", "count", "label", "berth", "notes", "status", "employee", "pool", "call"):
            column = table.first_of(name)
            if (
                not column
                or folded(column.meaning) in named
                or not self._ledger.skills.matches(column.meaning)
            ):
                continue
            if _are_counts(table.values(column)):
                del table.fields[name]

    def _counted(self, item: str) -> re.Match[str] | None:
        readings = [found for pattern in (_COUNT_LAST, _COUNT_FIRST) if (found := pattern.fullmatch(item))]
        return max(readings, key=lambda found: self._is_skill(found["skill"]), default=None)

    def _add_column(self, column: Column) -> None:
        table, header = self._table, self._table.header_row
        named, texts = headings.named_skill(column.meaning), table.values(column)
        with header.blaming(column):
            if named:
                skill = self._ledger.skill_id(named, table.at(column))
            elif not self._ledger.skills.matches(column.meaning) and self._add_part(column):
                return
            elif self._is_skill(column.meaning):
                skill = self._skill(column.meaning, header, column)
            elif headings.counts_no_people(column.meaning) or not _are_counts(texts):
                return
            else:
                # Left out with a mere note, a misspelt role would leave every one of its seats unplanned.
                near = self._ledger.skills.nearest(column.meaning)
                told = tr(
                    "{heading} is no known skill, yet its column holds numbers of people",
                    heading=quoted(column.heading),
                )
                if near:
                    remedy = column.renaming(near, purpose=marked("if it means {name}, use {option}"))
                    raise SheetError(table.at(column), told, remedy)
                raise SheetError(
                    table.at(column),
                    told + ". " + tr("Add it to the staff or skills sheet"),
                    column.ignoring(marked("if it is no role, use {option}")),
                )
        table.require_alike(self._columns.setdefault(skill, column), column)

    def _add_part(self, column: Column) -> bool:
        for name, pattern in PARTS.items():
            role = pattern.sub("", column.meaning, count=1)
            if role != column.meaning and self._is_skill(role):
                self._parts[name][self._skill(role, self._table.header_row, column)] = column
                return True
        return False

    def _spelling(self, text: str) -> str | None:
        bare = _COUNTING_WORD.sub("", headings.without_unit(text))
        spellings = [text] if isinstance(text, Verbatim) else [text, bare, *singulars(bare)]
        ledger = self._ledger
        return next(
            (word for word in spellings if ledger.skills.matches(word) or ledger.unheld_skills.matches(word)),
            None,
        )

    def _is_skill(self, text: str) -> bool:
        return self._spelling(text) is not None

    def _skill(self, text: str, row: Row, column: Column) -> str:
        spelling = self._spelling(text) or text
        skill = self._ledger.known_skill(spelling, row.at(column))
        if spelling != text:
            self._table.report.note(
                row.at(column),
                tr("{text} was read as the skill {skill}", text=quoted(text), skill=quoted(skill)),
                topic=f"plural {text}",
            )
        return skill


def _seats(text: str) -> int:
    return values.whole_number(text, limits.SEATS_A_DAY)


def _are_counts(texts: list[str]) -> bool:
    filled = [text for text in texts if not values.is_nothing(text)]
    counts = [
        number for text in filled if values.is_number(text) and (number := values.number(text)).is_integer()
    ]
    return len(counts) >= len(filled) / 2 and 0 < max(counts, default=0) <= MOST_LIKELY_SEATS
