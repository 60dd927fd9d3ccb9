"""The smallest sets of pins that cannot all be kept, whatever else the plan holds."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import islice, product
from typing import NamedTuple

from explainer_worker.asking.judge import Judge
from explainer_worker.case import Case, Seat, ShiftPin
from explainer_worker.findings.causes import duties_with, pin_seats
from explainer_worker.findings.competition import Claim, overdrawn_sets
from explainer_worker.wording.rules import rule_title
from shared.asp.door import optimise
from shared.asp.facts import Duty, day_number
from shared.asp.rulebook import encoding
from shared.documents import Document
from shared.wording.phrases import phrase, worded

MOST_SEARCHES = 300
MOST_CONFLICTS_A_SEARCH = 2_000
MOST_OPTIONS_A_DAY = 200
NEAREST_PAIRS = 3


class Conflict(NamedTuple):
    pins: list[ShiftPin]
    rules: list[str]


class PinConflicts:
    """`found` has those that involve the suspects' people or shifts; `capped` tells that some may be missing.

    A pin that cannot be kept even alone is in no conflict: its own violation gives the cause.
    """

    def __init__(self, case: Case, suspects: Sequence[ShiftPin]) -> None:
        self._case = case
        self._answers: dict[frozenset[ShiftPin], list[str]] = {}
        self.found: list[Conflict] = []
        self.capped = False
        pins = [pin for own in case.all_pins.values() for pin in own]
        if len(pins) < 2 or not suspects:
            return
        self._blank = Judge(Case(case.problem, [], None))
        people, days = {pin.employee for pin in suspects}, {case.day_of(pin.shift) for pin in suspects}
        self._options = self._duties_alone(
            [pin for pin in pins if pin.employee in people or self._day(pin) in days]
        )
        for shift in dict.fromkeys(pin.shift for pin in suspects):
            self.found += self._overbooked(shift)
        for pin in suspects:
            if pin in self._options:
                self._search(pin, self._same_person(pin))
                self._search(pin, self._same_team(pin))

    def involving(self, pin: ShiftPin) -> list[Conflict]:
        return [conflict for conflict in self.found if pin in conflict.pins]

    def _day(self, pin: ShiftPin) -> date:
        return self._case.day_of(pin.shift)

    def _duties_alone(self, pins: list[ShiftPin]) -> dict[ShiftPin, list[Duty]]:
        """The duties that would keep each pin in an otherwise empty plan."""
        blank = self._blank.case
        offered = {
            pin: [
                duty
                for seat in pin_seats(blank, pin)
                if blank.seats(seat)
                for duty in duties_with(blank, pin.employee, seat)
            ]
            for pin in pins
        }
        self._blank.ask((pin.employee, duty) for pin, duties in offered.items() for duty in duties)
        legal = {
            pin: [duty for duty in offered[pin] if not self._blank.bars(pin.employee, duty)] for pin in pins
        }
        return {pin: duties for pin, duties in legal.items() if duties}

    def _overbooked(self, shift: str) -> Iterator[Conflict]:
        """More pins than seats is a pigeonhole problem, which counting settles and search does not."""
        bits: dict[Seat, int] = {}
        first = 0
        for skill, seats in self._case.problem.shifts[shift].needs.items():
            bits[shift, skill] = ((1 << seats) - 1) << first
            first += seats
        strictest: dict[str, ShiftPin] = {}
        for pin in self._options:
            if pin.shift == shift and (pin.skill or pin.employee not in strictest):
                strictest[pin.employee] = pin
        claims = {
            pin: Claim(1, sum({bits.get(seat, 0) for duty in self._options[pin] for seat in duty}))
            for pin in strictest.values()
        }
        return (Conflict(pins, ["headcount"]) for pins in overdrawn_sets(claims))

    def _same_person(self, pin: ShiftPin) -> list[ShiftPin]:
        reach = self._blank.hard_sight
        return [
            other
            for other in self._options
            if other.employee == pin.employee and abs(self._day(other) - self._day(pin)).days <= reach
        ]

    def _same_team(self, pin: ShiftPin) -> list[ShiftPin]:
        """Only a double or a site's rule ties people together in ways that counting has not covered."""
        if self._case.judges_teams:
            shifts = {shift.id for shift in self._case.problem.days[self._day(pin)]}
        elif pin.shift in self._case.other_half:
            shifts = {pin.shift, self._case.other_half[pin.shift]}
        else:
            return []
        return [other for other in self._options if other.shift in shifts]

    def _search(self, suspect: ShiftPin, pool: list[ShiftPin]) -> None:
        spans = {pin: self._case.problem.shifts[pin.shift].span for pin in pool}
        pool = sorted(pool, key=lambda pin: (pin != suspect, abs(spans[pin].start - spans[suspect].start)))
        while not self.involving(suspect):
            for known in self.found:
                if set(known.pins) <= set(pool):
                    pool.remove(known.pins[-1])
            if not self._obstacles(pool):
                return
            pairs = ([suspect, other] for other in pool[1 : 1 + NEAREST_PAIRS])
            pins = next(filter(self._obstacles, pairs), pool)
            # Leaving out the short shifts first leaves the fewest that pass a limit on hours.
            for pin in sorted(pins, key=lambda pin: (pin == suspect, spans[pin].minutes, -pool.index(pin))):
                rest = [other for other in pins if other != pin]
                pins = rest if self._obstacles(rest) else pins
            if len(self._answers) >= MOST_SEARCHES:
                self.capped = True
                return
            if len(pins) > 1:
                self.found.append(Conflict(sorted(pins, key=lambda pin: spans[pin]), self._obstacles(pins)))
            elif pins == [suspect]:
                return
            else:
                pool.remove(pins[0])

    def _obstacles(self, pins: list[ShiftPin]) -> list[str]:
        """The fewest rules that keeping all these pins would break."""
        key = frozenset(pins)
        if not pins or (len(pins) == 1 and not self._case.judges_teams):
            return []
        if key not in self._answers:
            if len(self._answers) >= MOST_SEARCHES:
                self.capped = True
                return []
            atoms, proven = optimise(self._program(pins), MOST_CONFLICTS_A_SEARCH, lambda: False)
            self.capped |= not proven
            terms = [term for (term,) in atoms["pin_obstacle"]] if atoms and proven else []
            self._answers[key] = sorted({term if isinstance(term, str) else term[0] for term in terms})
        return self._answers[key]

    def _program(self, pins: list[ShiftPin]) -> list[str]:
        case, facts = self._case, self._blank.facts
        by_day: defaultdict[tuple[str, date], list[list[Duty]]] = defaultdict(list)
        for pin in pins:
            by_day[pin.employee, self._day(pin)].append(self._options[pin])
        options = [
            (person, case.as_duty({seat for duty in duties for seat in duty}))
            for (person, _), choices in by_day.items()
            for duties in islice(product(*choices), MOST_OPTIONS_A_DAY)
        ]
        days = {day for _, day in by_day}
        among = None if case.judges_teams else {pin.employee for pin in pins}
        lines = [facts.view(days, [], among), facts.pairs("pin_option", dict.fromkeys(options))]
        if case.judges_teams:
            lines += self._company({shift for _, duty in options for shift, _ in duty}, set(by_day))
        return [facts.rulebook.hard, encoding("explain/pins.lp"), "".join(lines)]

    def _company(self, shifts: set[str], pinned: set[tuple[str, date]]) -> Iterator[str]:
        """Everyone else is free to join these shifts."""
        case, facts = self._case, self._blank.facts
        for shift in sorted(shifts):
            seats = [(shift, skill) for skill in case.problem.shifts[shift].needs]
            other = case.other_half.get(shift)
            twins = [(other, skill) for skill in case.problem.shifts[other].needs] if other else []
            yield facts.seats([*((seat,) for seat in seats), *map(case.as_duty, product(seats, twins))])
        for person, day in product(case.problem.employees, sorted({day for _, day in pinned})):
            if (person, day) not in pinned:
                yield f"free({facts.people[person]},{day_number(day)})."


def conflict_document(case: Case, conflict: Conflict) -> Document:
    pins = [case.names.pin(*pin) for pin in conflict.pins]
    rules = [rule_title(case, rule) for rule in conflict.rules]
    return {
        "pins": [pin._asdict() for pin in conflict.pins],
        "rules": conflict.rules,
        **worded(phrase("pin_conflict", count=len(pins), rules=rules, pins=pins)),
    }
