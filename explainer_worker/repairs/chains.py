"""From an edit that leaves seats empty to edits that fill them again, the shortest first."""

from collections.abc import Iterable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import chain, count, islice
from typing import NamedTuple

from explainer_worker.asking.judge import Pair
from explainer_worker.asking.openings import Openings
from explainer_worker.case import Case, Seat
from explainer_worker.repairs.edits import Edit, Move
from shared.asp.facts import Duty

MOST_EXTRA_MOVES = 2
MOST_STEPS = 600
# Two alike are choice enough. More come only after the other kinds, in case a site's rule refuses these.
FIRST_ALIKE, MOST_ALIKE = 2, 12
ALIKE_DELAY = 1.5


class Partial(NamedTuple):
    """An edit, and the seats that it has yet to fill."""

    edit: Edit = ()
    holes: tuple[Seat, ...] = ()

    @property
    def spare(self) -> list[Move]:
        """Days off that may yet be filled: not those that make room for work on another day."""
        placed = {move.person for move in self.edit if move.duty}
        return [move for move in self.edit if move.person not in placed]


class Chains:
    def __init__(self, case: Case, openings: Openings) -> None:
        self.case, self.openings = case, openings

    def completions(self, starts: Sequence[Partial], steps: int = MOST_STEPS) -> Iterator[Edit]:
        """A best-first search. Its queue holds lazy lists of next steps, by the fewest moves they end in."""
        order = count()
        seen: set[frozenset[object]] = set()
        queue: list[tuple[float, int, int, int, Iterable[Partial]]] = [
            (0, 0, next(order), len(start.edit) + self._hands(start) + MOST_EXTRA_MOVES, [start])
            for start in starts
        ]
        while queue and steps > 0:
            moves, _, _, most, partials = heappop(queue)
            for partial in partials:
                steps -= 1
                if partial.holes:
                    ways = self._ways_on(partial, seen)
                elif len(partial.edit) > moves:
                    ways = [(len(partial.edit), [partial])]
                else:
                    if frozenset(partial.edit) not in seen:
                        seen.add(frozenset(partial.edit))
                        yield partial.edit
                    continue
                for fewest, following in ways:
                    if fewest <= most + ALIKE_DELAY:
                        heappush(
                            queue, (max(moves, fewest), len(partial.holes), next(order), most, following)
                        )

    def _ways_on(
        self, partial: Partial, seen: set[frozenset[object]]
    ) -> list[tuple[float, Iterable[Partial]]]:
        spare = {move.person for move in partial.spare}
        state = frozenset({tuple(sorted(partial.holes)), *spare})
        if state in seen or not self._has_hope(partial):
            return []
        seen.add(state)
        moves = len(partial.edit) + self._hands(partial)
        return [
            (moves - 1, self._returns(partial)),
            (moves, self._fillings(partial, slice(FIRST_ALIKE))),
            # Someone spare can finish this as a swap; otherwise it takes one person more.
            (moves + (not spare), self.shifts_along(partial)),
            (moves + ALIKE_DELAY, self._fillings(partial, slice(FIRST_ALIKE, MOST_ALIKE))),
        ]

    def _hands(self, partial: Partial) -> int:
        """The fewest people who could fill the holes: one may take a seat on each half of a double."""
        shifts = [shift for shift, _ in partial.holes]
        seconds = {shift: self.case.problem.shifts[shift].continues for shift in shifts}
        return len(shifts) - sum(
            min(shifts.count(key), shifts.count(first)) for key, first in seconds.items() if first
        )

    def shifts_along(self, partial: Partial, pinned: bool = False) -> Iterator[Partial]:
        """The first hole is filled by someone at work, who keeps their pins or, if `pinned`, does not."""
        for group in self._groups(partial, idle=False):
            for person, duty in islice(self._unmoved(partial, group, pinned), 1):
                yield from islice(self.seating(partial, person, duty), 1)

    def is_easily_filled(self, seat: Seat) -> bool:
        """Whether someone could take the seat and give nothing up."""
        return any(self._groups(Partial(holes=(seat,)), idle=True))

    def leaving(self, partial: Partial, move: Move) -> Partial:
        """The move gives seats up, and those that are needed become holes."""
        lost = list(self.case.duty(move.person, move.day))
        for seat in move.duty:
            if seat in lost:
                lost.remove(seat)
        holes = [seat for seat in dict.fromkeys(lost) if self.case.room(seat) + lost.count(seat) > 0]
        return Partial((*partial.edit, move), (*partial.holes, *holes))

    def seating(self, partial: Partial, person: str, duty: Duty, unpin: bool = False) -> Iterator[Partial]:
        """The ways to give someone a duty. Where a role is full, another person makes way."""
        day = self.case.day_of(duty[0][0])
        if Move(person, day, ()) in partial.edit:
            edit = tuple(
                move._replace(duty=duty) if move[:2] == (person, day) else move for move in partial.edit
            )
            return self._taking(partial._replace(edit=edit), person, duty, unpin)
        gained = [seat for seat in duty if seat not in self.case.duty(person, day)]
        return self._taking(self.leaving(partial, Move(person, day, duty)), person, gained, unpin)

    def _taking(self, partial: Partial, person: str, seats: Sequence[Seat], unpin: bool) -> Iterator[Partial]:
        if not seats:
            yield partial
            return
        seat, day = seats[0], self.case.day_of(seats[0][0])
        if seat in partial.holes or self.case.room(seat) > 0:
            ways: Iterable[Partial] = [partial]
        else:
            ways = (
                self.leaving(partial, Move(other, day, self.without(other, seat)))
                for other in self._making_way(partial, person, seat, unpin)
            )
        for way in ways:
            holes = list(way.holes)
            if seat in holes:
                holes.remove(seat)
            yield from self._taking(Partial(way.edit, tuple(holes)), person, seats[1:], unpin)

    def without(self, person: str, seat: Seat) -> Duty:
        """What someone can keep of their duty once this seat is gone."""
        day = self.case.day_of(seat[0])
        rest = tuple(held for held in self.case.duty(person, day) if held != seat)
        return rest if rest and self.openings.on(day).can(person, rest) else ()

    def _making_way(self, partial: Partial, person: str, seat: Seat, unpin: bool) -> list[str]:
        """First those who can swap with the newcomer, then whoever has the longest week."""
        case, day = self.case, self.case.day_of(seat[0])
        moved, own = {move.person for move in partial.edit}, case.duty(person, day)
        return sorted(
            (
                other
                for other in case.team(seat)
                if other not in moved and (unpin or not case.pins(other, day))
            ),
            key=lambda other: (
                bool(case.pins(other, day)),
                len(case.duty(other, day)),
                bool(own) and not self.openings.on(day).can(other, own),
                case.minutes_left(other, day),
            ),
        )

    def _fillings(self, partial: Partial, alike: slice) -> Iterator[Partial]:
        """The first hole is filled by someone who gives nothing up."""
        for group in self._groups(partial, idle=True):
            for person, duty in islice(self._unmoved(partial, group), alike.start, alike.stop):
                yield from islice(self.seating(partial, person, duty), 1)

    def _returns(self, partial: Partial) -> Iterator[Partial]:
        """The first hole is filled by someone whom the edit took off that day."""
        day = self.case.day_of(partial.holes[0][0])
        openings = self.openings.on(day)
        for person, _, _ in (move for move in partial.spare if move.day == day):
            for duty in openings.duties_with[partial.holes[0]]:
                if duty != self.case.duty(person, day) and openings.can(person, duty):
                    yield from islice(self.seating(partial, person, duty), 1)

    def _groups(self, partial: Partial, idle: bool) -> Iterator[list[Pair]]:
        day = self.case.day_of(partial.holes[0][0])
        for group in self.openings.on(day).takers(partial.holes[0]):
            person, duty = group[0]
            if all(seat in duty for seat in self.case.duty(person, day)) == idle:
                yield group

    def _unmoved(self, partial: Partial, group: list[Pair], pinned: bool = False) -> Iterator[Pair]:
        """Those whom the edit moves on another day come last: the tables cannot tell if both moves fit."""
        day = self.case.day_of(partial.holes[0][0])
        moved = {move.person for move in partial.edit}
        elsewhere = moved - {move.person for move in partial.edit if move.day == day}
        pairs = chain(
            (pair for pair in group if pair[0] not in moved), (pair for pair in group if pair[0] in elsewhere)
        )
        return (pair for pair in pairs if self.case.unpins(*pair) == pinned)

    def _has_hope(self, partial: Partial) -> bool:
        """On a day with nobody to spare, moving people about only moves the hole."""
        days = {self.case.day_of(shift) for shift, _ in partial.holes}
        days -= {move.day for move in partial.spare}
        return all(self.openings.on(day).has_reserves for day in days)
