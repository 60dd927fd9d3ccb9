"""Wishes and shares.

How a share counts its penalty is the solver's own affair, so shares are judged by how even they come out.
"""

from collections.abc import Iterator, Sequence
from statistics import pstdev

from benchmarks.checker.catalogue import Planned
from benchmarks.checker.terminal import Period, Stint, Terminal
from benchmarks.checker.working_time import added_overtime, regular


def missed_wishes(
    terminal: Terminal, employee: str, planned: Sequence[Stint]
) -> Iterator[tuple[Period, str]]:
    """A wish to work is not missed if there is no shift to work then, or if the history grants it."""
    person = terminal.people[employee]
    for period, want in person.wishes:
        if want == "off":
            missed = bool(_within(period, planned))
        else:
            missed = bool(_offered(terminal, period)) and not _within(period, [*planned, *person.history])
        if missed:
            yield period, want


def wish_penalty(terminal: Terminal, employee: str, planned: Sequence[Stint]) -> int:
    """The weight once for each shift against a wish to be off, and once for each missed wish to work."""
    missed = list(missed_wishes(terminal, employee, planned))
    unwanted = {stint for period, want in missed if want == "off" for stint in _within(period, planned)}
    wanted = [min(_offered(terminal, period)) for period, want in missed if want == "work"]
    return sum(terminal.policy_on(stint.day).weights["wish"] for stint in [*unwanted, *wanted])


def spreads(terminal: Terminal, planned: Planned) -> dict[str, float]:
    """The standard deviations of what the plan gives to full-timers who can work any of its shifts."""
    alike = {who: work for who, work in planned.items() if _is_always_there(terminal, who)}
    counts: dict[str, list[float]] = {
        "nights": [len({stint.day for stint in work if stint.night}) for work in alike.values()],
        "sundays": [len({stint.day for stint in work if stint.sunday}) for work in alike.values()],
        "overtime_hours": [added_overtime(terminal, who, work) / 60 for who, work in alike.items()],
    }
    return {burden: pstdev(values or [0]) for burden, values in counts.items()}


def _within(period: Period, work: Sequence[Stint]) -> list[Stint]:
    return [stint for stint in work if stint.overlaps(period)]


def _offered(terminal: Terminal, period: Period) -> list[Stint]:
    return _within(period, list(terminal.shifts.values()))


def _is_always_there(terminal: Terminal, employee: str) -> bool:
    person = terminal.people[employee]
    return not (person.absences or person.unavailable or person.no_nights) and all(
        day in person.employed and regular(terminal, employee, day) == terminal.policy_on(day).regular
        for day in terminal.days
    )
