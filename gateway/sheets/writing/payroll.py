"""Hours, overtime and absences for payroll. Each of a person's figures is the sum of their weeks'."""

from collections.abc import Sequence

from gateway.sheets.writing.sheet import Cell, Sheet, moment_cell
from shared.documents import Document
from shared.language import tr, trc

FURTHER = (
    "due_hours",
    "credited_hours",
    "night_hours",
    "sunday_hours",
    "holiday_hours",
    "year_overtime_hours",
)


def payroll_by_person(people: Sequence[Document], first: str, last: str) -> Sheet:
    period, kinds = [moment_cell(first), moment_cell(last)], _kinds(people)
    rows = [
        [*_who(person, person), *period, *_hours(person), person["heavy_shifts"], *_further(person, kinds)]
        for person in people
    ]
    headings = [
        *_who_headings(),
        trc("heading", "From"),
        trc("heading", "To"),
        *_hours_headings(),
        trc("heading", "Heavy shifts"),
        *_further_headings(kinds),
    ]
    return Sheet(trc("worksheet", "By person"), headings, rows)


def payroll_by_week(people: Sequence[Document]) -> Sheet:
    kinds = _kinds(people)
    rows = [
        [*_who(person, week), moment_cell(week["monday"]), *_hours(week), *_further(week, kinds)]
        for person in people
        for week in person["weeks"]
    ]
    headings = [*_who_headings(), trc("heading", "Week of"), *_hours_headings(), *_further_headings(kinds)]
    return Sheet(trc("worksheet", "By week"), headings, rows)


def _who_headings() -> list[str]:
    return [trc("heading", "Employee id"), trc("heading", "Name"), trc("heading", "Weekly hours")]


def _who(person: Document, load: Document) -> list[Cell]:
    return [person["employee"], person["name"], load["regular_weekly_hours"]]


def _hours_headings() -> list[str]:
    return [trc("heading", "Hours"), trc("heading", "Regular hours"), trc("heading", "Overtime hours")]


def _hours(load: Document) -> list[Cell]:
    return [load["hours"], round(load["hours"] - load["overtime_hours"], 2), load["overtime_hours"]]


def _kinds(people: Sequence[Document]) -> list[str]:
    return sorted({kind for person in people for kind in person["absence_hours"]})


def _further_headings(kinds: list[str]) -> list[str]:
    """The kinds come last, so that the other columns keep their places from month to month."""
    usual = {
        "vacation": trc("absence in payroll", "vacation"),
        "sick": trc("absence in payroll", "sick"),
        "injury": trc("absence in payroll", "injury"),
        "parental": trc("absence in payroll", "parental"),
        "training": trc("absence in payroll", "training"),
        "other": trc("absence in payroll", "other"),
        "absent": trc("absence in payroll", "absent"),
    }
    return [
        trc("heading", "Due hours"),
        trc("heading", "Credited hours"),
        trc("heading", "Night hours"),
        trc("heading", "Sunday hours"),
        trc("heading", "Holiday hours"),
        trc("heading", "Overtime this year"),
        trc("heading", "Absence hours"),
        *(tr("Absence: {kind}", kind=usual.get(kind, kind)) for kind in kinds),
    ]


def _further(load: Document, kinds: list[str]) -> list[Cell]:
    absent = load["absence_hours"]
    return [
        *(load[name] for name in FURTHER),
        round(sum(absent.values()), 2),
        *(absent.get(kind, 0) for kind in kinds),
    ]
