"""The hard rules, each by its name."""

from collections import Counter
from collections.abc import Iterator, Sequence, Set
from typing import NamedTuple

from benchmarks.checker.terminal import Minutes, Row, Stint, Terminal


class Breach(NamedTuple):
    """A rule that spans several planned shifts is a breach on each. `headcount` has no employee."""

    rule: str
    employee: str | None
    shift: str


def team_breaches(terminal: Terminal, rows: Set[Row]) -> Iterator[Breach]:
    for (shift, skill), count in Counter((row.shift, row.skill) for row in rows).items():
        if count > terminal.needs[shift].get(skill, 0):
            yield Breach("headcount", None, shift)
    for shift, employee, _ in unkept_pins(terminal, rows):
        yield Breach("included", employee, shift)


def unkept_pins(terminal: Terminal, rows: Set[Row]) -> set[tuple[str, str, str | None]]:
    return terminal.pins - {(shift, who, role) for shift, who, skill in rows for role in (skill, None)}


def personal_breaches(terminal: Terminal, employee: str, planned: Sequence[Stint]) -> Iterator[Breach]:
    """Only planned stints are blamed, so what history alone breaks is not held against the plan."""
    work = [*terminal.people[employee].history, *planned]
    for stint in planned:
        for rule in bars(terminal, employee, stint, work):
            yield Breach(rule, employee, str(stint.shift))


def bars(terminal: Terminal, employee: str, stint: Stint, work: Sequence[Stint]) -> Iterator[str]:
    """The rules that one planned stint breaks, as a part of all the person's `work`."""
    yield from seat_bars(terminal, employee, stint)
    yield from _same_day_bars(terminal, stint, [other for other in work if other.day == stint.day])
    for other in work:
        yield from rest_bars(terminal, stint, other)
    if week_minutes(work, stint.week) > terminal.people[employee].regular + terminal.most_overtime:
        yield "weekly_hours"
    if _run_through(stint.day, {other.day for other in work}) > terminal.longest_run:
        yield "consecutive_days"


def seat_bars(terminal: Terminal, employee: str, stint: Stint) -> Iterator[str]:
    """The rules that look at no other work."""
    person = terminal.people[employee]
    if person.licensed_until.get(str(stint.skill), 0) < stint.end:
        yield "skill"
    if any(start < stint.end and stint.start < end for start, end in person.absences):
        yield "absence"
    if (stint.shift, employee) in terminal.excluded:
        yield "excluded"
    if person.no_nights and stint.night:
        yield "no_nights"


def rest_bars(terminal: Terminal, one: Stint, other: Stint) -> Iterator[str]:
    """One gap has one name: `night_rest` is for a gap that would do after any other shift."""
    if one.day != other.day:
        earlier, later = (one, other) if one.day < other.day else (other, one)
        if later.start - earlier.end < terminal.rest:
            yield "rest"
        elif earlier.night and later.start - earlier.end < terminal.night_rest:
            yield "night_rest"


def week_minutes(work: Sequence[Stint], week: int) -> int:
    return sum(stint.length for stint in work if stint.week == week)


def added_overtime(terminal: Terminal, employee: str, planned: Sequence[Stint]) -> Minutes:
    person = terminal.people[employee]
    added: Minutes = 0
    for week in {stint.week for stint in planned}:
        given = week_minutes(person.history, week)
        added += max(0, given + week_minutes(planned, week) - max(given, person.regular))
    return added


def _same_day_bars(terminal: Terminal, stint: Stint, today: list[Stint]) -> Iterator[str]:
    shift = str(stint.shift)
    twin = terminal.other_half.get(shift)
    on_twin = [other for other in today if twin is not None and other.shift == twin]
    if any(other.shift == shift and other.skill != stint.skill for other in today):
        yield "one_role"
    if any(other.shift != shift and other not in on_twin for other in today):
        yield "one_shift_a_day"
    if sum(other.length for other in today) > terminal.longest_day:
        yield "daily_hours"
    if stint.skill in terminal.heavy and any(other.skill == stint.skill for other in on_twin):
        yield "double_rotation"
    if twin is not None and not on_twin:
        first, second = sorted([shift, twin], key=lambda half: terminal.shifts[half].start)
        if terminal.smaller_half(first, second) == shift:
            yield "double_team"


def _run_through(day: int, working_days: Set[int]) -> int:
    before, after = day, day
    while before in working_days:
        before -= 1
    while after in working_days:
        after += 1
    return after - before - 1
