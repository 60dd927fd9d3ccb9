"""Costs from 0 to 1 by person and duty, which choose among a day's equally good assignments.

They only propose: the preferences themselves are in `encodings/preferences/`.
"""

from collections.abc import Sequence

import numpy as np

from shared.asp.roster import Roster
from shared.asp.standings import Measure
from shared.asp.tables import Flags, Ints
from solver_worker.programs.linear import Floats

HEAVY_REPEAT = 0.2
# A week of fewer minutes than this is evened out as one of so many.
SHORTEST_WEEK = 60


class Queue:
    """The preferences in their order, and then `last`."""

    def __init__(self, measures: Sequence[Measure], last: Floats) -> None:
        self._measures, self._last = [(measure, _ranks(measure.values)) for measure in measures], last

    def costs(self, setback_from: int, repeats: Ints | None = None) -> Floats:
        """`repeats` count right after the turns.

        Within its margin a preference leaves the choice to the next, which may so set people back by up to
        that margin and never more. No single order suits every pair then, so there is a choice of
        how many steps behind in the next preference someone must be for that.
        """
        cost, next_rank = self._last, np.zeros((1, 1), dtype=np.int64)
        for (_, margin, values, by_turns), rank in reversed(self._measures):
            if by_turns and repeats is not None:
                cost = unit(4 * repeats + cost)
            setback = margin * (next_rank >= setback_from)
            # A swap changes two people's costs, so a step of four outweighs all that ranks below it.
            cost, next_rank = unit(4 * (_ranks(values + setback) if margin else rank) + cost), rank
        return cost


def levelling(roster: Roster, index: int) -> Floats:
    """Keeps heavy days apart, and evens the week's hours, later days included."""
    table, due = roster.tables[index], roster.due(index)
    left, minutes = due - roster.week_minutes(index), table.tour_minutes[table.duty_tour]
    # Someone with a very short week must not squeeze everyone else's figures together.
    scale = np.maximum(due, max(SHORTEST_WEEK, due.max(initial=0) // 4))
    squares = unit((minutes - 2 * left[:, None]) * minutes / scale[:, None])
    return unit(squares + HEAVY_REPEAT * heavy_repeats(roster, index))


def heavy_repeats(roster: Roster, index: int) -> Ints:
    """By person and duty: how many it would make."""
    days, heavy = roster.day_numbers, _heavy(roster)
    count = np.zeros(roster.people, dtype=np.int64)
    for other in (index - 1, index + 1):
        if 0 <= other < len(days) and abs(days[other] - days[index]) == 1:
            count += heavy[roster.skills[other]].any(axis=1)
    return np.outer(count, heavy[roster.tables[index].duty_skills[:-1]].any(axis=1))


def unit(cost: Floats) -> Floats:
    """Scaled to run from 0 to 1."""
    if not cost.size:
        return cost
    low = cost.min()
    return (cost - low) / ((cost.max() - low) or 1.0)


def _heavy(roster: Roster) -> Flags:
    return np.array([*(skill.heavy for skill in roster.problem.skills.values()), False])


def _ranks(values: Ints) -> Ints:
    # Asked for the values alone, `unique` loads `numpy.ma`, which takes as long as planning a day.
    distinct, _ = np.unique(values, return_counts=True)
    return np.searchsorted(distinct, values)
