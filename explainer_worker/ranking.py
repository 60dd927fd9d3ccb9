"""People in the order in which the preferences would give them a duty."""

from collections.abc import Iterator, Mapping
from datetime import date
from heapq import heappop, heappush
from itertools import groupby

from shared.asp.review import Standing


def ranked(standings: Mapping[str, Standing], fair_gap: int) -> list[str]:
    """Overtime, then turnover, then fairness, then crucial roles."""

    def tier(person: str) -> tuple[int, date]:
        return standings[person].overtime_minutes, standings[person].last_turn or date.min

    people = sorted(standings, key=lambda person: (tier(person), standings[person].scaled_minutes, person))
    return [
        person
        for _, equals in groupby(people, tier)
        for person in _by_fairness(list(equals), standings, fair_gap)
    ]


def _by_fairness(people: list[str], standings: Mapping[str, Standing], gap: int) -> Iterator[str]:
    """Crucial skills decide only within the fair gap of whoever is left with the fewest hours."""
    within_gap: list[tuple[int, int]] = []
    placed = [False] * len(people)
    least = admitted = 0
    for _ in people:
        while placed[least]:
            least += 1
        ceiling = standings[people[least]].scaled_minutes + gap
        while admitted < len(people) and standings[people[admitted]].scaled_minutes <= ceiling:
            heappush(within_gap, (standings[people[admitted]].crucial_skills, admitted))
            admitted += 1
        _, index = heappop(within_gap)
        placed[index] = True
        yield people[index]
