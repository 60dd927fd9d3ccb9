"""Who holds which skill, and until when: as a matrix of marks, as a list in a cell, or as a row each."""

import re
from collections.abc import Iterator

from gateway.sheets.cells import folded
from gateway.sheets.findings import Remedy, SheetError, listed
from gateway.sheets.reading import headings, values
from gateway.sheets.reading.ledger import Ledger
from gateway.sheets.reading.moments import has_date
from gateway.sheets.reading.options import HIGHEST_LEVEL
from gateway.sheets.reading.table import Column, Row, Table
from shared.documents import Document
from shared.errors import quoted

LEVELS = Remedy("skill_level", ["N"], "to count level N and above as holding the skill")
_WITH_DATE = re.compile(r"(.+?) ?\((?:until |expires |fino al |scad\.? |scade il )?([^()]+)\)", re.IGNORECASE)
_NUMBERED = re.compile(r" ?[0-9]{1,2}$")
# A holding is True, False, or the last day of a skill that is held.
Holding = bool | str


class Holdings:
    def __init__(self, table: Table, ledger: Ledger) -> None:
        self._table, self._ledger = table, ledger
        self._matrix: dict[str, Column] = {}
        self._expiries: dict[str, Column] = {}
        self._cleared: set[str] = set()
        self._free_fields_that_hold_marks()
        self._lists = [column for column in table.columns if self._is_list(column, "skill")]
        self._find_matrix([column for column in table.others() if column not in self._lists])
        # Beside real skills, a column such as Role is a job title.
        if not (self._lists or self._matrix):
            self._lists = [column for column in table.columns if self._is_list(column, "role")]
        filled = [folded(row.peek(column)) for row in table.rows for column in self._matrix.values()]
        self._has_ticks = not values.TICKS.isdisjoint(filled)
        if self._has_ticks and "x" in filled and not any(text in values.NO for text in filled):
            table.report.note(table.at(), "the sheet has both ticks and x; both were read as yes")

    @property
    def has_any(self) -> bool:
        return bool(self._lists or self._matrix)

    @property
    def has_lists(self) -> bool:
        return bool(self._lists)

    def read(self, row: Row, person: Document) -> None:
        """A list replaces the stored skills, and a matrix changes only those that it has columns for."""
        if self._lists and not self._matrix and person["id"] not in self._cleared:
            self._cleared.add(person["id"])
            for skill in list(person["skills"]):
                self._revoke(person, skill)
        for skill, column in self._matrix.items():
            self._apply(person, skill, self._holding(row, column), knows_expiry=True)
        for skill, holding in self._listed(row):
            self._apply(person, skill, holding, knows_expiry="expires" in self._table.fields)
        for skill, column in self._expiries.items():
            if not values.is_nothing(text := row.text(column)):
                last_day = self._ledger.periods.day_or_moment(row, column, text)
                if skill in person["skills"] or not (skill in self._matrix or self._lists):
                    self._apply(person, skill, last_day, knows_expiry=True)
                else:
                    told = f"the date was left out: this person is not marked as {quoted(skill)}"
                    self._table.report.note(row.at(column), told, topic="idle expiry")

    def _apply(self, person: Document, skill: str, holding: Holding, knows_expiry: bool) -> None:
        if holding is False:
            if self._revoke(person, skill):
                person.get("expires", {}).pop(skill, None)
            return
        is_repeated = (person["id"], skill) in self._ledger.granted
        self._ledger.granted.add((person["id"], skill))
        if skill not in person["skills"]:
            person["skills"].append(skill)
        expires = person.get("expires", {})
        if isinstance(holding, str):
            # A renewed certificate often stands below the old one.
            person["expires"] = expires | {
                skill: max(holding, expires.get(skill, "")) if is_repeated else holding
            }
        elif knows_expiry and not is_repeated and skill in expires:
            del expires[skill]

    def _revoke(self, person: Document, skill: str) -> bool:
        """Take a stored skill away, unless another cell of this import gives it."""
        is_lost = skill in person["skills"] and (person["id"], skill) not in self._ledger.granted
        if is_lost:
            person["skills"].remove(skill)
        return is_lost

    def _listed(self, row: Row) -> Iterator[tuple[str, Holding]]:
        table, ledger = self._table, self._ledger
        held, expires = table.first_of("held"), table.first_of("expires")
        for column in self._lists:
            for item in values.items(row.cell(column), lambda text: bool(ledger.skills.matches(text))):
                holding = self._holding(row, held) if held else True
                dated = None if ledger.skills.matches(item) else _WITH_DATE.fullmatch(item)
                if dated and has_date(dated[2]):
                    item, holding = dated[1], holding and ledger.periods.day_or_moment(row, column, dated[2])
                elif holding and expires and not values.is_nothing(text := row.text(expires)):
                    holding = ledger.periods.day_or_moment(row, expires, text)
                with row.blaming(column):
                    yield ledger.skill_id(values.unquoted(item), row.at(column)), holding

    def _holding(self, row: Row, column: Column) -> Holding:
        text, least = row.text(column), self._ledger.options.skill_level
        if least is not None and _is_level(text):
            return values.number(text) >= least
        if (marked := values.mark(text)) is not None:
            return marked
        if folded(text) in values.CROSSES and self._has_ticks:
            return False
        if _is_level(text):
            raise SheetError(row.at(column), f"{quoted(text)} looks like a level of skill", LEVELS)
        if has_date(text) or (len(text) == 5 and text.isdecimal()):
            return self._ledger.periods.day_or_moment(row, column, text)
        told = (
            f"{quoted(text)} is no mark: write x or yes, leave the cell empty, or give the skill's last day"
        )
        raise SheetError(row.at(column), told, column.ignoring("if the column is no skill"))

    def _free_fields_that_hold_marks(self) -> None:
        """A skill can be called Ore or Tag."""
        for name in ("weekly_hours", "tags", "status", "skill", "role"):
            column = self._table.first_of(name)
            if column and _are_marks(self._table.values(column)):
                del self._table.fields[name]

    def _is_list(self, column: Column, name: str) -> bool:
        found = headings.field_of(_NUMBERED.sub("", column.meaning), headings.ROLE)
        is_named = headings.named_skill(column.meaning) is not None
        return (
            bool(found and found[0] == name) and not is_named and not _are_marks(self._table.values(column))
        )

    def _find_matrix(self, columns: list[Column]) -> None:
        table, ledger = self._table, self._ledger
        doubtful, levels = [], []
        for column in columns:
            named, texts = headings.named_skill(column.meaning), table.values(column)
            if named or ledger.skills.matches(column.meaning):
                self._add(self._matrix, named or column.meaning, column)
            elif headings.expiring_skill(column.meaning):
                doubtful.append(column)
            elif headings.is_no_skill(column.meaning) or not _could_be_skill(texts):
                if texts and all(map(_is_level, texts)) and not headings.is_no_skill(column.meaning):
                    levels.append(column)
                elif texts:
                    table.leave_out(
                        column,
                        "it is no skill",
                        column.renaming(f"skill: {column.heading}", "if it is one")
                        if _could_be_skill(texts)
                        else None,
                    )
                elif not headings.is_no_skill(column.meaning):
                    with Row(table, table.header_line).blaming(column):
                        ledger.unheld_skills.add(column.meaning)
                    table.leave_out(
                        column, "nobody is marked in it. It counts as a skill if a shift needs it"
                    )
            else:
                self._add(self._matrix, column.meaning, column)
                if all(map(has_date, texts)):
                    told = "read as a skill, and each date as the last day that it is held"
                    table.report.note(table.at(column), told, column.ignoring("if it is no skill"))
        self._add_levels(levels)
        for column in doubtful:
            self._add_expiry(column)

    def _add_levels(self, columns: list[Column]) -> None:
        if self._ledger.options.skill_level is not None:
            for column in columns:
                self._add(self._matrix, column.meaning, column)
        elif len(columns) > 1 or (columns and not self.has_any):
            told = (
                f"the numbers under {listed(column.heading for column in columns)} look like levels of skill"
            )
            raise SheetError(self._table.at(columns[0]), told, LEVELS)
        elif columns:
            self._table.leave_out(columns[0], "its numbers are no marks", LEVELS)

    def _add_expiry(self, column: Column) -> None:
        name = headings.expiring_skill(column.meaning) or ""
        is_listed = any(
            folded(name) in folded(text) for listing in self._lists for text in self._table.values(listing)
        )
        if self._ledger.skills.matches(name) or is_listed or not (self.has_any or headings.is_no_skill(name)):
            self._add(self._expiries, name, column)
        else:
            self._table.leave_out(column, f"there is no skill {quoted(name)} for it to end")

    def _add(self, columns: dict[str, Column], name: str, column: Column) -> None:
        with Row(self._table, self._table.header_line).blaming(column):
            skill = self._ledger.skill_id(name, self._table.at(column))
        self._table.require_alike(columns.setdefault(skill, column), column)


def _is_level(text: str) -> bool:
    return values.is_number(text) and values.number(text) in range(HIGHEST_LEVEL + 1)


def _are_marks(texts: list[str]) -> bool:
    return all(values.mark(text) is not None for text in texts) and any(
        folded(text) in values.PLAIN_YES for text in texts
    )


def _could_be_skill(texts: list[str]) -> bool:
    """One plain mark is enough, so that an odd cell beside it is a fault, and does not hide the column."""
    filled = [text for text in texts if not values.is_nothing(text)]
    if any(folded(text) in values.PLAIN_YES | values.CROSSES for text in filled):
        return True
    if all(map(values.is_number, filled)):
        return bool(filled) and all(values.mark(text) is not None for text in filled)
    return sum(values.mark(text) is not None or has_date(text) for text in filled) >= len(filled) / 2
