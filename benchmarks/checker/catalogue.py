"""The rules that a terminal turns on for itself, hard or soft. An operator's own files are not known here."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from benchmarks.checker.policy import Document
from benchmarks.checker.terminal import Stint, Terminal

# A plan, by employee.
Planned = Mapping[str, Sequence[Stint]]


class Seat(NamedTuple):
    """One planned stint, in its plan."""

    terminal: Terminal
    planned: Planned
    employee: str
    stint: Stint

    def partners_shifts(self, first: str, second: str) -> set[str | None]:
        """What the other of the two works that day. Nothing, if this seat is neither's."""
        partner = {first: second, second: first}.get(self.employee)
        stints = self.planned.get(partner, []) if partner else []
        return {stint.shift for stint in stints if stint.day == self.stint.day}

    def busiest_window(self, counts: Callable[[Stint], bool], days: int) -> int:
        """The most days with such work in any window that holds this one. Zero if it is not such work."""
        if not counts(self.stint):
            return 0
        work = [*self.terminal.people[self.employee].history, *self.planned[self.employee]]
        marked = {stint.day for stint in work if counts(stint)}
        starts = (day for day in marked if day <= self.stint.day < day + days)
        return max(sum(start <= day < start + days for day in marked) for start in starts)


def is_hard(use: Document) -> bool:
    return use.get("weight") is None


def flagged(terminal: Terminal, planned: Planned, employee: str, stint: Stint) -> Iterator[Document]:
    """The rows of the policy's `rules` that this planned stint breaks."""
    seat = Seat(terminal, planned, employee, stint)
    for use in terminal.policy_on(stint.day).rules:
        if RULES[use["rule"]](seat, **use["parameters"]):
            yield use


def own_rules_penalty(terminal: Terminal, planned: Planned) -> int:
    return sum(
        use["weight"]
        for employee, stints in planned.items()
        for stint in stints
        for use in flagged(terminal, planned, employee, stint)
        if not is_hard(use)
    )


def _keep_apart(seat: Seat, first: str, second: str) -> bool:
    return seat.stint.shift in seat.partners_shifts(first, second)


def _keep_together(seat: Seat, first: str, second: str) -> bool:
    shifts = seat.partners_shifts(first, second)
    return bool(shifts) and seat.stint.shift not in shifts


def _tag_beside_role(seat: Seat, tag: str, role: str) -> bool:
    return tag in seat.terminal.people[seat.employee].tags and not any(
        (stint.shift, stint.skill) == (seat.stint.shift, role)
        for colleague, stints in seat.planned.items()
        if colleague != seat.employee
        for stint in stints
    )


def _tag_for_vessel(seat: Seat, tag: str, vessel: str) -> bool:
    its_vessel = seat.terminal.shift_rows[str(seat.stint.shift)].get("vessel")
    return its_vessel == vessel and tag not in seat.terminal.people[seat.employee].tags


def _most_nights(seat: Seat, most: int, days: int) -> bool:
    return seat.busiest_window(lambda stint: stint.night, days) > most


def _most_sundays(seat: Seat, most: int, days: int) -> bool:
    return seat.busiest_window(lambda stint: stint.sunday, days) > most


RULES: dict[str, Callable[..., bool]] = {
    "keep_apart": _keep_apart,
    "keep_together": _keep_together,
    "tag_beside_role": _tag_beside_role,
    "tag_for_vessel": _tag_for_vessel,
    "most_nights": _most_nights,
    "most_sundays": _most_sundays,
}
