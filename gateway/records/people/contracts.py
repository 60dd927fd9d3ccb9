"""A person's regular week through time. A change applies from a date, and leaves the days before it alone.

A stored person is a problem document's row: `regular_weekly_hours` hold until the first of the `contracts`.
"""

from datetime import date

from gateway.records.terminals.policy import BEGINNING
from shared.documents import Document
from shared.domain.clock import monday_of

HOURS = "regular_weekly_hours"


def hours_on(person: Document, day: date) -> float | None:
    """None for the policy's."""
    in_force = (row[HOURS] for row in reversed(person["contracts"]) if row["from"] <= str(day))
    return next(in_force, person[HOURS])


def shown_person(person: Document, today: date) -> Document:
    return person | {HOURS: hours_on(person, today), "first_weekly_hours": person[HOURS]}


def as_document(person: Document, today: date) -> Document:
    """A row with the same meaning, whose `regular_weekly_hours` are today's."""
    if hours_on(person, today) == person[HOURS]:
        return person
    first = {"from": str(BEGINNING), HOURS: person[HOURS]}
    return person | {HOURS: hours_on(person, today), "contracts": [first, *person["contracts"]]}


def changed_person(person: Document, fields: Document, start: date | None, today: date) -> Document:
    """Hours that are sent with other contracts than the stored ones are the first, as in any document."""
    given = fields.get("contracts")
    changed: Document = person | fields | {HOURS: fields.get("first_weekly_hours", person[HOURS])}
    if given == as_document(person, today)["contracts"]:
        changed["contracts"] = person["contracts"]
    if HOURS not in fields:
        return changed
    hours = fields[HOURS]
    if start is None:
        if hours == hours_on(person, today) or (given == person["contracts"] and hours == person[HOURS]):
            return changed
        if given and changed["contracts"] != person["contracts"]:
            return changed | {HOURS: hours}
    # With no date, a contract from earlier this week would hide this one.
    first, last = (start, start) if start else (monday_of(today), today)
    others = [row for row in changed["contracts"] if not str(first) <= row["from"] <= str(last)]
    changed["contracts"] = sorted(others, key=lambda row: row["from"])
    if hours != hours_on(changed, first):
        changed["contracts"].append({"from": str(first), HOURS: hours})
    return changed


def first_difference(one: Document, other: Document) -> date | None:
    """The first day on which two states of a person have different regular hours."""
    days = {BEGINNING, *(date.fromisoformat(row["from"]) for row in one["contracts"] + other["contracts"])}
    return min((day for day in days if hours_on(one, day) != hours_on(other, day)), default=None)
