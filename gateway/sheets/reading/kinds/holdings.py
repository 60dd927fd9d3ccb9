"""Who holds which skill, and until when: as a matrix of marks, as a list in a cell, or as a row each."""

import re
from collections.abc import Iterator

from gateway.sheets.cells import Verbatim, folded
from gateway.sheets.findings import NAMES_TOLD, SheetError, listed
from gateway.sheets.reading.kinds import doubts, marks
from gateway.sheets.reading.ledger import Holding, Ledger
from gateway.sheets.reading.tables import headings
from gateway.sheets.reading.tables.table import Column, Row, Table
from gateway.sheets.reading.text import values
from gateway.sheets.reading.text.names import loosely
from shared import limits
from shared.documents import Document
from shared.errors import quoted
from shared.language import marked, tr

_WITH_DATE = re.compile(r"(.+?) ?\((?:until |expires |fino al |scad\.? |scade il )?([^()]+)\)", re.IGNORECASE)
_JOINT = re.compile(r" ?[/\\+&] ?| (?:e|and|-) ")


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
        bare = [column for column in table.columns if _field(column) == "expires" and not self._lists]
        self._find_matrix([column for column in others if column not in expiries + bare])
        self._add_expiries_beside_skills(bare)
        # Beside real skills, a column such as Role is a job title.
        if not self.has_any:
            self._lists = self._list_columns("skill") or self._list_columns("role")
        for column in expiries:
            self._add_expiry(column)
        self._alone = {loosely(item) for column in self._lists for item in self._items(table.values(column))}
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
                told = tr("the date was left out: this person is not marked as {skill}", skill=quoted(skill))
                self._table.report.note(row.at(column), told, topic="idle expiry")

    def _listed(self, row: Row) -> Iterator[tuple[str, Holding]]:
        ledger = self._ledger
        held, expires = self._table.first_of("held"), self._table.first_of("expires")
        for column in self._lists:
            for item in self._parted(self._items([row.cell(column)]), row, column):
                holding = self._marks.holding(row, held) if held else True
                is_whole = ledger.skills.matches(item) or len(item) > limits.TEXT_LENGTH
                dated = None if is_whole else _WITH_DATE.fullmatch(item)
                if dated and marks.is_expiry(dated[2]):
                    item, holding = dated[1], holding and ledger.periods.day_or_moment(row, column, dated[2])
                elif holding and expires and not values.is_nothing(text := row.text(expires)):
                    holding = ledger.periods.day_or_moment(row, expires, text)
                with row.blaming(column):
                    skill = ledger.skill_id(values.unquoted(item), row.at(column))
                yield skill, holding

    def _items(self, texts: list[str]) -> list[str]:
        return [
            item
            for text in texts
            for item in values.items(text, lambda part: bool(self._ledger.skills.matches(part)))
        ]

    def _parted(self, items: list[str], row: Row, column: Column) -> Iterator[str]:
        """RTG/RMG can be one skill, so it is cut only if a part stands alone elsewhere, or all are trades."""
        for item in items:
            parts = _JOINT.split(item)
            if (
                len(parts) == 1
                or not all(parts)
                or isinstance(item, Verbatim)
                or item[0] == '"'
                or "(" in item
            ):
                yield item
                continue
            known = [
                loosely(part) in self._alone or bool(self._ledger.skills.matches(part)) for part in parts
            ]
            is_list = all(known) or ("/" in item and any(known) and min(map(len, parts)) > 1)
            if not self._ledger.skills.matches(item) and (
                is_list or all(map(doubts.is_plainly_trade, parts))
            ):
                yield from parts
                continue
            if "/" in item and not self._ledger.skills.matches(item):
                told = tr("{text} was read as one skill; part several with a semicolon", text=quoted(item))
                self._table.report.note(row.at(column), told, topic="slash")
            yield item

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
        table, levels, candidates = self._table, [], []
        spelt: set[str] = set()
        for column in columns:
            texts = [text for text in table.values(column) if not values.is_nothing(text)]
            is_other = headings.is_no_skill(column.meaning) or (
                (headings.is_heading(column.meaning) or self.has_lists) and not marks.has_plain_mark(texts)
            )
            is_skill = self._is_surely_skill(column) or loosely(column.meaning) in spelt
            if is_skill or (not is_other and marks.could_be_skill(texts)):
                candidates.append(column)
                spelt.add(loosely(column.meaning))
            elif is_other or (texts and not all(map(marks.is_level, texts))):
                self._leave_out_or_ask(column, texts)
            elif texts:
                levels.append(column)
            else:
                self._leave_unheld(column)
        self._add_candidates(candidates)
        self._add_levels(levels)

    def _add_candidates(self, columns: list[Column]) -> None:
        table, ledger = self._table, self._ledger
        new = [column for column in columns if not self._is_surely_skill(column)]
        unsure = [column for column in new if not (column.explained or ledger.is_needed(column.meaning))]
        sure = [column for column in columns if column not in unsure]
        has_catalogue = bool(ledger.stored["skills"] or ledger.rows["skills"])
        asked = doubts.doubtful(table, unsure, sure, has_catalogue)
        for column in columns:
            if column not in asked:
                self._add(self._matrix, headings.named_skill(column.meaning) or column.meaning, column)
                if column in new and all(map(marks.is_expiry, table.values(column))):
                    told = tr("read as a skill, and each date as the last day that it is held")
                    table.report.note(
                        table.at(column), told, column.ignoring(marked("if it is no skill, use {option}"))
                    )
            elif doubts.is_restriction(column) or any(
                values.mark(text) is not False for text in table.values(column)
            ):
                self._ask(column)
            else:
                self._leave_unheld(column)
        if not has_catalogue and (taken := [column.heading for column in new if column not in asked]):
            table.report.note(
                table.at(),
                tr("these columns were taken as skills: {headings}", headings=", ".join(map(quoted, taken))),
            )

    def _leave_out_or_ask(self, column: Column, texts: list[str]) -> None:
        could_be_skill = marks.could_be_skill(texts)
        is_restriction = could_be_skill and doubts.is_restriction(column)
        if not column.explained and (
            is_restriction or doubts.has_dates_that_could_matter(self._table, column)
        ):
            self._ask(column)
            return
        remedy = None
        if doubts.could_be_ids(self._table, column):
            remedy = column.renaming("id", purpose=marked("if it holds the ids, use {option}"))
        elif could_be_skill:
            remedy = column.renaming(f"Skill: {column.heading}", purpose=marked("if it is one, use {option}"))
        self._table.leave_out(column, marked("the column {heading} was left out: it is no skill"), remedy)

    def _ask(self, column: Column) -> None:
        is_dated = self._table.mostly(column, marks.is_expiry)
        doubt = (
            tr("Its dates could end a skill, or start or end a job")
            if is_dated
            else tr("It may not be a skill")
        )
        meanings = doubts.DATE_MEANINGS if is_dated else doubts.YES_OR_NO_MEANINGS
        self._table.ask(column, doubt, f"Skill: {column.heading}", *meanings)

    def _leave_unheld(self, column: Column) -> None:
        with self._table.header_row.blaming(column):
            self._ledger.unheld_skills.add(column.meaning)
        told = marked(
            "the column {heading} was left out: nobody is marked in it. "
            "It counts as a skill if a shift needs it"
        )
        self._table.leave_out(column, told)

    def _add_expiries_beside_skills(self, columns: list[Column]) -> None:
        """A plain Expires belongs to the skill on its left."""
        skills = {column.position: skill for skill, column in self._matrix.items()}
        for column in columns if self._matrix else ():
            skill = skills.get(column.position - 1)
            is_last_of_many = len(columns) == 1 < len(skills) and column.position > max(skills)
            if skill and not is_last_of_many:
                self._expiries[skill] = column
            elif self._table.has_values(column):
                meanings = [f"{name} expires" for name in list(self._matrix)[-NAMES_TOLD:]]
                self._table.ask(
                    column, tr("Its dates could end any of the skills, or a job"), *meanings, "last day"
                )

    def _add_levels(self, columns: list[Column]) -> None:
        if self._ledger.options.skill_level is not None:
            for column in columns:
                self._add(self._matrix, column.meaning, column)
        elif len(columns) > 1 or (columns and not self._has_plain_marks()):
            told = tr(
                "the numbers under {headings} look like levels of skill",
                headings=listed(column.heading for column in columns),
            )
            raise SheetError(self._table.at(columns[0]), told, marks.LEVELS)
        elif columns:
            told = marked("the column {heading} was left out: its numbers are no marks")
            self._table.leave_out(columns[0], told, marks.LEVELS)

    def _has_plain_marks(self) -> bool:
        texts = (text for column in self._matrix.values() for text in self._table.values(column))
        return not all(map(values.is_number, texts))

    def _add_expiry(self, column: Column) -> None:
        name = headings.expiring_skill(column.meaning) or ""
        lists = (folded(text) for listing in self._lists for text in self._table.values(listing))
        is_only_source = not (self._lists or self._matrix or headings.is_no_skill(name))
        if self._ledger.skills.matches(name) or is_only_source or any(folded(name) in text for text in lists):
            self._add(self._expiries, name, column)
        elif headings.is_no_skill(name) and doubts.has_dates_that_could_matter(self._table, column):
            self._table.ask(column, tr("Its dates could end a job"), "last day")
        else:
            told = marked("the column {heading} was left out: there is no skill {skill} for it to end")
            self._table.leave_out(column, told, skill=quoted(name))

    def _add(self, columns: dict[str, Column], name: str, column: Column) -> None:
        with self._table.header_row.blaming(column):
            skill = self._ledger.skill_id(name, self._table.at(column))
        self._table.require_alike(columns.setdefault(skill, column), column)


def _field(column: Column) -> str | None:
    found = headings.field_of(column.meaning, headings.HOLDINGS)
    return found[0] if found else None
