"""What each seat is worth when there are not people for all. A role's first seats are worth the most."""

from collections.abc import Iterable
from typing import NamedTuple

from shared.domain.problem import Problem, Shift

# Every need up to 16 divides it, so that equal shares come out equal.
PROPORTION_SCALE = 720_720
HIGHEST_URGENCY = 1_000_000


class Shortfall(NamedTuple):
    """What open seats cost, aim by aim. Lower is better, and an earlier field counts for more."""

    beyond_pool: int
    below_minimum: int
    urgency: int
    disproportion: int


class Shortage:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._urgency = _urgencies(shift.priority for shift in problem.shifts.values())
        self._has_pool = any(policy.pool for policy in problem.policies) or any(
            shift.pool for shift in problem.shifts.values()
        )

    def shortfall(self, shift: Shift, skill: str, people: int) -> Shortfall:
        """Of one role with so many people in it. A plan's is the sum over its roles."""
        need = shift.needs.get(skill, 0)
        missing = max(0, need - people)
        return Shortfall(
            beyond_pool=max(0, missing - self._problem.from_pool(shift, skill)) if self._has_pool else 0,
            below_minimum=max(0, shift.least(skill) - people),
            urgency=missing * self._urgency[shift.priority],
            disproportion=missing and missing**2 * PROPORTION_SCALE // need,
        )


def _urgencies(priorities: Iterable[int]) -> dict[int, int]:
    """A seat of one priority outweighs as many of the next lower as whole numbers leave room for."""
    ranked = sorted(set(priorities))
    step = min(1_000, int(HIGHEST_URGENCY ** (1 / max(1, len(ranked) - 2))))
    return {priority: rank and max(rank, step ** (rank - 1)) for rank, priority in enumerate(ranked)}
