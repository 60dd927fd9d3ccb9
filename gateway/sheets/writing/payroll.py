"""Hours, overtime and absences for payroll. Each of a person's figures is the sum of their weeks'."""

from collections.abc import Sequence

from gateway.sheets.writing.sheet import Cell, Sheet, moment_cell
from shared.documents import Document

WHO = ["Employee id", "Name", "Weekly hours"]
HOURS = ["Hours", "Regular hours", "Overtime hours"]
FURTHER = {
    "due_hours": "Due hours",
    "credited_hours": "Credited hours",
    "night_hours": "Night hours",
    "sunday_hours": "Sunday hours",
    "holiday_hours": "Holiday hours",
    "year_overtime_hours": "Overtime this year",
}


def payroll_by_person(people: Sequence[Document], first: str, last: str) -> Sheet:
    period, kinds = [moment_cell(first), moment_cell(last)], _kinds(people)
    rows = [
        [*_who(person, person), *period, *_hours(person), person["heavy_shifts"], *_further(person, kinds)]
        for person in people
    ]
    return Sheet("By person", [*WHO, "From", "To", *HOURS, "Heavy shifts", *_further_headings(kinds)], rows)


def payroll_by_week(people: Sequence[Document]) -> Sheet:
    kinds = _kinds(people)
    rows = [
        [*_who(person, week), moment_cell(week["monday"]), *_hours(week), *_further(week, kinds)]
        for person in people
        for week in person["weeks"]
    ]
    return Sheet("By week", [*WHO, "Week of", *HOURS, *_further_headings(kinds)], rows)


def _who(person: Document, load: Document) -> list[Cell]:
    return [person["employee"], person["name"], load["regular_weekly_hours"]]


def _hours(load: Document) -> list[Cell]:
    return [load["hours"], round(load["hours"] - load["overtime_hours"], 2), load["overtime_hours"]]


def _kinds(people: Sequence[Document]) -> list[str]:
    return sorted({kind for person in people for kind in person["absence_hours"]})


def _further_headings(kinds: list[str]) -> list[str]:
    """The kinds come last, so that the other columns keep their places from month to month."""
    return [*FURTHER.values(), "Absence hours", *(f"Absence: {kind}" for kind in kinds)]


def _further(load: Document, kinds: list[str]) -> list[Cell]:
    absent = load["absence_hours"]
    return [
        *(load[name] for name in FURTHER),
        round(sum(absent.values()), 2),
        *(absent.get(kind, 0) for kind in kinds),
    ]
