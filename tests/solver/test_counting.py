"""What is counted outside clingo must agree with the rules in `encodings/`."""

from collections import Counter
from random import Random

import numpy as np
import pytest

from shared.asp.facts import Facts
from shared.asp.review import review
from shared.asp.roster import OFF, Roster
from shared.demo import make_terminal
from shared.schemas.reading import read_problem
from solver_worker.day.proposals import Day
from solver_worker.scoring import Scorer
from tests.support import terms
from tests.support.builders import problem, shift, worked
from tests.support.strategies import random_problem

TERMS = [
    [],
    [terms.working_time],
    [terms.wishes, terms.shares],
    [terms.working_time, terms.shares, terms.own_rules, terms.policy_changes],
]
DOCUMENTS = [
    make_terminal(staff=40, days=8),
    *(random_problem(Random(seed), 4, having=TERMS[seed % len(TERMS)]) for seed in range(40)),
]


def random_days(document):
    """Each day of a careless plan that the tables allow."""
    roster = Roster(Facts(read_problem(document)))
    scorer, random = Scorer(roster), np.random.default_rng(0)
    for index in random.permutation(len(roster.tables)):
        day = Day(scorer, index)
        roster.set_day(index, day.match(random.random(day.allowed.shape), aims=["open_seats"]))
    return [Day(scorer, index) for index in range(len(roster.tables))]


def assert_counted_as_judged(document):
    for day in random_days(document):
        roster, table = day.roster, day.table
        pairs = [(person, duty) for person in roster.facts.people.keys for duty in table.duties]
        found = review(roster.facts, [table.day], roster.plan_near(day.index), asked=pairs, preferences=True)
        assert day.allowed.ravel().tolist() == [not found.barred[pair] for pair in pairs]
        for pair, able, penalty in zip(pairs, day.allowed.ravel(), day.costs["penalty"].ravel(), strict=True):
            assert not able or found.standings[pair].penalty == penalty
        counted = dict(zip(day.standings.names, day.passed_over(roster.duty[day.index]), strict=True))
        assert Counter(counted) == Counter(row.rule for row in found.passed_over)


@pytest.mark.parametrize("document", DOCUMENTS)
def test_the_tables_allow_charge_and_prefer_exactly_as_the_rules_do(document):
    assert_counted_as_judged(document)


def test_tables_that_are_remembered_follow_who_worked():
    def able(tired):
        document = problem(["ada", "bea"], [shift("s", "Tue 06-14")], history=worked(tired, "Mon 14-22"))
        [table] = Roster(Facts(read_problem(document))).tables
        return table.shapes, table.able.ravel().tolist()

    (first, without_ada), (second, without_bea) = able("ada"), able("bea")
    assert first is second
    assert (without_ada, without_bea) == ([False, True], [True, False])


def test_the_careless_plans_give_every_preference_something_to_find():
    days = random_days(DOCUMENTS[0])
    assert all((day.roster.duty[day.index] != OFF).any() for day in days)
    assert np.sum([day.passed_over(day.roster.duty[day.index]) for day in days], axis=0).all()
