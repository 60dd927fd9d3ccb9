"""The due week, and the overtime above it."""

from collections.abc import Iterable, Sequence
from datetime import date
from fractions import Fraction

from benchmarks.checker.terminal import Stint, Terminal, days_of, week_of


def regular(terminal: Terminal, employee: str, day: int) -> int:
    own = [week for start, week in terminal.people[employee].contracts.items() if start <= day][-1]
    return terminal.policy_on(day).regular if own is None else own


def due(terminal: Terminal, employee: str, week: int) -> int:
    known = terminal.people[employee].due
    if week not in known:
        owed = (_share(terminal, employee, day) - _credit(terminal, employee, day) for day in days_of(week))
        known[week] = int(sum(owed))
    return known[week]


def credited_before(terminal: Terminal, employee: str, day: int) -> int:
    """On the earlier days of its week."""
    return int(sum(_credit(terminal, employee, past) for past in days_of(week_of(day)) if past < day))


def longest_week(terminal: Terminal, employee: str, day: int) -> int:
    own = terminal.people[employee].most_overtime
    overtime = terminal.policy_on(day).most_overtime if own is None else own
    return due(terminal, employee, week_of(day)) + overtime


def week_minutes(work: Iterable[Stint], week: int) -> int:
    return sum(stint.length for stint in work if stint.week == week)


def week_overtime(terminal: Terminal, employee: str, work: Iterable[Stint], week: int) -> int:
    return max(0, week_minutes(work, week) - due(terminal, employee, week))


def adds_overtime(terminal: Terminal, employee: str, work: Iterable[Stint], week: int) -> int:
    """What all the person's `work` has in this week, less what their history has alone."""
    given = week_overtime(terminal, employee, terminal.people[employee].history, week)
    return week_overtime(terminal, employee, work, week) - given


def added_overtime(terminal: Terminal, employee: str, planned: Sequence[Stint]) -> int:
    work = [*terminal.people[employee].history, *planned]
    return sum(adds_overtime(terminal, employee, work, week) for week in {stint.week for stint in planned})


def year_of(week: int) -> int:
    return date.fromordinal(days_of(week)[3]).year


def year_overtime(terminal: Terminal, employee: str, work: Sequence[Stint], year: int) -> int:
    weeks = [week for week in {stint.week for stint in work} if year_of(week) == year]
    shown = sum(week_overtime(terminal, employee, work, week) for week in weeks)
    return terminal.people[employee].overtime_before.get(year, 0) + shown


def _share(terminal: Terminal, employee: str, day: int) -> Fraction:
    """The policy of a week's Monday says how many working days it has."""
    monday = days_of(week_of(day))[0]
    working_days = terminal.policy_on(monday).working_days
    return Fraction(regular(terminal, employee, day) if day - monday < working_days else 0, working_days)


def _credit(terminal: Terminal, employee: str, day: int) -> Fraction:
    person = terminal.people[employee]
    if not terminal.policy_on(day).credits_absences:
        return Fraction(0)
    share = _share(terminal, employee, day)
    if day in terminal.holidays or day not in person.employed:
        return share
    midnight, next_midnight = terminal.whole_day(day)
    covered = set().union(
        *(range(max(start, midnight), min(end, next_midnight)) for start, end in person.paid_absences)
    )
    return min(share, Fraction(len(covered)))
