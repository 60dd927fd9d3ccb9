"""Costs that are too large for one number must still be minimised in their order."""

from itertools import permutations

import numpy as np
import pytest

from shared.asp.facts import Facts
from shared.asp.roster import OFF, Roster
from shared.schemas.reading import read_problem
from solver_worker.day.matching import Matching
from tests.support.builders import problem, shift

PEOPLE, SEATS = 5, 4


@pytest.fixture(scope="module")
def table():
    shifts = [shift(str(number), "Mon 06-14") for number in range(SEATS)]
    return Roster(Facts(read_problem(problem(list("abcde"), shifts)))).tables[0]


@pytest.mark.parametrize("seed", range(20))
def test_it_finds_what_trying_every_assignment_finds(table, seed):
    random = np.random.default_rng(seed)
    allowed = random.random((PEOPLE, SEATS)) < 0.6
    by_duty = (random.choice([0, 0, 0, 1, 10**6 + 3], allowed.shape) for _ in range(4))
    costs = [np.full(allowed.shape, -1), next(by_duty), -random.integers(0, 3, SEATS), *by_duty]

    def figures(duties):
        pairs = [(person, duty) for person, duty in enumerate(duties) if duty != OFF]
        return [sum(cost[pair] if cost.ndim == 2 else cost[pair[1]] for pair in pairs) for cost in costs]

    every = {
        tuple(duty if duty < SEATS and allowed[person, duty] else OFF for person, duty in enumerate(order))
        for order in permutations(range(PEOPLE))
    }
    found = Matching(table, np.ones(SEATS, dtype=int), allowed, costs).best(random.random(allowed.shape))
    assert figures(found) == min(map(figures, every))
