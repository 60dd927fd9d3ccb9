"""Edits for a problem that no moves within its day can mend: another day changes, or a rule gives way."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from explainer_worker.asking.judge import Judge
from explainer_worker.case import Seat
from explainer_worker.findings.causes import is_busy, prospect, questions
from explainer_worker.repairs.chains import Chains, Partial
from explainer_worker.repairs.decisions import Size, can_be_allowed, size
from explainer_worker.repairs.edits import Edit
from explainer_worker.repairs.starts import releases, releasing
from shared.asp.facts import Duty

MOST_BASES = 2
MOST_PEOPLE_ASKED = 100
MOST_RELEASES = 12
MOST_OF_A_KIND = 3
Holes = tuple[Seat, ...]


class Barred(NamedTuple):
    """Someone who could fill a hole but for some rules, and the two ways round them."""

    person: str
    duty: Duty
    rules: frozenset[str]
    decision: Size | None
    releases: list[Edit]


class LastResorts:
    """A problem is given by its starts. Problems come together, since they share their questions."""

    def __init__(self, judge: Judge, chains: Chains) -> None:
        self._judge, self._chains, self._case = judge, chains, chains.case

    def edits(self, problems: Sequence[Sequence[Partial]]) -> Iterator[list[Edit]]:
        bases = [self._bases(starts) for starts in problems]
        barred = self._barred(list(dict.fromkeys(base.holes for own in bases for base in own)))
        self._chains.openings.prepare(
            move.day
            for rows in barred.values()
            for row in rows
            for release in row.releases
            for move in release
        )
        for starts, own in zip(problems, bases, strict=True):
            rows = [
                (base, row)
                for base in own
                for row in barred[base.holes]
                if all(move.person != row.person for move in base.edit)
            ]
            unfinished = sorted((start for start in starts if start.edit), key=lambda start: len(start.holes))
            yield [
                *islice(self._chains.completions(self._released(rows)), MOST_OF_A_KIND),
                *(list(self._decisions(rows)) or self._second_shifts(own[:1])),
                *self._unpinning(own[:1]),
                *(start.edit for start in unfinished[:MOST_OF_A_KIND]),
            ]

    def _bases(self, starts: Sequence[Partial]) -> list[Partial]:
        """The starts that one person might finish, and moves that pass the hole on to a commoner skill."""
        case = self._case
        near = [start for start in starts if len({case.day_of(shift) for shift, _ in start.holes}) == 1]
        bases = sorted(near, key=lambda start: len(start.holes))[:MOST_BASES]
        onward = [
            step for base in bases[:1] for step in self._chains.shifts_along(base) if len(step.holes) == 1
        ]
        onward.sort(key=lambda step: -len(case.holders[step.holes[0][1]]))
        return bases + onward[:MOST_BASES]

    def _barred(self, all_holes: list[Holes]) -> dict[Holes, list[Barred]]:
        case = self._case
        idle = {
            holes: [key for key in self._least_worked(holes[0]) if not is_busy(case, key, holes[0])][
                :MOST_PEOPLE_ASKED
            ]
            for holes in all_holes
        }
        self._judge.ask(
            pair
            for holes, people in idle.items()
            for pair in questions(case, ((key, holes[0]) for key in people), holes)
        )
        return {holes: list(self._barred_from(holes, people)) for holes, people in idle.items()}

    def _barred_from(self, holes: Holes, people: list[str]) -> Iterator[Barred]:
        case = self._case
        for person in people:
            duty = prospect(self._judge, person, holes[0], holes).duty
            if bars := self._judge.bars(person, duty):
                decision = size(case, bars) if can_be_allowed(case, bars) else None
                rules = frozenset(bar.rule for bar in bars)
                yield Barred(
                    person, duty, rules, decision, releases(self._chains.openings, person, duty, bars)
                )

    def _released(self, rows: list[tuple[Partial, Barred]]) -> list[Partial]:
        """Those first whose work on the other days someone can simply take over."""
        case, chains = self._case, self._chains
        ways = [
            (base, row, release)
            for base, row in rows
            for release in row.releases
            if all(chains.openings.on(move.day).has_reserves for move in release)
        ]

        def effort(way: tuple[Partial, Barred, Edit]) -> tuple[int, int]:
            base, row, release = way
            seats = [
                seat for _, day, kept in release for seat in case.duty(row.person, day) if seat not in kept
            ]
            return sum(not chains.is_easily_filled(seat) for seat in seats), len(base.edit) + len(seats)

        return [
            start
            for base, row, release in sorted(ways, key=effort)[:MOST_RELEASES]
            for start in releasing(chains, base, row.person, row.duty, release)
        ]

    def _decisions(self, rows: list[tuple[Partial, Barred]]) -> Iterator[Edit]:
        """The smallest decision of each kind."""
        possible = [(row.decision, len(base.edit), base, row) for base, row in rows if row.decision]
        kinds: list[frozenset[str]] = []
        for _, _, base, row in sorted(possible, key=lambda entry: entry[:2]):
            if len(kinds) < MOST_OF_A_KIND and not any(kind <= row.rules for kind in kinds):
                for way in islice(self._chains.seating(base, row.person, row.duty), 1):
                    if not way.holes:
                        kinds.append(row.rules)
                        yield way.edit

    def _unpinning(self, bases: list[Partial]) -> Iterator[Edit]:
        moved = [step for base in bases for step in self._chains.shifts_along(base, pinned=True)]
        return islice(self._chains.completions(moved), 1)

    def _second_shifts(self, bases: list[Partial]) -> Iterator[Edit]:
        case = self._case
        edits = (
            way.edit
            for base in bases
            if len(base.holes) == 1
            for person in self._least_worked(base.holes[0])
            if len(own := case.duty(person, case.day_of(base.holes[0][0]))) == 1
            and all(move.person != person for move in base.edit)
            for way in self._chains.seating(base, person, case.as_duty([*own, *base.holes]))
        )
        return islice((edit for edit in edits if can_be_allowed(case, [], edit)), MOST_OF_A_KIND)

    def _least_worked(self, seat: Seat) -> list[str]:
        day = self._case.day_of(seat[0])
        return sorted(self._case.holders[seat[1]], key=lambda key: -self._case.minutes_left(key, day))
