"""The rules that a terminal turns on for itself, hard or soft. An operator's own files are not known here."""

from collections.abc import Callable, Iterator, Mapping, Sequence, Set
from operator import attrgetter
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

    def breaks(self, use: Document) -> bool:
        if use["rule"] not in CAPS:
            return TESTS[use["rule"]](self, **use["parameters"])
        windows = _excess(self._marked_days(use, self.planned[self.employee]), **use["parameters"])
        return CAPS[use["rule"]](self.stint) and any(self.stint.day in window for window in windows)

    def penalty(self, use: Document) -> int:
        """A cap costs its weight for each day too many in each window, and another rule once a shift."""
        if use["rule"] not in CAPS:
            return use["weight"] * self.breaks(use)
        earlier = [stint for stint in self.planned[self.employee] if stint < self.stint]
        before, after = (
            sum(_excess(self._marked_days(use, planned), **use["parameters"]).values())
            for planned in (earlier, [*earlier, self.stint])
        )
        return use["weight"] * (after - before)

    def _marked_days(self, use: Document, planned: Sequence[Stint]) -> set[int]:
        work = [*self.terminal.people[self.employee].history, *planned]
        return {stint.day for stint in work if CAPS[use["rule"]](stint)}


def broken_hard_rules(terminal: Terminal, planned: Planned) -> Iterator[tuple[str, Seat]]:
    for seat, use in _under_each_rule(terminal, planned):
        if use.get("weight") is None and seat.breaks(use):
            yield use["rule"], seat


def own_rules_penalty(terminal: Terminal, planned: Planned) -> int:
    return sum(seat.penalty(use) for seat, use in _under_each_rule(terminal, planned) if use.get("weight"))


def _under_each_rule(terminal: Terminal, planned: Planned) -> Iterator[tuple[Seat, Document]]:
    for employee, stints in planned.items():
        for stint in stints:
            for use in terminal.policy_on(stint.day).rules:
                yield Seat(terminal, planned, employee, stint), use


def _excess(marked: Set[int], most: int, days: int) -> dict[range, int]:
    """The windows that open on a marked day and hold too many, each with how many too many."""
    windows = (range(first, first + days) for first in marked)
    return {window: count - most for window in windows if (count := len(marked & set(window))) > most}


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


TESTS: dict[str, Callable[..., bool]] = {
    "keep_apart": _keep_apart,
    "keep_together": _keep_together,
    "tag_beside_role": _tag_beside_role,
    "tag_for_vessel": _tag_for_vessel,
}
# Which work makes a day count.
CAPS: dict[str, Callable[[Stint], bool]] = {
    "most_nights": attrgetter("night"),
    "most_sundays": attrgetter("sunday"),
}
