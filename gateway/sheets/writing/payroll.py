"""Hours and overtime for payroll, from each person's hours as the API shows them."""

from collections.abc import Sequence

from gateway.sheets.writing.sheet import Cell, Sheet, moment_cell
from shared.documents import Document

HOURS = ["Hours", "Regular hours", "Overtime hours"]


def payroll_by_person(people: Sequence[Document], first: str, last: str) -> Sheet:
    period = [moment_cell(first), moment_cell(last)]
    rows = [[*_who(person), *period, *_hours(person), person["heavy_shifts"]] for person in people]
    return Sheet(
        "By person", ["Employee id", "Name", "Weekly hours", "From", "To", *HOURS, "Heavy shifts"], rows
    )


def payroll_by_week(people: Sequence[Document]) -> Sheet:
    rows = [
        [*_who(person), moment_cell(week["monday"]), *_hours(week)]
        for person in people
        for week in person["weeks"]
    ]
    return Sheet("By week", ["Employee id", "Name", "Weekly hours", "Week of", *HOURS], rows)


def _who(person: Document) -> list[Cell]:
    return [person["employee"], person["name"], person["regular_weekly_hours"]]


def _hours(load: Document) -> list[Cell]:
    return [load["hours"], round(load["hours"] - load["overtime_hours"], 2), load["overtime_hours"]]
