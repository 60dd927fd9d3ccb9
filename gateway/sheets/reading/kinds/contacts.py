"""How to reach each person, as a staff sheet gives it. A bad value is told and left out."""

import re
from functools import cache

from babel import Locale
from marshmallow import ValidationError

from gateway.sheets.cells import folded, one_line
from gateway.sheets.reading.kinds import marks
from gateway.sheets.reading.ledger import Ledger
from gateway.sheets.reading.tables import headings
from gateway.sheets.reading.tables.table import Column, Row, Table
from gateway.sheets.reading.text import values
from shared.documents import Document
from shared.errors import quoted
from shared.language import languages, listed, marked, tr

UNUSABLE = {
    "phone": marked("{text} was left out: it is not one phone number, like +39 333 0000000"),
    "email": marked("{text} was left out: it is not one e-mail address, like ada@example.org"),
    "language": marked("{text} was left out: the language must be {codes}"),
}
SHORTEST_ABBREVIATION = 3
_EXCELS_MARKS = re.compile(r"^'(?=[0-9])|(?<=^[0-9]{3})([0-9]+)\.0$")


class Contacts:
    def __init__(self, table: Table, ledger: Ledger) -> None:
        self._table, self._ledger = table, ledger
        self._columns: dict[str, list[Column]] = {}
        found = [
            (named, column)
            for column in table.others()
            if (named := headings.field_of(column.meaning, headings.CONTACT)) and not self._is_skill(column)
        ]
        for (name, _), column in sorted(found):
            table.set_aside(column)
            if name in ledger.contact_fields:
                self._columns.setdefault(name, []).append(column)
            elif table.has_values(column):
                told = marked("the column {heading} was left out: a problem document has no place for it")
                table.leave_out(column, told)

    def read(self, row: Row, person: Document) -> None:
        """The first usable value stands, among a field's columns and among a person's rows."""
        for name, columns in self._columns.items():
            filled = [column for column in columns if not values.is_nothing(row.peek(column))]
            if not filled:
                person.setdefault(name, None)
            usable = (value for column in filled if (value := self._value(name, row, column, person["id"])))
            if not person.get(name) and (value := next(usable, None)):
                person[name] = value
            elif filled and not person.get(name):
                # An empty cell in an earlier row must not clear what this one failed to replace.
                person.pop(name, None)

    def _is_skill(self, column: Column) -> bool:
        """Only a known skill can be, or Mobile, the crane. Our exports call that one `Skill: Mobile`."""
        texts = [text for text in self._table.values(column) if not values.is_nothing(text)]
        named = (headings.named_skill(other.meaning) or "" for other in self._table.columns)
        if folded(column.meaning) in map(folded, named):
            return False
        is_known = bool(self._ledger.skills.matches(column.meaning)) or self._ledger.is_needed(column.meaning)
        if texts and (is_known or folded(column.meaning) == "mobile"):
            return marks.could_be_skill(texts) or all(map(marks.is_level, texts))
        return is_known

    def _value(self, name: str, row: Row, column: Column, key: str) -> str | None:
        text = value = one_line(str(row.peek(column)))
        if name == "phone":
            value = _phone(text, self._ledger.stored["employees"].get(key, {}).get("phone") or "")
        elif name == "language":
            value = _language_codes().get(re.split(r"[-_]| ?\(", folded(text))[0].rstrip("."), text)
        try:
            return str(self._ledger.contact_fields[name].deserialize(value))
        except ValidationError:
            told = tr(UNUSABLE[name], text=quoted(text), codes=listed(languages(), "or"))
            self._table.report.note(row.at(column), told)
            return None


def _phone(text: str, stored: str) -> str:
    """Excel takes a number's leading 0 or + when it opens a CSV file, and nobody meant that as a change."""
    text = _EXCELS_MARKS.sub(r"\1", text)
    return stored if text == stored.lstrip("+0") else text


@cache
def _language_codes() -> dict[str, str]:
    """By each language's name in every language, whole or cut short, and by its code."""
    names = (
        (folded(Locale.parse(reader).languages.get(code, code)), code)
        for reader in languages()
        for code in languages()
    )
    spelt = {name[:end]: code for name, code in names for end in range(SHORTEST_ABBREVIATION, len(name) + 1)}
    return spelt | {code: code for code in languages()}
