"""A made-up car terminal of any size, for trying Quaycrew and for measuring it."""

from datetime import date

from shared.demo.agreement import with_agreement
from shared.demo.terminal import plain_terminal
from shared.documents import Document


def make_terminal(
    staff: int = 130,
    days: int = 30,
    load: float = 0.85,
    seed: int = 1,
    first: date = date(2027, 5, 3),
    agreement: bool = False,
) -> Document:
    """A problem document. `load` is the hours that the shifts ask for, over the staff's regular hours.

    With `agreement`, the same people and shifts come under real working-time rules.
    """
    terminal = plain_terminal(staff, days, load, seed, first)
    return with_agreement(terminal, seed, first, days) if agreement else terminal
