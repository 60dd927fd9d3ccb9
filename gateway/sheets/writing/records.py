"""A terminal's records as sheets that import unchanged. With no rows, these are the templates."""

from collections.abc import Callable
from dataclasses import replace

from gateway.sheets.reading.kinds.terms import BEGINNING
from gateway.sheets.stamps import write_stamp
from gateway.sheets.wording import weekday_words
from gateway.sheets.writing.hints import HINTS, SKILL_HINTS, STAMP_HINT
from gateway.sheets.writing.sheet import Cell, Sheet, moment_cell
from gateway.sheets.writing.spelling import SkillSpellings, exact, exact_item, exact_list
from shared.documents import Document
from shared.language import tr, trc
from shared.schemas.problem import WEEKDAYS


def records_sheet(kind: str, records: Document, with_contacts: bool = False) -> Sheet:
    """`records` has the terminal's `id`, and the ids of its `cancelled` shifts."""
    sheet = _BUILDERS[kind](_Records(records))
    if kind == "holidays":
        return sheet
    stored = records.get("employees" if kind == "staff" else kind, [])
    contacts = _contact_headings() if kind == "staff" and with_contacts else {}
    # A digest would give a phone number away to anyone who tried them all.
    hidden = dict.fromkeys(_contact_headings().keys() - contacts.keys())
    rows = [
        [*row, write_stamp(records.get("id", ""), record | hidden), *(record.get(name) for name in contacts)]
        for row, record in zip(sheet.rows, stored, strict=True)
    ]
    stamp = trc("heading", "As exported")
    headings = [*sheet.headings, stamp, *contacts.values()]
    return replace(sheet, headings=headings, rows=rows, hints={stamp: tr(STAMP_HINT)})


def template_sheet(kind: str, skills: list[Document], with_contacts: bool = False) -> Sheet:
    """It has a column for each of the terminal's skills, or one for a list where there are none yet."""
    records = _Records({"skills": skills})
    sheet = _BUILDERS[kind](records)
    hints = {trc("heading", heading): tr(hint) for heading, hint in HINTS[kind].items()}
    headings = [*sheet.headings, *(_contact_headings().values() if kind == "staff" and with_contacts else ())]
    if kind in SKILL_HINTS:
        hints |= dict.fromkeys(records.skill_headings, tr(SKILL_HINTS[kind]))
        if not skills:
            headings.insert(
                2 if kind == "staff" else 4,
                trc("heading", "Skills") if kind == "staff" else trc("heading", "Needs"),
            )
    return replace(sheet, headings=headings, hints=hints)


def _contact_headings() -> dict[str, str]:
    return {
        "phone": trc("heading", "Phone"),
        "email": trc("heading", "E-mail"),
        "language": trc("heading", "Language"),
    }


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
        return Sheet(
            trc("worksheet", "Skills"),
            [trc("heading", "Skill"), trc("heading", "Heavy"), trc("heading", "Crucial")],
            rows,
        )

    def staff(self) -> Sheet:
        rows = [
            [
                *self._who[person["id"]],
                person.get("regular_weekly_hours"),
                _yes_no(person.get("no_nights")),
                exact_list(map(exact_item, person.get("tags") or [])),
                moment_cell(person.get("last_day")),
                *self._marks(person),
                moment_cell(person.get("first_day")),
                exact_list(map(_contract, person.get("contracts") or [])),
                person.get("max_weekly_overtime_hours"),
                exact_list(map(_unavailable, person.get("unavailable") or [])),
                exact_list(f"{year}: {hours}" for year, hours in person.get("overtime_before", {}).items()),
            ]
            for person in self._records.get("employees", [])
        ]
        headings = [
            trc("heading", "Employee id"),
            trc("heading", "Name"),
            trc("heading", "Weekly hours"),
            trc("heading", "No nights"),
            trc("heading", "Tags"),
            trc("heading", "Last day"),
        ]
        further = [
            trc("heading", "First day"),
            trc("heading", "Contracts"),
            trc("heading", "Max weekly overtime"),
            trc("heading", "Unavailable"),
            trc("heading", "Overtime before"),
        ]
        return Sheet(trc("worksheet", "Staff"), headings + self.skill_headings + further, rows)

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
                _counts(shift.get("minimum")),
                shift.get("priority") or None,
                shift.get("break_minutes") or None,
                _counts(shift.get("pool")),
                exact(shift.get("call")),
                trc("cell", "cancelled") if shift["id"] in self._records.get("cancelled", ()) else None,
            ]
            for shift in self._records.get("shifts", [])
        ]
        further = [
            trc("heading", "Include"),
            trc("heading", "Exclude"),
            trc("heading", "Continues"),
            trc("heading", "Berth"),
            trc("heading", "Arrival"),
            trc("heading", "Departure"),
            trc("heading", "Notes"),
        ]
        further += [
            trc("heading", "Minimum"),
            trc("heading", "Priority"),
            trc("heading", "Break minutes"),
            trc("heading", "Pool"),
            trc("heading", "Call"),
            trc("heading", "Status"),
        ]
        return Sheet(
            trc("worksheet", "Shifts"),
            [
                trc("heading", "Shift id"),
                trc("heading", "Vessel"),
                trc("heading", "Start"),
                trc("heading", "End"),
                *self.skill_headings,
                *further,
            ],
            rows,
        )

    def absences(self) -> Sheet:
        rows = [
            [
                *self._who[row["employee"]],
                _day_or_moment(row["start"]),
                _day_or_moment(row["end"]),
                exact(row.get("reason")),
                exact(row.get("kind")),
                None if row.get("paid", True) is None else _yes_no(row.get("paid", True)),
            ]
            for row in self._records.get("absences", [])
        ]
        return Sheet(
            trc("worksheet", "Absences"),
            [
                trc("heading", "Employee id"),
                trc("heading", "Name"),
                trc("heading", "Start"),
                trc("heading", "End"),
                trc("heading", "Reason"),
                trc("heading", "Kind"),
                trc("heading", "Paid"),
            ],
            rows,
        )

    def history(self) -> Sheet:
        rows = [
            [
                *self._who[row["employee"]],
                self._spellings.cell(row["skill"]) if row.get("skill") else None,
                *(moment_cell(row.get(name)) for name in ("start", "end", "counts_for")),
                row.get("break_minutes"),
            ]
            for row in self._records.get("history", [])
        ]
        return Sheet(
            trc("worksheet", "History"),
            [
                trc("heading", "Employee id"),
                trc("heading", "Name"),
                trc("heading", "Skill"),
                trc("heading", "Start"),
                trc("heading", "End"),
                trc("heading", "Counts for"),
                trc("heading", "Break minutes"),
            ],
            rows,
        )

    def wishes(self) -> Sheet:
        rows = [
            [
                *self._who[row["employee"]],
                _day_or_moment(row["start"]),
                _day_or_moment(row["end"]),
                trc("cell", "off") if row["want"] == "off" else trc("cell", "work"),
            ]
            for row in self._records.get("wishes", [])
        ]
        return Sheet(
            trc("worksheet", "Wishes"),
            [
                trc("heading", "Employee id"),
                trc("heading", "Name"),
                trc("heading", "Start"),
                trc("heading", "End"),
                trc("heading", "Want"),
            ],
            rows,
        )

    def holidays(self) -> Sheet:
        return Sheet(
            trc("worksheet", "Public holidays"),
            [trc("heading", "Date")],
            [[moment_cell(day)] for day in self._records.get("holidays", [])],
        )

    def calls(self) -> Sheet:
        times = ("arrival", "departure", "actual_arrival", "actual_departure")
        rows = [
            [
                *(exact(call[name]) for name in ("id", "vessel", "berth")),
                *(moment_cell(call[name]) for name in times),
                *(_counts(call[way]) for way in ("discharge", "load")),
                *(exact(call[name]) for name in ("template", "notes")),
            ]
            for call in self._records.get("calls", [])
        ]
        headings = [
            trc("heading", "Call id"),
            trc("heading", "Vessel"),
            trc("heading", "Berth"),
            trc("heading", "Arrival"),
            trc("heading", "Departure"),
            trc("heading", "Actual arrival"),
            trc("heading", "Actual departure"),
        ]
        return Sheet(
            trc("worksheet", "Calls"),
            [
                *headings,
                trc("heading", "Discharge"),
                trc("heading", "Load"),
                trc("heading", "Template"),
                trc("heading", "Notes"),
            ],
            rows,
        )

    def _marks(self, person: Document) -> list[Cell]:
        held, expires = set(person["skills"]), person.get("expires") or {}
        return [
            (_day_or_moment(expires[skill]) if skill in expires else "x") if skill in held else None
            for skill in self._skills
        ]


def _yes_no(flag: bool | None) -> str:
    return trc("cell", "yes") if flag else trc("cell", "no")


def _counts(counts: dict[str, int] | None) -> str | None:
    return exact_list(f"{exact_item(name)}: {count}" for name, count in (counts or {}).items())


def _contract(contract: Document) -> str:
    start, hours = contract["from"], contract["regular_weekly_hours"]
    since = trc("cell", "at first") if start == BEGINNING else start
    return f"{since}: {trc('cell', 'usual') if hours is None else hours}"


def _unavailable(entry: Document) -> str:
    weekday = weekday_words()[WEEKDAYS.index(entry["weekday"])]
    if not (entry.get("start") or entry.get("end")):
        return weekday
    return f"{weekday} {entry.get('start') or '00:00'}-{entry.get('end') or '24:00'}"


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
    "wishes": _Records.wishes,
    "holidays": _Records.holidays,
    "calls": _Records.calls,
}
