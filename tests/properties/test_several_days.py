"""Over several days the solver may miss the best plan, but it keeps its promises."""

from hypothesis import given

from tests.properties.claims import assert_honest
from tests.support.builders import day_by_day, solve
from tests.support.exhaustive import best_plan
from tests.support.strategies import dice, problems, seeded


def assert_look_ahead_is_no_worse(document):
    best = best_plan(document)
    stepwise = assert_honest(document, solve(day_by_day(document)), best)
    ahead = assert_honest(document, solve(document), best)
    assert ahead.rank <= stepwise.rank
    assert ahead.unkept_pins == best.rank[0]


@seeded(40)
@given(problems(days=3))
def test_results_are_honest_and_look_ahead_is_never_worse(document):
    assert_look_ahead_is_no_worse(document)


@seeded(20)
@given(problems(days=3, previous=True))
def test_the_same_holds_with_a_previous_plan(document):
    assert_look_ahead_is_no_worse(document)


def shuffled(dice, value):
    if isinstance(value, dict):
        return {key: shuffled(dice, value[key]) for key in dice.sample(list(value), len(value))}
    if isinstance(value, list):
        return [shuffled(dice, item) for item in dice.sample(value, len(value))]
    return value


@seeded(20)
@given(problems(days=3) | problems(days=3, previous=True), dice())
def test_the_order_of_the_inputs_lists_makes_no_difference(document, dice):
    assert solve(shuffled(dice, document)) == solve(document)
