"""The promises of the plain rules, kept under shortages, working time, wishes and a terminal's own rules."""

import pytest
from hypothesis import given

from benchmarks.checker import Score
from tests.properties.claims import assert_honest
from tests.support import terms
from tests.support.builders import check, day_by_day, rows_of, solve
from tests.support.exhaustive import best_plan
from tests.support.strategies import problems, problems_with_plans, seeded

KINDS = {
    "shortage": [terms.shortage],
    "working time": [terms.working_time],
    "wishes": [terms.wishes],
    "shares": [terms.shares],
    "own rules": [terms.own_rules],
    "policy changes": [terms.working_time, terms.policy_changes],
    "anything": [terms.anything],
}
each_kind = pytest.mark.parametrize("having", KINDS.values(), ids=KINDS)


def comparable(score, rank):
    """Shares have a penalty that the checker does not count, and for which wishes may give way."""
    return rank._replace(penalty=0) if score.terminal.has_shares else rank


@each_kind
def test_a_day_is_the_best_there_is(having):
    @seeded(30)
    @given(problems(days=1, having=having) | problems(days=1, previous=True, having=having))
    def holds(document):
        best = best_plan(document)
        score = assert_honest(document, solve(document), best)
        assert comparable(score, score.rank) == comparable(score, best.rank), best.rows

    holds()


@each_kind
def test_several_days_are_honest_and_look_ahead_is_never_worse(having):
    @seeded(12)
    @given(problems(days=3, having=having))
    def holds(document):
        best = best_plan(document)
        stepwise = assert_honest(document, solve(day_by_day(document)), best)
        ahead = assert_honest(document, solve(document), best)
        assert comparable(ahead, ahead.rank) <= comparable(ahead, stepwise.rank)

    holds()


@each_kind
def test_a_check_finds_the_rules_that_each_person_breaks(having):
    @seeded(15)
    @given(problems_with_plans(days=3, having=having))
    def holds(case):
        document, rows = case
        result, score = check(document, rows), Score(document, rows)
        hard = [row for row in result["violations"] if row["severity"] == "hard"]
        assert {row["rule"] for row in hard} == score.broken_rules
        blamed = {(row["rule"], who) for row in hard for who in row["employees"]}
        assert blamed >= {(rule, who) for rule, who, _ in score.breaches if who}
        assert result["totals"] == score.totals

    holds()


@seeded(15)
@given(problems(days=3, having=[terms.anything]))
def test_no_new_fact_changes_nothing(document):
    first = solve(document)
    assert rows_of(solve(document | {"previous": first["assignments"]})) == rows_of(first)
