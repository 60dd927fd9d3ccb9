"""A day's best duties by min-cost assignment: the counting that clingo is bad at."""

from collections.abc import Sequence

import numpy as np

from shared.asp.roster import OFF
from shared.asp.tables import DayTable, Flags, Ints
from solver_worker.day.scipy_assignment import linear_sum_assignment
from solver_worker.programs.linear import Floats
from solver_worker.scoring import place_in_role

# A float holds whole numbers up to 2**53, and sums of many costs must stay below that.
LARGEST_COST = 2**40
# The ties need the rest of a float's digits.
LARGEST_COST_BESIDE_TIES = 2**18


class Matching:
    """The assignments that minimise some costs in their order, of which `best` picks one.

    `places` is how many people may have each duty. A cost is by person and duty, or by seat.
    Costs that do not fit one number are settled in stages, each keeping only the pairs that are best so far.
    """

    def __init__(self, table: DayTable, places: Ints, allowed: Flags, costs: Sequence[Ints]) -> None:
        self._everyone = len(allowed)
        self._people = np.flatnonzero(allowed.any(axis=1))
        # A double's pairs come first: they are filled first, so they have the seats that are worth most.
        offered = np.flatnonzero(places)
        offered = offered[np.argsort(table.duty_roles[offered, 1] < 0, kind="stable")]
        copies = np.minimum(places, allowed.sum(axis=0))[offered]
        self._offered, self._columns = offered, np.repeat(np.arange(len(offered)), copies)
        usable = allowed.take(self._people, axis=0).take(offered, axis=1)
        self._usable = usable.take(self._columns, axis=1)
        levels = [level for cost in costs if (level := self._level(table, cost, usable)) is not None]
        self._cost, levels = _packed(levels, self._usable.shape, LARGEST_COST)
        while levels or np.abs(self._cost).max(initial=0) > LARGEST_COST_BESIDE_TIES:
            self._cost, levels = _packed([self._settle(), *levels], self._usable.shape, LARGEST_COST)

    def best(self, ties: Floats) -> Ints:
        """Each person's duty. `ties`, from 0 to 1 by person and duty, settles equal costs."""
        ties = ties.take(self._people, axis=0).take(self._offered, axis=1) / (len(self._people) + 1)
        rows, columns = _assigned(self._cost + ties.take(self._columns, axis=1), self._usable)
        duties = np.full(self._everyone, OFF)
        duties[self._people[rows]] = self._offered[self._columns[columns]]
        return duties

    def _level(self, table: DayTable, cost: Ints, usable: Flags) -> tuple[Ints, int] | None:
        """A cost by person and column in its least steps, and more than two assignments can differ by."""
        if not cost.any():
            return None
        if cost.ndim == 1:
            roles = table.duty_roles[self._offered[self._columns]]
            column, half = np.nonzero(roles >= 0)
            order = np.argsort(roles[column, half], kind="stable")
            role = roles[column, half][order]
            seat = (np.cumsum(table.seats) - table.seats)[role] + place_in_role(np.bincount(role))
            by_column = np.bincount(column[order], cost[seat], len(roles)).astype(np.int64)
            # One assignment becomes another along paths, and each path trades one column for another.
            # So only the columns' order counts, and a higher aim need only outweigh one trade.
            values, rank = np.unique(np.append(by_column, 0), return_inverse=True)
            return ((rank[:-1] - rank[-1])[None, :], len(values)) if values[1:].size else None
        live = np.where(usable, cost.take(self._people, axis=0).take(self._offered, axis=1), 0)
        if not live.any():
            return None
        live //= np.gcd.reduce(live, axis=None)
        spread = live.max(axis=1, initial=0) - live.min(axis=1, initial=0)
        return live.take(self._columns, axis=1), 1 + int(spread.sum())

    def _settle(self) -> tuple[Ints, int]:
        """Keep the pairs of the assignments that are best so far. Returns the cost that leads to those.

        By duality those use only tight pairs, and leave out no person or column that has a price.
        """
        rows, columns = _assigned(self._cost, self._usable)
        cost = np.where(self._usable, self._cost, np.inf)
        of_row, of_column = np.zeros(len(cost)), np.zeros(cost.shape[1])
        while True:
            of_row[rows] = cost[rows, columns] - of_column[columns]
            lower = (cost - of_row[:, None]).min(axis=0, initial=0)
            if (lower == of_column).all():
                break
            of_column = lower
        self._usable = cost == of_row[:, None] + of_column
        return -((of_row < 0).astype(np.int64)[:, None] + (of_column < 0)), 0


def _assigned(cost: Floats, usable: Flags) -> tuple[Ints, Ints]:
    value = np.where(usable, np.minimum(cost, 0), 0)
    rows, columns = linear_sum_assignment(value)
    worthwhile = value[rows, columns] < 0
    return rows[worthwhile], columns[worthwhile]


def _packed(
    levels: list[tuple[Ints, int]], shape: tuple[int, ...], largest: int
) -> tuple[Floats, list[tuple[Ints, int]]]:
    """One cost for as many of the first levels as fit, and two at least. Also the levels left."""
    total, size, taken = np.zeros(shape), 0, 0
    for cost, spread in levels:
        size = size * spread + int(np.abs(cost).max(initial=0))
        if size > largest and taken > 1:
            break
        total, taken = total * spread + cost, taken + 1
    return total, levels[taken:]
