"""Tiny problem documents in a line or two, and the product's answers to them.

Times are written as a planner says them: "Mon 06-14", "Mon 22-06", "last Sun 06:30-14", "next Tue".
"""

from datetime import date, timedelta

from shared.schemas.request import read_request
from shared.watch import Watch

MONDAY = date(2027, 5, 3)
WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
SKILLS = [
    {"id": "driver"},
    {"id": "lasher", "heavy": True},
    {"id": "marshal", "heavy": True},
    {"id": "checker", "crucial": True},
    {"id": "foreman", "crucial": True},
]


def day(text):
    """The ISO date of "Wed", "last Wed" or "next Wed". An ISO date stays as it is."""
    *weeks, name = text.split()
    if name not in WEEKDAYS:
        return name
    offset = WEEKDAYS.index(name) + 7 * (weeks.count("next") - weeks.count("last"))
    return str(MONDAY + timedelta(offset))


def span(text):
    """An end that is not after the start is on the next day."""
    name, clock = text.rsplit(" ", 1)
    start, end = (time if ":" in time else f"{time}:00" for time in clock.split("-"))
    first = date.fromisoformat(day(name))
    return {"start": f"{first}T{start}", "end": f"{first + timedelta(end <= start)}T{end}"}


def person(key, *skills, **fields):
    """Everyone is a driver, and has `skills` besides."""
    return {"id": key, "skills": ["driver", *skills]} | fields


def shift(key, when, include=(), exclude=(), continues=None, vessel=None, **needs):
    """One driver, unless `needs` says otherwise. A pin is an employee, or (employee, skill)."""
    pins = [
        {"employee": pin} if isinstance(pin, str) else {"employee": pin[0], "skill": pin[1]}
        for pin in include
    ]
    extras = {"include": pins, "exclude": list(exclude), "continues": continues, "vessel": vessel}
    given = {name: value for name, value in extras.items() if value}
    return {"id": key} | span(when) | {"needs": needs or {"driver": 1}} | given


def worked(employee, *whens, skill=None):
    """History rows, as a list."""
    return [{"employee": employee} | span(when) | ({"skill": skill} if skill else {}) for when in whens]


def away(employee, when, until=None):
    """Absence rows, as a list: for "Tue", from "Tue" until "Thu", or for "Tue 10-12"."""
    if " " in when and when[-1].isdigit():
        return [{"employee": employee} | span(when)]
    return [{"employee": employee, "start": day(when), "end": day(until or when)}]


def problem(people, shifts, **keys):
    """A person may be a bare id. `previous` takes (shift, employee, skill); other keys are the document's."""
    if "previous" in keys:
        keys["previous"] = assignments(keys["previous"])
    employees = [person(row) if isinstance(row, str) else row for row in people]
    return {"timezone": "Europe/Rome", "skills": SKILLS, "employees": employees, "shifts": shifts} | keys


def day_by_day(document):
    return document | {"options": document.get("options", {}) | {"look_ahead": False}}


def assignments(rows):
    """Rows as a document holds them, from (shift, employee, skill) or, for a driver, (shift, employee)."""
    keys = ("shift", "employee", "skill")
    return [row if isinstance(row, dict) else dict(zip(keys, (*row, "driver"), strict=False)) for row in rows]


def rows_of(result):
    """A result's plan as a set of (shift, employee, skill)."""
    return {(row["shift"], row["employee"], row["skill"]) for row in result["assignments"]}


def solve(document, kind="solve"):
    from explainer_worker.jobs import run_explainer
    from solver_worker.jobs import run_solver

    request = read_request({"kind": kind, "problem": document})
    return run_explainer(request, Watch(), run_solver(request, Watch()))


def check(document, rows):
    from explainer_worker.jobs import run_explainer

    request = read_request({"kind": "check", "problem": document, "plan": {"assignments": assignments(rows)}})
    return run_explainer(request, Watch())
