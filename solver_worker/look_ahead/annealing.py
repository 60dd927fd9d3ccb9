"""Improving one week as a whole, by all that a Score counts. The preferences are settled afterwards."""

from collections.abc import Callable

import numpy as np

from solver_worker.day.proposals import Day
from solver_worker.day.tie_breaks import unit
from solver_worker.look_ahead.bounds import NOTHING_LEFT, Bound
from solver_worker.look_ahead.diving import dive, may_save_seats_or_changes, may_share_better
from solver_worker.scoring import Scorer

LEVELLING_PASSES = 4
MOST_COOLINGS = 4
# The noise in each pass of a cooling, in mean lengths of a duty.
TEMPERATURES = np.linspace(0.55, 0.12, 9)
LEVELLING_WEIGHT = 0.2
# In minutes of overtime for each point.
PENALTY_WEIGHT = 0.1


def improve_week(
    scorer: Scorer, find_bound: Callable[[], Bound | None], should_stop: Callable[[], bool]
) -> Bound | None:
    """Work on a roster of up to seven days until it meets its bound or stops improving. Returns the bound."""
    week = _Week(scorer, should_stop)
    week.level()
    bound = NOTHING_LEFT if NOTHING_LEFT.is_met_by(scorer.score(with_penalty=False)) else find_bound()
    week.bound = bound or NOTHING_LEFT
    may_save = may_save_seats_or_changes(scorer, week.bound)
    if may_save or may_share_better(scorer):
        week.attempt(lambda: dive(scorer, should_stop, for_sharing_alone=not may_save))
    # A previous plan for every day leaves the hours no room to move.
    if len(scorer.previous) < len(scorer.roster.tables):
        for _ in range(MOST_COOLINGS):
            if week.is_done() or not week.attempt(week.cool):
                break
    return bound


class _Week:
    def __init__(self, scorer: Scorer, should_stop: Callable[[], bool]) -> None:
        self.scorer, self.roster, self.should_stop = scorer, scorer.roster, should_stop
        self.bound = NOTHING_LEFT
        self.random = np.random.default_rng(0)

    def is_done(self) -> bool:
        score = self.scorer.score(with_penalty=False)
        return (self.bound.is_met_by(score) and not score.changes) or self.should_stop()

    def attempt(self, step: Callable[[], bool]) -> bool:
        """Take a step that may make things worse, level, and keep the outcome only if it is better."""
        before, score = self.roster.duty.copy(), self.scorer.score()
        if step():
            self.level()
            if self.scorer.score() < score:
                return True
        self.roster.set_all(before)
        return False

    def level(self) -> None:
        """Plan each day anew given the others, evening the hours. No pass makes the Score worse."""
        for number in range(LEVELLING_PASSES):
            before = self.roster.duty.copy()
            for index in range(len(self.roster.tables)):
                if self.should_stop():
                    return
                day = Day(self.scorer, index)
                self.roster.set_day(index, day.match(day.levelling, thorough=number == 0))
            if self.is_done() or (self.roster.duty == before).all():
                return

    def cool(self) -> bool:
        """Anneal the overtime, with the penalty in the noise: shifts of unequal lengths pack in many ways."""
        for temperature in TEMPERATURES:
            for index, table in enumerate(self.roster.tables):
                if self.should_stop() or not table.tours:
                    continue
                day = Day(self.scorer, index)
                noise = self.random.random((self.roster.people, len(table.tours)))[:, table.duty_tour]
                blur = table.tour_minutes.mean() * (temperature * noise + LEVELLING_WEIGHT * day.levelling)
                cost = day.costs["overtime"] + PENALTY_WEIGHT * day.costs["penalty"]
                self.roster.set_day(index, day.reseat(unit(cost + blur)))
        return True
