"""The records that an import has gathered so far, over those that the terminal has already."""

from collections.abc import Hashable
from copy import deepcopy
from zoneinfo import ZoneInfo

from gateway.sheets.findings import Place, SheetError
from gateway.sheets.reading.dates import Dates
from gateway.sheets.reading.names import People, skill_names
from gateway.sheets.reading.options import Options
from gateway.sheets.reading.periods import Periods
from gateway.sheets.reading.table import Column, Row
from shared import limits
from shared.documents import Document
from shared.errors import TooLargeError, quoted

MOST = {
    "skills": limits.SKILLS,
    "employees": limits.EMPLOYEES,
    "shifts": limits.SHIFTS,
    "absences": limits.ABSENCES,
    "history": limits.HISTORY,
}


# Whether a skill is held, or the last day on which it is.
Holding = bool | str


class Ledger:
    """`rows` and `places` hold, by the key of a problem document, only what the sheets mention."""

    def __init__(self, stored: Document, dates: Dates, options: Options) -> None:
        self.zone = ZoneInfo(stored["timezone"])
        self.dates, self.periods, self.options = dates, Periods(dates, self.zone), options
        self.stored: dict[str, dict[str, Document]] = {
            kind: {row["id"]: row for row in stored.get(kind, [])}
            for kind in ("skills", "employees", "shifts")
        }
        self.rows: dict[str, dict[Hashable, Document]] = {kind: {} for kind in MOST}
        self.places: dict[str, dict[Hashable, Place]] = {kind: {} for kind in MOST}
        self.skills, self.people = skill_names(self.stored["skills"]), People()
        # Empty columns of a matrix. One is a skill that nobody holds, if another sheet asks for it.
        self.unheld_skills = skill_names([])
        self._granted: set[tuple[str, str]] = set()
        for key, person in self.stored["employees"].items():
            self.people.add(key)
            self.people.add_name(key, person.get("name") or key)

    def put(self, kind: str, key: Hashable, record: Document, place: Place) -> Document:
        if len(self.rows[kind]) >= MOST[kind]:
            raise TooLargeError(f"{place}: more than {MOST[kind]:,} {kind}, which is the limit")
        self.rows[kind][key], self.places[kind][key] = record, place
        return record

    def skill(self, text: str, place: Place) -> Document:
        """The record of a skill, which is made if it is new. Raises ValueError."""
        key = self.skills.find(text) or str(text)
        self.skills.add(key)
        return self.rows["skills"].get(key) or self.put("skills", key, {"id": key}, place)

    def skill_id(self, text: str, place: Place) -> str:
        """Like `skill`, but a known skill's record stays out of the import."""
        return self.skills.find(text) or self.skill(text, place)["id"]

    def known_skill(self, text: str, place: Place) -> str:
        """Raises ValueError."""
        if not self.skills.matches(text) and (unheld := self.unheld_skills.find(text)):
            self.skill(unheld, place)
        return self.skills.require(text)

    def employee(self, key: str, place: Place) -> Document:
        """The record of a person, starting from the stored skills so that a sheet can change some of them."""
        if key not in self.rows["employees"]:
            self.people.add(key)
            stored = self.stored["employees"].get(key, {})
            kept = deepcopy({name: stored[name] for name in ("skills", "expires") if stored.get(name)})
            self.put("employees", key, {"id": str(key), "skills": []} | kept, place)
        return self.rows["employees"][key]

    def hold(self, person: Document, skill: str, holding: Holding, keep_expiry: bool = False) -> None:
        """Give a skill or take it. What one cell of an import gives, no other takes away."""
        is_granted = (person["id"], skill) in self._granted
        expires = person.get("expires", {})
        if not is_granted and not keep_expiry and (holding or skill in person["skills"]):
            expires.pop(skill, None)
        if holding is False:
            if not is_granted and skill in person["skills"]:
                person["skills"].remove(skill)
            return
        self._granted.add((person["id"], skill))
        if skill not in person["skills"]:
            person["skills"].append(skill)
        if isinstance(holding, str):
            # A renewed certificate often stands beside the old one.
            person["expires"] = expires | {skill: max(holding, expires.get(skill, "") if is_granted else "")}

    def clear_skills(self, person: Document) -> None:
        person["skills"] = [skill for skill in person["skills"] if (person["id"], skill) in self._granted]

    def person_in(self, row: Row) -> str:
        """Whom a row of absences, history or skills is about."""
        table = row.table
        column = table.first_of("employee_id", "employee", "id")
        name, name_column = name_in(
            row, (table.first_of("employee") if "employee_id" in table.fields else None)
        )
        text = row.text(column)
        if not (text or name):
            raise SheetError(row.at(column or name_column), "the employee is missing")
        with row.blaming(column if text else name_column):
            if not text:
                named = self.people.by_name(name)
                return next(iter(named)) if len(named) == 1 else self.people.require(name)
            key = self.people.require(text)
        if (named := self.people.by_name(name)) and key not in named:
            told = f"{quoted(name)} is employee {quoted(min(named))}, but the row's id is {quoted(text)}"
            raise SheetError(row.at(name_column), told, column and column.ignoring("to go by the names"))
        if text.isdecimal() and text != key:
            table.report.note(
                row.at(column), f"{quoted(text)} was read as employee {quoted(key)}", topic="zeros"
            )
        return key


def name_in(row: Row, fallback: Column | None) -> tuple[str, Column | None]:
    """A row's name for a person, from one column or from two."""
    table = row.table
    surname = table.first_of("surname")
    given = (
        table.first_of("first_name", "name") if surname else table.first_of("name", "first_name") or fallback
    )
    first, last = row.text(given), row.text(surname)
    is_whole = not last or (given == table.first_of("name") and " " in first and last in first.split())
    return (first if is_whole else f"{first} {last}".strip()), given or surname
