"""What an edit does to a plan, in the order of the aims that make one plan better than another."""

from typing import NamedTuple

from explainer_worker.asking.openings import Openings
from explainer_worker.case import Case, Seat
from explainer_worker.repairs.edits import Edit, extra_overtime, rows_changed, seat_changes

# The aims that say where a shortage should fall.
SHARING_AIMS = ("pool", "minimum", "priority", "proportion")


class Effect(NamedTuple):
    """The rise in what each aim keeps low, so that the lesser of two effects is the better."""

    pins: int = 0
    open_seats: int = 0
    pool: int = 0
    minimum: int = 0
    changes: int = 0
    priority: int = 0
    proportion: int = 0
    overtime: int = 0
    soft_rules: int = 0

    @property
    def deciding_aim(self) -> str | None:
        """The first aim that the edit touches."""
        return next((aim for aim, rise in zip(self._fields, self, strict=True) if rise), None)

    @property
    def is_better(self) -> bool:
        return self < Effect()

    @property
    def undone(self) -> "Effect":
        return Effect(*(-rise for rise in self))


def effect_of(openings: Openings, edit: Edit, team_penalty: int = 0) -> Effect:
    """`team_penalty` is what a trial has found. Each move's own penalty is counted as if it came alone."""
    case = openings.case
    removed, added = rows_changed(case, edit)
    pins = sum(
        pin.is_kept_by(case.duty(person, day)) - pin.is_kept_by(duty)
        for person, day, duty in edit
        for pin in case.pins(person, day)
    )
    return on_seats(case, seat_changes(case, edit))._replace(
        pins=pins,
        changes=len(case.previous.intersection(removed)) - len(case.previous.intersection(added)),
        overtime=extra_overtime(case, edit),
        soft_rules=team_penalty + sum(openings.added_penalty(*move) for move in edit),
    )


def on_seats(case: Case, changes: dict[Seat, int]) -> Effect:
    """The effect of so many people more, or fewer, in some roles."""
    rises = [0] * 5
    for seat, change in changes.items():
        shift, people = case.problem.shifts[seat[0]], len(case.team(seat))
        for sign, count in ((1, people + change), (-1, people)) if change else ():
            costs = max(0, case.seats(seat) - count), *case.shortage.shortfall(shift, seat[1], count)
            rises = [rise + sign * cost for rise, cost in zip(rises, costs, strict=True)]
    open_seats, pool, minimum, priority, proportion = rises
    return Effect(open_seats=open_seats, pool=pool, minimum=minimum, priority=priority, proportion=proportion)
