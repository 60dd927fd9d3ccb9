"""Whether a swap leaves fewer people passed over. It changes the two people's standing on other days too."""

from datetime import date

import numpy as np

from explainer_worker.openings import Openings
from explainer_worker.repairs.edits import Edit
from shared.asp.standings import Standings
from shared.asp.tables import Ints

# How many people are passed over for overtime, and for each preference in order.
Counts = tuple[int, ...]


class _DayCount:
    """For each preference and person: for how many others they are passed over, as the plan stands."""

    def __init__(self, standings: Standings, duties: Ints) -> None:
        self.standings, self.duties = standings, duties.copy()
        self.passed, self.chosen = standings.sides(duties)
        self.pairs = np.array(standings.pairs(duties, self.passed, self.chosen))
        self.rivals = self.pairs.sum(axis=2)
        self.counts = np.count_nonzero(self.rivals, axis=1)

    def rise(self, standings: Standings, duties: Ints, moved: Ints) -> Ints:
        """Only the pairs with someone who has `moved`, on this day or another, are weighed again."""
        passed, chosen = standings.sides(duties)
        others = ~np.isin(self.passed, moved)
        rivals = (self.rivals - self.pairs[:, :, np.isin(self.chosen, moved)].sum(axis=2))[:, others]
        rivals += np.array(standings.pairs(duties, self.passed[others], np.intersect1d(chosen, moved))).sum(
            axis=2
        )
        own = np.array(standings.pairs(duties, np.intersect1d(passed, moved), chosen)).any(axis=2)
        return np.count_nonzero(rivals, axis=1) + own.sum(axis=1) - self.counts


class Recount:
    def __init__(self, openings: Openings) -> None:
        self._openings, self._roster = openings, openings.whole()
        self._days: dict[int, _DayCount] = {}

    def most_outranked(self, rule: str, day: date, person: str) -> str | None:
        """Of those for whom someone is passed over, the one for whom most others are too."""
        count, people = self._on(self._roster.index_of[day]), self._roster.facts.people
        if rule not in count.standings.names:
            return None
        pairs = count.pairs[count.standings.names.index(rule)]
        own = pairs[count.passed == people[person]].any(axis=0)
        return people.keys[count.chosen[np.argmax(pairs.sum(axis=0) * own)]] if own.any() else None

    def on_its_day(self, swap: Edit) -> Counts:
        """The rise in each count."""
        index, duties, moved = self._swapped(swap)
        count = self._on(index)
        return tuple(count.rise(count.standings, duties, moved).tolist())

    def on_all_days(self, swap: Edit) -> Counts:
        roster = self._roster
        index, duties, moved = self._swapped(swap)
        earliest = roster.day_numbers[index] - roster.facts.horizon
        counts = {other: self._on(other) for other, day in enumerate(roster.day_numbers) if day >= earliest}
        roster.set_day(index, duties)
        try:
            rises = [
                count.rise(Standings(roster, other), roster.duty[other], moved)
                for other, count in counts.items()
            ]
        finally:
            roster.set_day(index, counts[index].duties)
        return tuple(np.sum(rises, axis=0).tolist())

    def _on(self, index: int) -> _DayCount:
        if index not in self._days:
            self._days[index] = _DayCount(Standings(self._roster, index), self._roster.duty[index])
        return self._days[index]

    def _swapped(self, swap: Edit) -> tuple[int, Ints, Ints]:
        index = self._roster.index_of[swap[0].day]
        moved = np.array([self._roster.facts.people[move.person] for move in swap])
        duties = self._roster.duty[index].copy()
        duties[moved] = duties[moved[::-1]]
        return index, duties, moved
