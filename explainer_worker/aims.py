"""What an edit does to a plan, in the order of the aims that make one plan better than another."""

from fractions import Fraction
from typing import NamedTuple

from explainer_worker.case import Case, Seat
from explainer_worker.repairs.edits import Edit, extra_overtime, rows_changed, seat_changes

# The aims that say where a shortage should fall.
SHARING_AIMS = ("minimum", "priority", "proportion")


class Effect(NamedTuple):
    """The rise in what each aim keeps low, so that the lesser of two effects is the better."""

    pins: int = 0
    open_seats: int = 0
    minimum: int = 0
    changes: int = 0
    # Open seats at each of the shifts' priorities, the highest first.
    priority: tuple[int, ...] = ()
    proportion: Fraction = Fraction()
    overtime: int = 0
    soft_rules: int = 0

    @property
    def deciding_aim(self) -> str | None:
        """The first aim that the edit touches."""
        return next((aim for aim, rise in zip(self._fields, self, strict=True) if _sign(rise)), None)

    @property
    def is_better(self) -> bool:
        return next(filter(None, map(_sign, self)), 0) < 0

    @property
    def undone(self) -> "Effect":
        return self._make(tuple(-n for n in rise) if isinstance(rise, tuple) else -rise for rise in self)


def effect_of(case: Case, edit: Edit) -> Effect:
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
    )


def on_seats(case: Case, changes: dict[Seat, int]) -> Effect:
    """The effect of so many people more, or fewer, in some roles."""
    minimum, proportion, by_priority = 0, Fraction(), dict.fromkeys(case.priorities, 0)
    for seat, change in changes.items():
        shift, seats, people = case.problem.shifts[seat[0]], case.seats(seat), len(case.team(seat))
        if change and seats:
            before, after, least = (
                max(0, seats - people),
                max(0, seats - people - change),
                shift.least(seat[1]),
            )
            minimum += max(0, least - people - change) - max(0, least - people)
            by_priority[shift.priority] += after - before
            proportion += Fraction(after**2 - before**2, seats)
    priority = tuple(by_priority.values())
    return Effect(open_seats=sum(priority), minimum=minimum, priority=priority, proportion=proportion)


def _sign(rise: int | Fraction | tuple[int, ...]) -> int:
    first = next(filter(None, rise), 0) if isinstance(rise, tuple) else rise
    return (first > 0) - (first < 0)
