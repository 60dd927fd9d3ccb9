"""A change to a plan, and what it does to the seats and the overtime."""

from collections import Counter
from datetime import date
from typing import NamedTuple

from explainer_worker.case import Case, Seat
from shared.asp.facts import Duty
from shared.domain.clock import monday_of
from shared.domain.problem import Assignment


class Move(NamedTuple):
    """The person has this duty in place of their own that day. An empty one is a day off."""

    person: str
    day: date
    duty: Duty


# At most one move for a person and day, in the order in which a planner would make them.
Edit = tuple[Move, ...]


def swap_of(case: Case, day: date, one: str, other: str) -> Edit:
    return Move(one, day, case.duty(other, day)), Move(other, day, case.duty(one, day))


def rows_changed(case: Case, edit: Edit) -> tuple[list[Assignment], list[Assignment]]:
    """The assignments to remove, and those to add after that."""
    remove, add = [], []
    for person, day, new in edit:
        old = case.duty(person, day)
        # A row that stands twice goes altogether and comes back once, so no caller needs to count.
        remove += [Assignment(seat[0], person, seat[1]) for seat in old if old.count(seat) != new.count(seat)]
        add += [Assignment(seat[0], person, seat[1]) for seat in new if old.count(seat) != new.count(seat)]
    return remove, add


def seat_changes(case: Case, edit: Edit) -> dict[Seat, int]:
    """How many people each role gains or loses."""
    changes: dict[Seat, int] = {}
    for person, day, new in edit:
        for seat in case.duty(person, day):
            changes[seat] = changes.get(seat, 0) - 1
        for seat in new:
            changes[seat] = changes.get(seat, 0) + 1
    return changes


def seats_opened(case: Case, edit: Edit) -> int:
    changes = seat_changes(case, edit).items()
    return sum(
        max(0, case.room(seat) - change) - max(0, case.room(seat)) for seat, change in changes if change < 0
    )


def extra_overtime(case: Case, edit: Edit) -> int:
    """In minutes; below zero for a saving."""
    added: Counter[tuple[str, date]] = Counter()
    for person, day, new in edit:
        added[person, monday_of(day)] += case.minutes(new) - case.minutes(case.duty(person, day))
    extra = 0
    for (person, monday), minutes in added.items():
        above = -case.minutes_left(person, monday)
        extra += max(0, above + minutes) - max(0, above)
    return extra
