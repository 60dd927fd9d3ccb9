"""The unit of work: one day, given all other work before and after it."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from shared.asp.roster import OFF
from shared.asp.tables import Flags, Ints
from solver_worker.aims import Aims, Score
from solver_worker.forecast import Forecast, forecast
from solver_worker.linear import Floats
from solver_worker.matching import assign, best_places, in_order, likely_places
from solver_worker.ties import Standings, Ties

SPREADS = (0.5, 1.0, 0.0, 0.25, 0.75)
# A match takes time with the cube of the people.
MOST_PEOPLE_TO_TRY_ALL = 500
# The forecast compares every pair of people.
MOST_PEOPLE_TO_FORECAST = 2_000


class Rank(NamedTuple):
    """Lower is better."""

    score: Score
    passed_over: tuple[int, int]
    heavy_repeats: int


class Day:
    """Proposals for one day. It holds while the roster's other days stay as they are."""

    def __init__(self, aims: Aims, ties: Ties, index: int) -> None:
        self.aims, self.ties, self.index = aims, ties, index
        self.roster = aims.roster
        self.table = self.roster.tables[index]
        self.allowed = self.roster.able(index)
        self.costs = aims.costs(index)
        # Whether the last `match` is known to have the best Score there is.
        self.exact = False

    @cached_property
    def standings(self) -> Standings:
        return self.ties.standings(self.index)

    @property
    def current(self) -> Ints:
        """The roster's duties, less any that are no longer allowed."""
        duties = self.roster.duty[self.index].copy()
        working = np.flatnonzero(duties != OFF)
        duties[working[~self.allowed[working, duties[working]]]] = OFF
        return duties

    def score(self, duties: Ints) -> Score:
        return self.aims.day_score(self.index, duties, self.costs)

    def forecast(self, duties: Ints) -> Forecast | None:
        if len(duties) > MOST_PEOPLE_TO_FORECAST:
            return None
        pinned = [person for person, _, _ in self.aims.pins.get(self.index, [])]
        return forecast(self.ties, self.index, duties, self.allowed, self.costs[-1], self.standings, pinned)

    def match(self, ties: Floats, thorough: bool = True, costs: list[Ints] | None = None) -> Ints:
        """The duties with the least `costs`, by default the best Score. Never worse than the current ones.

        Unless `thorough`, a double's seats stay paired as they are.
        """
        cost = in_order(self.costs if costs is None else costs, self.allowed)
        duties = assign(likely_places(self.table, self.allowed, self.current), self.allowed, cost, ties)
        self.exact = not (self.table.duty_roles[:, 1] >= 0).any() or not any(self.score(duties))
        if thorough and not self.exact:
            places, self.exact = best_places(self.table, self.allowed, cost)
            paired_anew = assign(places, self.allowed, cost, ties)
            duties = min(duties, paired_anew, key=lambda option: _total(cost, option))
        return duties

    def propose(self, keep_sound: bool) -> Ints:
        """The best Score, with the fewest people passed over that some order of the queue gives.

        With `keep_sound` the current duties stay unless others are better, so that passes come to rest.
        """
        first = self.match(self.ties.preferences(self.standings, SPREADS[0]))
        if len(first) > MOST_PEOPLE_TO_FORECAST:
            return first
        ranked = [(self.rank(duties), duties) for duties in [self.current] * keep_sound + [first]]
        cost, places = in_order(self.costs, self.allowed), likely_places(self.table, self.allowed, first)

        def consider(spread: float, repeats_first: bool) -> None:
            duties = assign(
                places, self.allowed, cost, self.ties.preferences(self.standings, spread, repeats_first)
            )
            ranked.append((self.rank(duties), duties))

        is_large = len(first) > MOST_PEOPLE_TO_TRY_ALL
        for spread in SPREADS[1:2] if is_large else SPREADS[1:]:
            if min(rank for rank, _ in ranked).passed_over != (0, 0):
                consider(spread, repeats_first=False)
        if min(rank for rank, _ in ranked).heavy_repeats and not is_large:
            consider(SPREADS[0], repeats_first=True)
        return min(ranked, key=lambda entry: entry[0])[1]

    def rank(self, duties: Ints) -> Rank:
        expected, working = self.forecast(duties), np.flatnonzero(duties != OFF)
        repeats = int(self.standings.repeats[working, duties[working]].sum())
        return Rank(self.score(duties), expected.weight if expected else (0, 0), repeats)

    def forbid(self, person: int, shift: str) -> None:
        self.allowed[person, [shift in self.table.tours[tour] for tour in self.table.duty_tour]] = False

    def restrict(self, wanted: Flags) -> None:
        self.allowed &= wanted


def _total(cost: Floats, duties: Ints) -> float:
    working = np.flatnonzero(duties != OFF)
    return float(cost[working, duties[working]].sum())
