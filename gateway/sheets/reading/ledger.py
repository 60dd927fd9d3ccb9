"""The records that an import has gathered so far, over those that the terminal has already."""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from copy import deepcopy
from datetime import date, datetime
from zoneinfo import ZoneInfo

from marshmallow.fields import Field

from gateway.sheets.cells import Verbatim, folded
from gateway.sheets.findings import Place, Remedy, Report, SheetError
from gateway.sheets.reading.options import RECORD_KINDS, Options
from gateway.sheets.reading.tables.dates import Dates
from gateway.sheets.reading.tables.hours import Hours
from gateway.sheets.reading.tables.periods import Periods
from gateway.sheets.reading.tables.table import Column, Row, rows_remedy
from gateway.sheets.reading.text.codes import Codes
from gateway.sheets.reading.text.names import People, loosely, skill_names
from gateway.sheets.wording import kind_name
from shared import limits
from shared.documents import Document
from shared.errors import TooLargeError, quoted
from shared.language import marked, tr

MOST = {
    "skills": limits.SKILLS,
    "employees": limits.EMPLOYEES,
    "shifts": limits.SHIFTS,
    "absences": limits.ABSENCES,
    "history": limits.HISTORY,
    "wishes": limits.WISHES,
    "holidays": limits.HOLIDAYS,
    "calls": limits.SHIFTS,
}


# Whether a skill is held, or the last day on which it is.
Holding = bool | str


class Ledger:
    """`rows` and `places` hold, by the key of a problem document, only what the sheets mention."""

    def __init__(
        self, stored: Document, dates: Dates, options: Options, contact_fields: Mapping[str, Field]
    ) -> None:
        self.contact_fields = contact_fields
        self.zone = ZoneInfo(stored["timezone"])
        self.now = f"{datetime.now(self.zone):%Y-%m-%dT%H:%M}"
        self.dates, self.options, self.hours = dates, options, Hours(options.hours_notation)
        self.periods = Periods(dates, self.zone, Codes(options.pairs("code")), self.hours)
        self.stored: dict[str, dict[str, Document]] = {
            kind: {row["id"]: row for row in stored.get(kind, [])}
            for kind in ("skills", "employees", "shifts", "calls", "gang_templates")
        }
        self.rows: dict[str, dict[Hashable, Document]] = {kind: {} for kind in MOST}
        self.places: dict[str, dict[Hashable, Place]] = {kind: {} for kind in MOST}
        self.skills, self.people = skill_names(self.stored["skills"]), People()
        # Empty columns of a matrix. One is a skill that nobody holds, if another sheet asks for it.
        self.unheld_skills = skill_names([])
        # The headings and roles of the shifts sheets: what a shift needs is a skill.
        self.needed: set[str] = set()
        # By person, the days that a grid speaks for.
        self.covered: defaultdict[str, set[date]] = defaultdict(set)
        self._aliases = {folded(name): key for name, key in options.pairs("person")}
        self._verdicts = {kind: options.answers("rows", kind) for kind in RECORD_KINDS}
        self._granted: set[tuple[str, str]] = set()
        for key, person in self.stored["employees"].items():
            self.people.add(key)
            self.people.add_name(key, person.get("name") or key)

    def put(self, kind: str, key: Hashable, record: Document, place: Place) -> Document:
        if len(self.rows[kind]) >= MOST[kind]:
            raise TooLargeError(
                tr(
                    "{place}: more than {limit:,} {kind}, which is the limit",
                    place=place,
                    limit=MOST[kind],
                    kind=kind_name(kind),
                )
            )
        self.rows[kind][key], self.places[kind][key] = record, place
        return record

    def put_new(self, kind: str, record: Document, place: Place) -> None:
        """A person's period, unless another sheet or cell has given it."""
        if (key := (record["employee"], record["start"], record["end"])) not in self.rows[kind]:
            self.put(kind, key, record, place)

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

    def is_needed(self, skill: str) -> bool:
        return loosely(skill) in self.needed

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

    def person_in(self, row: Row) -> str | None:
        """Whom a row of absences, history, wishes or skills is about. None if the user said to skip them."""
        table = row.table
        column = table.first_of("employee_id", "employee", "id")
        name, name_column = name_in(
            row, (table.first_of("employee") if "employee_id" in table.fields else None)
        )
        text = row.text(column)
        if not (text or name):
            raise SheetError(row.at(column or name_column), tr("the employee is missing"))
        by_names = column and column.ignoring(marked("to go by the names, use {option}"))
        return self.person(
            text, name, row.at(column if text else name_column), table.kind, table.report, by_names
        )

    def person(
        self, text: str, name: str, place: Place, kind: str, report: Report, by_names: Remedy | None = None
    ) -> str | None:
        """The person with that id or name. Where both are given, they must agree."""
        written, named = text or name, self.people.by_name(name)
        if self._verdicts[kind].get(folded(written)) == "skip":
            report.note(place, tr("{name} was left out, as you said", name=quoted(written)), topic="skipped")
            return None
        is_exact = isinstance(written, Verbatim)
        found = (not text and named) or self.people.matches(written)
        if len(found) != 1 and (alias := self._aliases.get(folded(written))):
            found = self.people.matches(alias)
        elif not (found or is_exact) and len(found := self.people.by_part_of_name(written)) == 1:
            told = tr(
                "{text} was read as employee {id}, whose name alone fits it",
                text=quoted(written),
                id=quoted(min(found)),
            )
            report.note(place, told, topic="part of name")
        if len(found) != 1:
            keys = sorted(found)[:5]
            told = self.people.ambiguous(written, keys) if keys else self.people.unknown(written)
            remedy = Remedy(
                "person",
                [f"{written}={key}" for key in keys or ["ID"]],
                marked("to say who it is, use {option}"),
            )
            raise SheetError(place, told, remedy, rows_remedy(kind, written, "skip"))
        [key] = found
        if named and key not in named:
            told = tr(
                "{name} is employee {id}, but the row's id is {text}",
                name=quoted(name),
                id=quoted(min(named)),
                text=quoted(text),
            )
            raise SheetError(place, told, by_names)
        if text.isdecimal() and text != key:
            report.note(
                place,
                tr("{text} was read as employee {id}", text=quoted(text), id=quoted(key)),
                topic="zeros",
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
