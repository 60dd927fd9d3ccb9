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
from solver_worker.aims import Aims
from solver_worker.day import Day
from solver_worker.ties import Ties
from tests.support.strategies import random_problem


def random_days(document):
    """Each day of a legal but careless plan."""
    roster = Roster(Facts(read_problem(document)))
    aims, ties, random = Aims(roster), Ties(roster), np.random.default_rng(0)
    for index in random.permutation(len(roster.tables)):
        day = Day(aims, ties, index)
        roster.set_day(index, day.match(random.random(day.allowed.shape), costs=day.costs[1:2]))
    return [Day(aims, ties, index) for index in range(len(roster.tables))]


DOCUMENTS = [make_terminal(staff=40, days=8), *(random_problem(Random(seed), 4) for seed in range(15))]


@pytest.mark.parametrize("document", DOCUMENTS)
def test_the_tables_allow_exactly_what_the_rules_allow(document):
    for day in random_days(document):
        facts, table = day.roster.facts, day.table
        pairs = [(person, duty) for person in facts.people.keys for duty in table.duties]
        barred = review(facts, [table.day], day.roster.plan(), asked=pairs).barred
        assert day.allowed.ravel().tolist() == [not barred[pair] for pair in pairs]


@pytest.mark.parametrize("document", DOCUMENTS)
def test_the_forecast_counts_what_clingo_finds(document):
    for day in random_days(document):
        found = review(day.roster.facts, [day.table.day], day.roster.plan_near(day.index), preferences=True)
        expected = day.forecast(day.roster.duty[day.index])
        assert Counter(expected._asdict()) == Counter(row.rule for row in found.passed_over)


def test_the_careless_plans_give_every_preference_something_to_find():
    days = random_days(DOCUMENTS[0])
    assert all((day.roster.duty[day.index] != OFF).any() for day in days)
    assert np.sum([day.forecast(day.roster.duty[day.index]) for day in days], axis=0).all()
