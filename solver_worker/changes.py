"""How a plan differs from the one handed out before."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import zip_longest

from shared.documents import Document
from shared.domain.problem import Assignment, Problem


def changes(problem: Problem, plan: Iterable[Assignment]) -> list[Document]:
    """An entry for each seat whose person differs, in the order of time."""
    before, after = set(problem.previous), set(plan)
    seats: defaultdict[tuple[str, str], tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
    for row in sorted(
        before ^ after, key=lambda row: (problem.shifts[row.shift].span, row.shift, row.skill, row)
    ):
        seats[row.shift, row.skill][row in after].append(row.employee)
    return [
        {"shift": shift, "skill": skill, "removed": removed, "added": added}
        for (shift, skill), sides in seats.items()
        for removed, added in zip_longest(*sides)
    ]
