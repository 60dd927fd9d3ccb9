"""A quick forecast of clingo's findings, to rank a day's proposals. It decides nothing about a plan."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shared.asp.roster import OFF
from shared.asp.tables import Flags, Ints
from solver_worker.ties import Standings, Ties


class Forecast(NamedTuple):
    """People likely to be passed over."""

    overtime: int
    turnover: int
    fairness: int
    crucial: int

    @property
    def weight(self) -> tuple[int, int]:
        """As uses/search.lp weighs them."""
        return self.overtime + self.turnover, 3 * self.fairness + 2 * self.crucial


def forecast(
    ties: Ties, index: int, duties: Ints, able: Flags, overtime: Ints, standings: Standings, pinned: list[int]
) -> Forecast:
    free = np.ones(len(duties), dtype=bool)
    free[pinned] = False
    heavy = ties.is_heavy(index)[duties]
    chosen, passed = np.flatnonzero(free & (duties != OFF)), np.flatnonzero(free & ~heavy)
    if not len(chosen):
        return Forecast(0, 0, 0, 0)
    # Rows are the people who may be passed over, columns the people chosen.
    theirs, own = duties[chosen], duties[passed]
    is_off = (own == OFF)[:, None]
    could = _block(able, passed, theirs) & (is_off | heavy[chosen] & _block(able, chosen, own).T)
    added = _block(overtime, passed, theirs) - overtime[chosen, theirs]
    added += np.where(is_off, 0, _block(overtime, chosen, own).T - overtime[passed, own][:, None])
    later = standings.turn[chosen, theirs] - _block(standings.turn, passed, theirs)
    level = could & (added == 0)
    tied = level & is_off & (later == 0)
    ahead = standings.so_far[chosen] - standings.so_far[passed][:, None]
    gap = ties.roster.problem.policy.fair_gap_minutes
    findings = (
        could & is_off & (added < 0),
        level & (later > 0),
        tied & (ahead > gap),
        tied & (np.abs(ahead) <= gap) & (ties.crucial[passed][:, None] < ties.crucial[chosen]),
    )
    return Forecast(*(int(pairs.any(axis=1).sum()) for pairs in findings))


def _block(table: NDArray[Any], rows: Ints, columns: Ints) -> NDArray[Any]:
    """Several times as fast as indexing with `np.ix_`."""
    return table.take(rows, axis=0).take(columns, axis=1)
