"""The unit of work: one day, given all other work before and after it."""

from collections.abc import Collection
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shared.asp.roster import OFF
from shared.asp.standings import Standings
from shared.asp.tables import Flags, Ints
from solver_worker.day import tie_breaks
from solver_worker.day.matching import Matching
from solver_worker.day.pairing import best_places, likely_places
from solver_worker.programs.linear import Floats
from solver_worker.scoring import Score, Scorer

# A match takes time with the cube of the people.
MOST_PEOPLE_TO_TRY_ALL = 500
# Counting who is passed over compares every pair of people.
MOST_PEOPLE_TO_COMPARE = 2_000


class Rank(NamedTuple):
    """Lower is better."""

    score: Score
    passed_over: tuple[int, ...]
    heavy_repeats: int


class Day:
    """Proposals for one day. It holds while the roster's other days stay as they are."""

    def __init__(self, scorer: Scorer, index: int) -> None:
        self.scorer, self.index, self.roster = scorer, index, scorer.roster
        self.table = self.roster.tables[index]
        self.allowed = self.roster.able(index)
        self.costs = scorer.duty_costs(index)
        # In how many of a Score's first fields the last `match` is known to be the best there is.
        self.exact_fields = 0

    @cached_property
    def standings(self) -> Standings:
        return Standings(self.roster, self.index, self.allowed, self.costs["penalty"])

    @cached_property
    def levelling(self) -> Floats:
        return tie_breaks.levelling(self.roster, self.index)

    @cached_property
    def repeats(self) -> Ints:
        return tie_breaks.heavy_repeats(self.roster, self.index)

    @property
    def current(self) -> Ints:
        """The roster's duties, less any that are no longer allowed."""
        duties = self.roster.duty[self.index].copy()
        working = np.flatnonzero(duties != OFF)
        duties[working[~self.allowed[working, duties[working]]]] = OFF
        return duties

    def score(self, duties: Ints) -> Score:
        return self.scorer.day_score(self.index, duties, self.costs)

    def passed_over(self, duties: Ints) -> tuple[int, ...]:
        """For overtime, and then for each preference. Empty for too many people."""
        return self.standings.passed_over(duties) if len(duties) <= MOST_PEOPLE_TO_COMPARE else ()

    def rank(self, duties: Ints) -> Rank:
        working = np.flatnonzero(duties != OFF)
        return Rank(
            self.score(duties), self.passed_over(duties), int(self.repeats[working, duties[working]].sum())
        )

    def match(self, ties: Floats, thorough: bool = True, aims: Collection[str] = Score._fields) -> Ints:
        """The duties that are best in these aims. Never worse than the current ones.

        Unless `thorough`, a double's seats stay paired as they are.
        """
        return self._match(ties, thorough, aims)[0]

    def reseat(self, ties: Floats) -> Ints:
        """The same seats filled, with the same pins and previous rows kept, and otherwise by `ties` alone."""
        current = self.current
        places = np.bincount(current[current != OFF], minlength=len(self.table.duties))
        costs = [self.costs[aim] for aim in ("pins", "open_seats", "changes")]
        return Matching(self.table, places, self.allowed, costs).best(ties)

    def fill_up_to(self, seats: Ints, ties: Floats) -> Ints:
        """The best duties with at most so many people in each role, whatever the day has now."""
        table = replace(self.table, seats=np.minimum(seats, self.table.seats))
        places = likely_places(table, self.allowed, np.zeros(0, dtype=np.int64))
        return Matching(self.table, places, self.allowed, self._costs(Score._fields[:-2], True)).best(ties)

    def propose(self, keep_sound: bool) -> Ints:
        """The best Score, with the fewest people passed over that some order of the queue gives.

        With `keep_sound` the current duties stay unless others are better, so that passes come to rest.
        """
        queue = tie_breaks.Queue(self.standings.measures, tie_breaks.unit(self.repeats + self.levelling))
        first, matching = self._match(queue.costs(1), True, Score._fields)
        if len(first) > MOST_PEOPLE_TO_COMPARE:
            return first
        ranked = [(self.rank(duties), duties) for duties in [self.current] * keep_sound + [first]]

        def consider(ties: Floats) -> None:
            duties = matching.best(ties)
            ranked.append((self.rank(duties), duties))

        if len(first) <= MOST_PEOPLE_TO_TRY_ALL:
            if any(min(rank for rank, _ in ranked).passed_over):
                consider(queue.costs(2))
            if min(rank for rank, _ in ranked).heavy_repeats:
                consider(queue.costs(1, self.repeats))
        return min(ranked, key=lambda entry: entry[0])[1]

    def on_shift(self, shift: str) -> Flags:
        """By duty."""
        return self.table.tours_with({shift})[self.table.duty_tour]

    def _match(self, ties: Floats, thorough: bool, aims: Collection[str]) -> tuple[Ints, Matching]:
        current = self.current

        def figures(duties: Ints) -> list[int]:
            return [figure for aim, figure in self.score(duties)._asdict().items() if aim in aims]

        def matched(places: Ints, shares: bool) -> tuple[Ints, Matching]:
            matching = Matching(self.table, places, self.allowed, self._costs(aims, shares))
            return matching.best(ties), matching

        # Most days are not short, and then it does not matter what a seat is worth.
        places = likely_places(self.table, self.allowed, current)
        is_short = bool((current != OFF).any()) and self._is_short(current)
        best = matched(places, is_short)
        if not is_short and self._is_short(best[0]):
            best, is_short = matched(places, True), True
        self.exact_fields = len(Score._fields)
        if not (self.table.duty_roles[:, 1] >= 0).any():
            return best
        # A pairing is judged without the penalty, which seldom depends on a double's roles.
        self.exact_fields = 0 if any(self.score(best[0])[:-1]) else len(Score._fields) - 1
        options = [best]
        if thorough and not self.exact_fields:
            costs = self._named_costs([aim for aim in aims if aim != "penalty"], is_short)
            places, last_exact = best_places(self.table, self.allowed, costs)
            self.exact_fields = Score._fields.index(last_exact) + 1 if last_exact else 0
            options.append(matched(places, is_short))
        # Where a pair stays open its seats' worth is only guessed, so the match may have lost something.
        return min([*options, *[(current, best[1])] * is_short], key=lambda option: figures(option[0]))

    def _is_short(self, duties: Ints) -> bool:
        return bool((self.roster.filled(self.index, duties) < self.table.seats).any())

    def _named_costs(self, aims: Collection[str], shares: bool) -> dict[str, Ints]:
        costs = self.costs | self.scorer.seat_costs(self.index) if shares else self.costs
        return {aim: costs[aim] for aim in Score._fields if aim in aims and aim in costs}

    def _costs(self, aims: Collection[str], shares: bool) -> list[Ints]:
        return list(self._named_costs(aims, shares).values())
