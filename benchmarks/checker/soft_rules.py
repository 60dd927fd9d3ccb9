"""The penalty of the soft rules, person by person."""

from collections.abc import Sequence

from benchmarks.checker.terminal import Period, Stint, Terminal


def missed_wishes(terminal: Terminal, employee: str, planned: Sequence[Stint]) -> list[tuple[Period, str]]:
    """A wish to work is not missed if there is no shift to work then, or if the history grants it."""
    person = terminal.people[employee]

    def is_missed(period: Period, want: str) -> bool:
        works = any(stint.overlaps(period) for stint in planned)
        if want == "off":
            return works
        offered = any(stint.overlaps(period) for stint in terminal.shifts.values())
        return offered and not works and not any(stint.overlaps(period) for stint in person.history)

    return [wish for wish in person.wishes if is_missed(*wish)]


def personal_penalty(terminal: Terminal, employee: str, planned: Sequence[Stint]) -> int:
    return terminal.policy.weights["wish"] * len(missed_wishes(terminal, employee, planned))
