"""What is placed before any day is planned: the pins, and what still holds of the previous plan."""

from collections.abc import Callable

import numpy as np

from solver_worker.aims import Aims
from solver_worker.day import Day
from solver_worker.relaxation import Relaxation, empty_days
from solver_worker.ties import Ties

NODES = 200


def place_pins(aims: Aims, ties: Ties, should_stop: Callable[[], bool]) -> None:
    """Keep as many pins as the rules allow, so that no earlier day takes a pinned person's rest or hours."""
    roster, indexes = aims.roster, sorted(aims.pins)
    possible = sum(aims.most_kept(index, aims.pins_kept(index)) for index in indexes)
    for index in indexes:
        _place(Day(aims, ties, index), with_previous=False)
    lost = aims.score().pins
    if len(indexes) < 2 or lost == sum(map(len, aims.pins.values())) - possible:
        return
    # Pins of different days are in conflict, and the earliest are not always the ones to keep.
    first_come = roster.duty.copy()
    allowed = {
        index: able & (aims.pins_kept(index) > 0) for index, able in empty_days(roster, indexes).items()
    }
    model = Relaxation(aims, allowed, should_stop)
    model.program.make_whole(model.takes, NODES)
    values, _ = model.program.minimise(model.objectives[0], start=model.values_of(first_come))
    if values is not None:
        model.apply(values, indexes)
    if aims.score().pins >= lost:
        roster.set_all(first_come)


def place_previous(aims: Aims, ties: Ties) -> None:
    for index in sorted(aims.previous):
        _place(Day(aims, ties, index), with_previous=True)


def _place(day: Day, with_previous: bool) -> None:
    pins, _, previous, _ = day.costs
    costs = [pins, previous] if with_previous else [pins]
    day.restrict(np.sum(costs, axis=0) < 0)
    minutes = np.broadcast_to(day.table.tour_minutes[day.table.duty_tour], pins.shape)
    # The shortest duty that will do leaves the most room for other days.
    day.roster.set_day(day.index, day.match(minutes / (minutes.max(initial=0) + 1), costs=costs))
