"""Improving one week as a whole. It looks at seats, changes and hours; the preferences are settled later."""

from collections.abc import Callable

import numpy as np

from solver_worker.aims import Aims, Score
from solver_worker.bounds import NOTHING_LEFT, Bound
from solver_worker.day import Day
from solver_worker.relaxation import Relaxation, TooManyVariablesError, empty_days
from solver_worker.ties import Ties

FIRST_PASSES, MOST_PASSES, IDLE_PASSES = 4, 40, 6
NOISE = 0.05
MOST_VARIABLES_TO_DIVE = 25_000
# What a dive takes each field of a Score to be worth, in minutes of overtime.
WORTH = Score(pins=3_000_000, open_seats=60_000, changes=3_000, overtime=1)


def improve_week(
    aims: Aims, ties: Ties, find_bound: Callable[[], Bound | None], should_stop: Callable[[], bool]
) -> Bound | None:
    """Work on a roster of at most a week until it meets its bound or stops improving. Returns the bound."""
    rng = np.random.default_rng(0)
    _level(aims, ties, rng, FIRST_PASSES, NOTHING_LEFT, should_stop)
    bound = NOTHING_LEFT if NOTHING_LEFT.is_met_by(aims.score()) else find_bound()
    if _is_worth_a_dive(aims, bound):
        before, score = aims.roster.duty.copy(), aims.score()
        if _dive(aims, should_stop):
            _level(aims, ties, rng, FIRST_PASSES, bound or NOTHING_LEFT, should_stop)
        if aims.score() >= score:
            aims.roster.set_all(before)
    _level(aims, ties, rng, MOST_PASSES, bound or NOTHING_LEFT, should_stop)
    return bound


def _level(
    aims: Aims,
    ties: Ties,
    rng: np.random.Generator,
    passes: int,
    bound: Bound,
    should_stop: Callable[[], bool],
) -> None:
    """Plan each day anew given the others. No pass is worse, and the noise lets equal plans take turns."""
    best, idle = aims.score(), 0
    for number in range(passes):
        if idle == IDLE_PASSES or (bound.is_met_by(best) and not best.changes):
            return
        for index in range(len(aims.roster.tables)):
            if should_stop():
                return
            day, levelling = Day(aims, ties, index), ties.levelling(index)
            noisy = (levelling + NOISE * rng.random(levelling.shape)) / (1 + NOISE)
            aims.roster.set_day(index, day.match(noisy, thorough=number % 4 == 0))
        score = aims.score()
        best, idle = score, (idle + 1 if score == best else 0)


def _is_worth_a_dive(aims: Aims, bound: Bound | None) -> bool:
    """A plan that was handed out is not torn up for seats that it had open itself."""
    score, roster = aims.score(), aims.roster
    if len(roster.tables) < 2:
        return False
    handed_out = sum(map(len, aims.previous.values()))
    open_before = sum(int(table.seats.sum()) for table in roster.tables) - handed_out
    is_replan = len(aims.previous) == sum(bool(table.roles) for table in roster.tables)
    if score.open_seats > max(bound.open_seats if bound else 0, open_before if is_replan else 0):
        return True
    keepable = (aims.previous_kept(index) * roster.tables[index].able for index in aims.previous)
    return score.changes > handed_out - sum(int(kept.max(axis=1, initial=0).sum()) for kept in keepable)


def _dive(aims: Aims, should_stop: Callable[[], bool]) -> bool:
    """Fix one day after another as the linear program of the days still to come would have it.

    This can leave a long shift open to fill two short ones later, which no single day would choose.
    Returns whether it got through; if not, it leaves days empty.
    """
    indexes = list(range(len(aims.roster.tables)))
    while indexes:
        # A previous plan tells everyone apart, so its program is not merged, and is rounded all at once.
        fixing = indexes if aims.previous else indexes[:1]
        allowed = empty_days(aims.roster, indexes)
        try:
            model = Relaxation(aims, allowed, should_stop, not aims.previous, MOST_VARIABLES_TO_DIVE)
        except TooManyVariablesError:
            return False
        objective = np.array(WORTH) @ np.array(model.objectives) / 60
        values = model.program.dive(objective, np.concatenate([model.on[index] for index in fixing]))
        if values is None:
            return False
        model.apply(values, fixing)
        indexes = indexes[len(fixing) :]
    return True
