"""On a single small day the solver must do as well as trying every plan."""

from hypothesis import given

from tests.properties.claims import assert_honest
from tests.support.builders import solve
from tests.support.exhaustive import best_plan
from tests.support.strategies import problems, seeded


@seeded(200)
@given(problems(days=1))
def test_a_day_is_the_best_there_is_and_proven_so(document):
    result, best = solve(document), best_plan(document)
    score = assert_honest(document, result, best)
    assert (score.rank, score.preferences) == (best.rank, best.preferences), best.rows
    # With a pin unkept, the solver claims no more than what holds whichever pins are given up.
    if not score.unkept_pins:
        assert result["proven"] == ((score.open_seats, score.overtime_hours) == best.floor)


@seeded(80)
@given(problems(days=1, previous=True))
def test_a_replanned_day_is_the_best_there_is(document):
    result, best = solve(document), best_plan(document)
    score = assert_honest(document, result, best)
    assert (score.rank, score.preferences) == (best.rank, best.preferences), best.rows
