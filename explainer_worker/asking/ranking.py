"""People in the order in which the aims, and then the preferences, would give them a duty."""

from collections.abc import Iterator, Mapping, Sequence
from heapq import heappop, heappush
from itertools import groupby

# The overtime, the penalty, and a measure for each preference. Whoever has less goes first.
Figures = Sequence[int]


def ranked(figures: Mapping[str, Figures], margins: Sequence[int]) -> list[str]:
    """`margins` are the preferences': a difference that small leaves the choice to the later ones."""
    if len(figures) == 1:
        return list(figures)
    margins = [0, 0, *margins]
    loose = next((place for place, margin in enumerate(margins) if margin), None)
    people = sorted(figures, key=lambda person: (figures[person], person))
    if loose is None:
        return people
    return [
        person
        for _, equals in groupby(people, lambda person: figures[person][:loose])
        for person in _within_margin({key: figures[key][loose:] for key in equals}, margins[loose])
    ]


def _within_margin(figures: Mapping[str, Figures], margin: int) -> Iterator[str]:
    """The later figures decide only within the margin of whoever is left with the least of the first."""
    people = list(figures)
    near: list[tuple[Figures, int]] = []
    placed = [False] * len(people)
    least = admitted = 0
    for _ in people:
        while placed[least]:
            least += 1
        ceiling = figures[people[least]][0] + margin
        while admitted < len(people) and figures[people[admitted]][0] <= ceiling:
            heappush(near, (figures[people[admitted]][1:], admitted))
            admitted += 1
        _, index = heappop(near)
        placed[index] = True
        yield people[index]
