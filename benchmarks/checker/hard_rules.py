"""The hard rules, each by its name. A planned stint is judged by the policy of its own day."""

from collections import Counter
from collections.abc import Iterator, Sequence, Set
from typing import NamedTuple

from benchmarks.checker import working_time
from benchmarks.checker.catalogue import Planned, broken_hard_rules
from benchmarks.checker.terminal import Row, Stint, Terminal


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


def own_rule_breaches(terminal: Terminal, planned: Planned) -> Iterator[Breach]:
    for rule, seat in broken_hard_rules(terminal, planned):
        yield Breach(rule, seat.employee, str(seat.stint.shift))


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
    policy = terminal.policy_on(stint.day)
    if working_time.week_minutes(work, stint.week) > working_time.longest_week(terminal, employee, stint.day):
        yield "weekly_hours"
    if _run_through(stint.day, {other.day for other in work}) > policy.longest_run:
        yield "consecutive_days"
    if policy.longest_night_run and stint.night:
        nights = {other.day for other in work if other.night}
        if _run_through(stint.day, nights) > policy.longest_night_run:
            yield "consecutive_nights"
    if policy.weekly_rest and _days_without_a_break(stint, work, policy.weekly_rest) > policy.longest_run:
        yield "weekly_rest"
    if policy.most_yearly_overtime is not None and working_time.adds_overtime(
        terminal, employee, work, stint.week
    ):
        year = working_time.year_of(stint.week)
        if working_time.year_overtime(terminal, employee, work, year) > policy.most_yearly_overtime:
            yield "yearly_overtime"


def seat_bars(terminal: Terminal, employee: str, stint: Stint) -> Iterator[str]:
    """The rules that look at no other work."""
    person = terminal.people[employee]
    if person.licensed_until.get(str(stint.skill), 0) < stint.end:
        yield "skill"
    if any(map(stint.overlaps, person.absences)):
        yield "absence"
    if (stint.shift, employee) in terminal.excluded:
        yield "excluded"
    if person.no_nights and stint.night:
        yield "no_nights"
    if stint.day not in person.employed:
        yield "employed"
    if any(map(stint.overlaps, terminal.unavailable_around(employee, stint.day))):
        yield "availability"


def rest_bars(terminal: Terminal, one: Stint, other: Stint) -> Iterator[str]:
    """One gap has one name: `night_rest` is for a gap that would do after any other shift."""
    if one.day != other.day:
        policy = terminal.policy_on(one.day)
        earlier, later = (one, other) if one.day < other.day else (other, one)
        in_a_run = policy.longest_night_run and later.night and later.day == earlier.day + 1
        if later.start - earlier.end < policy.rest:
            yield "rest"
        elif earlier.night and not in_a_run and later.start - earlier.end < policy.night_rest:
            yield "night_rest"


def _same_day_bars(terminal: Terminal, stint: Stint, today: list[Stint]) -> Iterator[str]:
    shift = str(stint.shift)
    twin = terminal.other_half.get(shift)
    on_twin = [other for other in today if twin is not None and other.shift == twin]
    if any(other.shift == shift and other.skill != stint.skill for other in today):
        yield "one_role"
    if any(other.shift != shift and other not in on_twin for other in today):
        yield "one_shift_a_day"
    if sum(other.length for other in today) > terminal.policy_on(stint.day).longest_day:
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


def _days_without_a_break(stint: Stint, work: Sequence[Stint], long_break: int) -> int:
    """From the first day to the last of the work that hangs together with this stint."""
    start, end, days = stint.start, stint.end, [stint.day]
    for other in sorted(work, key=lambda other: other.start):
        if other.end > stint.start and other.start - end < long_break:
            start, end = min(start, other.start), max(end, other.end)
            days.append(other.day)
    for other in sorted(work, key=lambda other: -other.end):
        if other.end <= stint.start and start - other.end < long_break:
            start = min(start, other.start)
            days.append(other.day)
    return max(days) - min(days) + 1
