"""Who holds which skill, and until when: as a matrix of marks, as a list in a cell, or as a row each."""

import re
from collections.abc import Iterator

from gateway.sheets.cells import folded
from gateway.sheets.findings import SheetError, listed
from gateway.sheets.reading import headings, marks, values
from gateway.sheets.reading.ledger import Holding, Ledger
from gateway.sheets.reading.moments import has_date
from gateway.sheets.reading.table import Column, Row, Table
from shared import limits
from shared.documents import Document
from shared.errors import quoted

_WITH_DATE = re.compile(r"(.+?) ?\((?:until |expires |fino al |scad\.? |scade il )?([^()]+)\)", re.IGNORECASE)


class Holdings:
    def __init__(self, table: Table, ledger: Ledger) -> None:
        self._table, self._ledger = table, ledger
        self._matrix: dict[str, Column] = {}
        self._expiries: dict[str, Column] = {}
        self._cleared: set[str] = set()
        # A skill can be called Ore or Tag.
        for name in ("weekly_hours", "tags", "status", "skill", "role", "employee"):
            if (column := table.first_of(name)) and marks.are_marks(table.values(column)):
                del table.fields[name]
        self._lists = [column for column in self._list_columns("skill") if table.values(column)]
        others = [column for column in table.others() if column not in self._lists]
        expiries = [column for column in others if self._is_expiry(column)]
        self._find_matrix([column for column in others if column not in expiries])
        # Beside real skills, a column such as Role is a job title.
        if not self.has_any:
            self._lists = self._list_columns("skill") or self._list_columns("role")
        for column in expiries:
            self._add_expiry(column)
        self._marks = marks.Marks(
            table, [*self._matrix.values(), *filter(None, [table.first_of("held")])], ledger
        )

    @property
    def has_any(self) -> bool:
        return bool(self._lists or self._matrix or self._expiries)

    @property
    def has_lists(self) -> bool:
        return bool(self._lists)

    def read(self, row: Row, person: Document) -> None:
        """A list replaces the stored skills, and a matrix changes only those that it has columns for."""
        ledger = self._ledger
        if self._lists and not self._matrix and person["id"] not in self._cleared:
            self._cleared.add(person["id"])
            ledger.clear_skills(person)
        for skill, column in self._matrix.items():
            ledger.hold(person, skill, self._marks.holding(row, column))
        for skill, holding in self._listed(row):
            ledger.hold(person, skill, holding, keep_expiry="expires" not in self._table.fields)
        for skill, column in self._expiries.items():
            if values.is_nothing(text := row.text(column)):
                continue
            last_day = ledger.periods.day_or_moment(row, column, text)
            if skill in person["skills"] or not (skill in self._matrix or self._lists):
                ledger.hold(person, skill, last_day)
            else:
                told = f"the date was left out: this person is not marked as {quoted(skill)}"
                self._table.report.note(row.at(column), told, topic="idle expiry")

    def _listed(self, row: Row) -> Iterator[tuple[str, Holding]]:
        ledger = self._ledger
        held, expires = self._table.first_of("held"), self._table.first_of("expires")
        for column in self._lists:
            for item in values.items(row.cell(column), lambda text: bool(ledger.skills.matches(text))):
                holding = self._marks.holding(row, held) if held else True
                is_whole = ledger.skills.matches(item) or len(item) > limits.TEXT_LENGTH
                dated = None if is_whole else _WITH_DATE.fullmatch(item)
                if dated and has_date(dated[2]):
                    item, holding = dated[1], holding and ledger.periods.day_or_moment(row, column, dated[2])
                elif holding and expires and not values.is_nothing(text := row.text(expires)):
                    holding = ledger.periods.day_or_moment(row, expires, text)
                with row.blaming(column):
                    skill = ledger.skill_id(values.unquoted(item), row.at(column))
                yield skill, holding

    def _list_columns(self, field: str) -> list[Column]:
        """Skills, or Skill 1, Skill 2 and so on."""
        return [
            column
            for column in self._table.columns
            if not headings.named_skill(column.meaning)
            and (found := headings.field_of(column.meaning.rstrip("0123456789 "), headings.ROLE))
            and found[0] == field
            and not marks.are_marks(self._table.values(column))
        ]

    def _is_expiry(self, column: Column) -> bool:
        return bool(headings.expiring_skill(column.meaning)) and not self._is_surely_skill(column)

    def _is_surely_skill(self, column: Column) -> bool:
        return bool(headings.named_skill(column.meaning) or self._ledger.skills.matches(column.meaning))

    def _find_matrix(self, columns: list[Column]) -> None:
        table, levels = self._table, []
        for column in columns:
            texts = [text for text in table.values(column) if not values.is_nothing(text)]
            is_other = headings.is_no_skill(column.meaning) or (
                (headings.is_heading(column.meaning) or self.has_lists) and not marks.has_plain_mark(texts)
            )
            if self._is_surely_skill(column) or (not is_other and marks.could_be_skill(texts)):
                self._add_to_matrix(column, texts)
            elif is_other or (texts and not all(map(marks.is_level, texts))):
                remedy = column.renaming(f"Skill: {column.heading}", "if it is one")
                table.leave_out(column, "it is no skill", remedy if marks.could_be_skill(texts) else None)
            elif texts:
                levels.append(column)
            else:
                with table.header_row.blaming(column):
                    self._ledger.unheld_skills.add(column.meaning)
                table.leave_out(column, "nobody is marked in it. It counts as a skill if a shift needs it")
        self._add_levels(levels)

    def _add_to_matrix(self, column: Column, texts: list[str]) -> None:
        if texts and not self._is_surely_skill(column) and all(map(has_date, texts)):
            told = "read as a skill, and each date as the last day that it is held"
            self._table.report.note(self._table.at(column), told, column.ignoring("if it is no skill"))
        self._add(self._matrix, headings.named_skill(column.meaning) or column.meaning, column)

    def _add_levels(self, columns: list[Column]) -> None:
        if self._ledger.options.skill_level is not None:
            for column in columns:
                self._add(self._matrix, column.meaning, column)
        elif len(columns) > 1 or (columns and not self._has_plain_marks()):
            told = (
                f"the numbers under {listed(column.heading for column in columns)} look like levels of skill"
            )
            raise SheetError(self._table.at(columns[0]), told, marks.LEVELS)
        elif columns:
            self._table.leave_out(columns[0], "its numbers are no marks", marks.LEVELS)

    def _has_plain_marks(self) -> bool:
        texts = (text for column in self._matrix.values() for text in self._table.values(column))
        return not all(map(values.is_number, texts))

    def _add_expiry(self, column: Column) -> None:
        name = headings.expiring_skill(column.meaning) or ""
        lists = (folded(text) for listing in self._lists for text in self._table.values(listing))
        is_only_source = not (self._lists or self._matrix or headings.is_no_skill(name))
        if self._ledger.skills.matches(name) or is_only_source or any(folded(name) in text for text in lists):
            self._add(self._expiries, name, column)
        else:
            self._table.leave_out(column, f"there is no skill {quoted(name)} for it to end")

    def _add(self, columns: dict[str, Column], name: str, column: Column) -> None:
        with self._table.header_row.blaming(column):
            skill = self._ledger.skill_id(name, self._table.at(column))
        self._table.require_alike(columns.setdefault(skill, column), column)
