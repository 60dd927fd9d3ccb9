"""Whether a swap leaves fewer people passed over. It changes the two people's standing on other days too."""

import numpy as np

from shared.asp.roster import Roster
from shared.asp.standings import Standings
from shared.asp.tables import Ints

# Two people who exchange a day's duties.
Swap = tuple[int, int]


class DayCount:
    """For each preference and person: for how many others they are passed over, as the roster stands."""

    def __init__(self, standings: Standings, duties: Ints) -> None:
        self.standings, self.duties = standings, duties.copy()
        self.passed, self.chosen = standings.sides(duties)
        self.pairs = np.array(standings.pairs(duties, self.passed, self.chosen))
        self.rivals = self.pairs.sum(axis=2)
        self.counts = np.count_nonzero(self.rivals, axis=1)

    def swaps(self, person: int | None = None) -> list[Swap]:
        """For each person passed over, or for one: with their first rival, and with the most outranked."""
        swaps = []
        for pairs in self.pairs:
            outranked = pairs.sum(axis=0)
            rows = pairs.any(axis=1) if person is None else pairs.any(axis=1) & (self.passed == person)
            for row in np.flatnonzero(rows):
                columns = np.argmax(pairs[row]), np.argmax(outranked * pairs[row])
                swaps += [(int(self.passed[row]), int(self.chosen[column])) for column in columns]
        return list(dict.fromkeys(swaps))

    def is_helped_by(self, swap: Swap) -> bool:
        return _is_fall(self.rise(self.standings, swapped(self.duties, swap), swap))

    def rise(self, standings: Standings, duties: Ints, swap: Swap) -> Ints:
        """Only the pairs with one of the two, who have swapped on this day or another, are weighed again."""
        moved = np.zeros(len(duties), dtype=bool)
        moved[list(swap)] = True
        passed, chosen = standings.sides(duties)
        others = ~moved[self.passed]
        before = (self.rivals - self.pairs[:, :, moved[self.chosen]].sum(axis=2))[:, others]
        new = np.array(standings.pairs(duties, self.passed[others], chosen[moved[chosen]])).sum(axis=2)
        own = np.array(standings.pairs(duties, passed[moved[passed]], chosen)).any(axis=2)
        return np.count_nonzero(before + new, axis=1) + own.sum(axis=1) - self.counts


class Recount:
    """It holds while the roster stays as it is. An earlier preference outweighs any number of a later one."""

    def __init__(self, roster: Roster) -> None:
        self._roster = roster
        self._days: dict[int, DayCount] = {}

    def swaps(self, index: int, person: int | None = None) -> list[Swap]:
        return self._on(index).swaps(person)

    def helps_its_day(self, index: int, swap: Swap) -> bool:
        return self._on(index).is_helped_by(swap)

    def helps_all_days(self, index: int, swap: Swap) -> bool:
        roster = self._roster
        earliest = roster.day_numbers[index] - roster.facts.horizon
        counts = {other: self._on(other) for other, day in enumerate(roster.day_numbers) if day >= earliest}
        roster.set_day(index, self.swapped(index, swap))
        try:
            rises = [
                count.rise(
                    count.standings if other == index else Standings(roster, other), roster.duty[other], swap
                )
                for other, count in counts.items()
            ]
        finally:
            roster.set_day(index, counts[index].duties)
        return _is_fall(np.sum(rises, axis=0))

    def swapped(self, index: int, swap: Swap) -> Ints:
        return swapped(self._roster.duty[index], swap)

    def _on(self, index: int) -> DayCount:
        if index not in self._days:
            self._days[index] = DayCount(Standings(self._roster, index), self._roster.duty[index])
        return self._days[index]


def swapped(duties: Ints, swap: Swap) -> Ints:
    duties = duties.copy()
    duties[list(swap)] = duties[list(swap[::-1])]
    return duties


def _is_fall(rises: Ints) -> bool:
    return rises.tolist() < [0] * len(rises)
