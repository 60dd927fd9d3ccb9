"""A terminal's records as sheets that import unchanged. With no rows, these are the templates."""

from collections.abc import Callable
from dataclasses import replace

from gateway.sheets.writing.sheet import Cell, Sheet, moment_cell
from gateway.sheets.writing.spelling import SkillSpellings, exact, exact_item, exact_list
from shared.documents import Document

WHO = "The id in the staff sheet. If it is empty, the name must be that of one person."
WHEN = "A date and a time, such as 2027-05-03 06:00."
HINTS = {
    "Staff": {
        "Employee id": "Any text, such as 007. It never changes.",
        "Weekly hours": "Regular hours, such as 22.5. Empty for the terminal's usual week.",
        "No nights": "yes for someone who works no night shifts.",
        "Tags": "Words for the site's own rules, parted by semicolons.",
        "Last day": "Only for someone who leaves.",
        "Skills": "Parted by semicolons, such as: driver; lasher",
    },
    "Skills": {
        "Heavy": "yes for a role that people take in turns.",
        "Crucial": "yes for a skill whose holders are to be kept free where possible.",
    },
    "Shifts": {
        "Shift id": "Optional. Without it, a shift is known by its vessel and times.",
        "Start": WHEN,
        "End": f"{WHEN} A time alone will do; one before the start is on the next day.",
        "Needs": "Such as: driver: 2; lasher: 1",
        "Include": "People who must be on the shift, each with a role or without: 007: lasher; 012",
        "Exclude": "People who must not be, parted by semicolons.",
        "Continues": "For the second half of a double: the id of the first.",
    },
    "Absences": {
        "Employee id": WHO,
        "Start": "The first day, such as 2027-05-10, or a date and a time.",
        "End": "The last day, or a date and a time.",
    },
    "History": {
        "Employee id": WHO,
        "Skill": "The role, if it is known. It decides whose turn it is in heavy roles.",
        "Start": WHEN,
        "End": WHEN,
        "Counts for": "Only for the second half of a double that started after midnight: "
        "the first half's day.",
    },
}


def records_sheet(kind: str, records: Document) -> Sheet:
    return _BUILDERS[kind](_Records(records))


def template_sheet(kind: str, skills: list[Document]) -> Sheet:
    """It has a column for each of the terminal's skills, or one for a list where there are none yet."""
    sheet = records_sheet(kind, {"skills": skills})
    hints = dict(HINTS[sheet.title])
    headings = list(sheet.headings)
    about_skill = {
        "staff": "x if the person holds this skill, or its last day.",
        "shifts": "How many people.",
    }
    if kind in about_skill:
        hints |= dict.fromkeys(_Records({"skills": skills}).skill_headings, about_skill[kind])
        if not skills:
            headings.insert(2 if kind == "staff" else 4, "Skills" if kind == "staff" else "Needs")
    return replace(sheet, headings=headings, hints=hints)


class _Records:
    def __init__(self, records: Document) -> None:
        self._records = records
        self._skills = [skill["id"] for skill in records["skills"]]
        self._spellings = SkillSpellings(self._skills)
        self.skill_headings = [self._spellings.heading(skill) for skill in self._skills]
        self._who = {
            person["id"]: [exact(person["id"]), exact(person.get("name"))]
            for person in records.get("employees", [])
        }

    def skills(self) -> Sheet:
        rows = [
            [self._spellings.cell(skill["id"]), _yes_no(skill.get("heavy")), _yes_no(skill.get("crucial"))]
            for skill in self._records["skills"]
        ]
        return Sheet("Skills", ["Skill", "Heavy", "Crucial"], rows)

    def staff(self) -> Sheet:
        rows = [
            [
                *self._who[person["id"]],
                person.get("regular_weekly_hours"),
                _yes_no(person.get("no_nights")),
                exact_list(map(exact_item, person.get("tags") or [])),
                moment_cell(person.get("last_day")),
                *self._marks(person),
            ]
            for person in self._records.get("employees", [])
        ]
        headings = ["Employee id", "Name", "Weekly hours", "No nights", "Tags", "Last day"]
        return Sheet("Staff", headings + self.skill_headings, rows)

    def shifts(self) -> Sheet:
        rows = [
            [
                exact(shift["id"]),
                exact(shift.get("vessel")),
                moment_cell(shift["start"]),
                moment_cell(shift["end"]),
                *(shift["needs"].get(skill) or None for skill in self._skills),
                exact_list(map(_pin, shift.get("include") or [])),
                exact_list(map(exact_item, shift.get("exclude") or [])),
                exact(shift.get("continues")),
                exact(shift.get("berth")),
                moment_cell(shift.get("arrival")),
                moment_cell(shift.get("departure")),
                exact(shift.get("notes")),
            ]
            for shift in self._records.get("shifts", [])
        ]
        further = ["Include", "Exclude", "Continues", "Berth", "Arrival", "Departure", "Notes"]
        return Sheet("Shifts", ["Shift id", "Vessel", "Start", "End", *self.skill_headings, *further], rows)

    def absences(self) -> Sheet:
        rows = [
            [
                *self._who[row["employee"]],
                _day_or_moment(row["start"]),
                _day_or_moment(row["end"]),
                exact(row.get("reason")),
            ]
            for row in self._records.get("absences", [])
        ]
        return Sheet("Absences", ["Employee id", "Name", "Start", "End", "Reason"], rows)

    def history(self) -> Sheet:
        rows = [
            [
                *self._who[row["employee"]],
                self._spellings.cell(row["skill"]) if row.get("skill") else None,
                *(moment_cell(row.get(name)) for name in ("start", "end", "counts_for")),
            ]
            for row in self._records.get("history", [])
        ]
        return Sheet("History", ["Employee id", "Name", "Skill", "Start", "End", "Counts for"], rows)

    def _marks(self, person: Document) -> list[Cell]:
        held, expires = set(person["skills"]), person.get("expires") or {}
        return [
            (_day_or_moment(expires[skill]) if skill in expires else "x") if skill in held else None
            for skill in self._skills
        ]


def _yes_no(flag: bool | None) -> str:
    return "yes" if flag else "no"


def _pin(pin: Document) -> str:
    return ": ".join(exact_item(text) for text in (pin["employee"], pin.get("skill")) if text)


def _day_or_moment(text: str) -> Cell:
    """Midnight keeps its T00:00 as text: in a cell of dates it would be read as the whole day."""
    return f"{text[:10]}T00:00" if text[11:] in ("00:00", "00:00:00") else moment_cell(text)


_BUILDERS: dict[str, Callable[[_Records], Sheet]] = {
    "staff": _Records.staff,
    "skills": _Records.skills,
    "shifts": _Records.shifts,
    "absences": _Records.absences,
    "history": _Records.history,
}
