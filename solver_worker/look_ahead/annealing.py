"""Improving one week as a whole, by all that a Score counts. The preferences are settled afterwards."""

from collections.abc import Callable

import numpy as np

from solver_worker.day.proposals import Day
from solver_worker.day.tie_breaks import unit
from solver_worker.look_ahead.bounds import NOTHING_LEFT, Bound
from solver_worker.look_ahead.diving import dive, may_save_seats_or_changes
from solver_worker.look_ahead.sharing import Outlook, may_share_better
from solver_worker.scoring import Scorer

LEVELLING_PASSES = 4
MOST_COOLINGS, FEW_PEOPLE = 4, 60
# The noise in each pass of a cooling, in mean lengths of a duty.
TEMPERATURES = np.linspace(0.45, 0.08, 11)
LEVELLING_WEIGHT = 0.2
# In minutes of overtime for each point.
PENALTY_WEIGHT = 1.5


def improve_week(
    scorer: Scorer, find_bound: Callable[[], Bound | None], should_stop: Callable[[], bool]
) -> Bound | None:
    """Work on a roster of up to seven days until it meets its bound or stops improving. Returns the bound."""
    week = _Week(scorer, should_stop)
    week.level()
    score = scorer.score(with_penalty=False)
    # With every seat filled, one cooling often leaves nothing to bound. The penalty always gets one.
    has_cooled = not (score.open_seats or score.changes) and (score.overtime or scorer.roster.has_soft_rules)
    can_gain = week.anneal() if has_cooled else True
    bound = NOTHING_LEFT if NOTHING_LEFT.is_met_by(scorer.score(with_penalty=False)) else find_bound()
    week.bound = bound or NOTHING_LEFT
    week.save_seats()
    if scorer.roster.has_soft_rules and not has_cooled:
        has_cooled, can_gain = True, week.anneal()
    # A further cooling seldom betters the first, except where few people or few hours are left to pack.
    is_nearly_done = scorer.roster.people <= FEW_PEOPLE or not (score.open_seats or week.bound.overtime)
    for _ in range((MOST_COOLINGS if is_nearly_done else 1) - bool(has_cooled)):
        can_gain = can_gain and not week.is_done() and week.anneal()
    return bound


class _Week:
    def __init__(self, scorer: Scorer, should_stop: Callable[[], bool]) -> None:
        self.scorer, self.roster, self.should_stop = scorer, scorer.roster, should_stop
        self.bound = NOTHING_LEFT
        self.random = np.random.default_rng(0)

    def is_done(self) -> bool:
        score = self.scorer.score(with_penalty=False)
        return (self.bound.is_met_by(score) and not score.changes) or self.should_stop()

    def save_seats(self) -> None:
        """Follow the linear program where it promises more than any one day could gain."""
        scorer, score = self.scorer, self.scorer.score(with_penalty=False)
        may_save = may_save_seats_or_changes(scorer, self.bound)
        if len(self.roster.tables) < 2:
            return
        # Only a dive keeps to a plan that was handed out. It is not torn up for a better proportion.
        is_worth_a_dive = bool(scorer.previous) and (may_save or score.below_minimum > 0)
        if not scorer.previous and (may_save or may_share_better(score)):
            outlook = Outlook(scorer, self.should_stop)
            if outlook.promises_anything(score):
                self.attempt(outlook.follow)
            is_worth_a_dive = outlook.promises_seats(scorer.score(with_penalty=False))
        if is_worth_a_dive:
            self.attempt(lambda: dive(scorer, self.should_stop))

    def anneal(self) -> bool:
        """Returns whether that gained anything ahead of the penalty."""
        # A previous plan for every day leaves the hours no room to move.
        if len(self.scorer.previous) == len(self.roster.tables):
            return False
        before = self.scorer.score(with_penalty=False)
        return self.attempt(self.cool) and self.scorer.score(with_penalty=False) < before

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
            before = self.scorer.score(with_penalty=False)
            for index in range(len(self.roster.tables)):
                if self.should_stop():
                    return
                day = Day(self.scorer, index)
                self.roster.set_day(index, day.match(day.levelling, thorough=number == 0))
            if self.is_done() or (number and self.scorer.score(with_penalty=False) == before):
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
