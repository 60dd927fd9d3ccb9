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


def queue(measures: Sequence[Measure], last: Floats, leaning: float, repeats: Ints | None = None) -> Floats:
    """The preferences in their order, and then `last`.

    Within its margin a preference leaves the choice to the next, which may so set people back by up to that
    margin and never more. No single order suits every pair then: `leaning`, from 0 to 1, says whether the
    next one's first step takes the whole margin, or its last. `repeats` count right after the turns.
    """
    cost, next_rank = last, np.zeros((1, 1), dtype=np.int64)
    for _, margin, values, by_turns in reversed(measures):
        if by_turns and repeats is not None:
            cost = unit(4 * repeats + cost)
        setback = np.rint(margin * _share_of_margin(next_rank, leaning)).astype(np.int64)
        # A swap changes two people's costs, so a step of four outweighs all that ranks below it.
        cost = unit(4 * _ranks(values + setback) + cost)
        next_rank = _ranks(values)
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
    return np.searchsorted(np.unique(values), values)


def _share_of_margin(rank: Ints, leaning: float) -> Floats:
    top = int(rank.max(initial=0))
    if top < 2:
        return rank.astype(float)
    evenly = rank / top
    extreme = rank > 0 if leaning < 0.5 else rank > 1
    return evenly + abs(1 - 2 * leaning) * (extreme - evenly)
