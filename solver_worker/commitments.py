"""What is placed before any day is planned: the pins, and what still holds of the previous plan."""

from collections.abc import Callable

import numpy as np

from solver_worker.day.proposals import Day
from solver_worker.programs.relaxation import Relaxation, empty_days
from solver_worker.scoring import Scorer

NODES = 200


def place_pins(scorer: Scorer, should_stop: Callable[[], bool]) -> None:
    """Keep as many pins as the rules allow, so that no earlier day takes a pinned person's rest or hours."""
    roster, indexes = scorer.roster, sorted(scorer.pins)
    possible = sum(scorer.most_kept(index, scorer.pins_kept(index)) for index in indexes)
    for index in indexes:
        _place(Day(scorer, index), ["pins"])
    lost = scorer.score(indexes, with_penalty=False).pins
    if len(indexes) < 2 or lost == sum(map(len, scorer.pins.values())) - possible:
        return
    # Pins of different days are in conflict, and the earliest are not always the ones to keep.
    first_come = roster.duty.copy()
    allowed = {
        index: able & (scorer.pins_kept(index) > 0) for index, able in empty_days(roster, indexes).items()
    }
    model = Relaxation(scorer, allowed, should_stop)
    model.program.make_whole(model.takes, NODES)
    values, _ = model.best_plan(model.objectives["pins"], model.values_of(first_come))
    model.apply(values, indexes)
    if scorer.score(indexes, with_penalty=False).pins >= lost:
        roster.set_all(first_come)


def place_previous(scorer: Scorer) -> None:
    for index in sorted(scorer.previous):
        _place(Day(scorer, index), ["pins", "changes"])


def _place(day: Day, aims: list[str]) -> None:
    day.allowed &= np.sum([day.costs[aim] for aim in aims], axis=0) < 0
    minutes = np.broadcast_to(day.table.tour_minutes[day.table.duty_tour], day.allowed.shape)
    # The shortest duty that will do leaves the most room for other days.
    day.roster.set_day(day.index, day.match(minutes / (minutes.max(initial=0) + 1), aims=aims))
