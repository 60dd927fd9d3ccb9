"""Improving one week as a whole, in seats, changes and hours. The preferences are settled afterwards."""

from collections.abc import Callable

import numpy as np

from solver_worker.aims import Aims
from solver_worker.bounds import NOTHING_LEFT, Bound
from solver_worker.day import Day
from solver_worker.dive import dive, may_save_seats_or_changes
from solver_worker.ties import Ties, unit

LEVELLING_PASSES = 4
MOST_COOLINGS = 4
# The noise in each pass of a cooling, in mean lengths of a duty.
TEMPERATURES = np.linspace(0.55, 0.12, 9)
LEVELLING_WEIGHT = 0.2


def improve_week(
    aims: Aims, ties: Ties, find_bound: Callable[[], Bound | None], should_stop: Callable[[], bool]
) -> Bound | None:
    """Work on a roster of up to seven days until it meets its bound or stops improving. Returns the bound."""
    week = _Week(aims, ties, should_stop)
    week.level()
    bound = NOTHING_LEFT if NOTHING_LEFT.is_met_by(aims.score()) else find_bound()
    week.bound = bound or NOTHING_LEFT
    if may_save_seats_or_changes(aims, week.bound):
        week.attempt(lambda: dive(aims, should_stop))
    # A previous plan for every day leaves the hours no room to move.
    if len(aims.previous) < len(aims.roster.tables):
        for _ in range(MOST_COOLINGS):
            if week.is_done() or not week.attempt(week.cool):
                break
    return bound


class _Week:
    def __init__(self, aims: Aims, ties: Ties, should_stop: Callable[[], bool]) -> None:
        self.aims, self.ties, self.should_stop = aims, ties, should_stop
        self.roster = aims.roster
        self.bound = NOTHING_LEFT
        self.random = np.random.default_rng(0)

    def is_done(self) -> bool:
        score = self.aims.score()
        return (self.bound.is_met_by(score) and not score.changes) or self.should_stop()

    def attempt(self, step: Callable[[], bool]) -> bool:
        """Take a step that may make things worse, level, and keep the outcome only if it is better."""
        before, score = self.roster.duty.copy(), self.aims.score()
        if step():
            self.level()
        if self.aims.score() < score:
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
                day = Day(self.aims, self.ties, index)
                self.roster.set_day(index, day.match(self.ties.levelling(index), thorough=number == 0))
            if self.is_done() or (self.roster.duty == before).all():
                return

    def cool(self) -> bool:
        """Anneal the overtime alone: shifts of unequal lengths pack into a week in many ways."""
        for temperature in TEMPERATURES:
            for index, table in enumerate(self.roster.tables):
                if self.should_stop() or not table.tours:
                    continue
                day = Day(self.aims, self.ties, index)
                *kept, overtime = day.costs
                noise = self.random.random((len(overtime), len(table.tours)))[:, table.duty_tour]
                blur = temperature * noise + LEVELLING_WEIGHT * self.ties.levelling(index)
                blurred = unit(overtime + table.tour_minutes.mean() * blur)
                self.roster.set_day(index, day.match(blurred, thorough=False, costs=kept))
        return True
