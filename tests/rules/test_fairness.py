"""`fairness`: whoever has worked less so far that week, by more than `fair_gap_hours`, goes first."""

import pytest

from tests.rules.verdicts import assert_chosen, assert_nobody_passed_over, assert_passed_over
from tests.support.builders import check, person, problem, shift, worked

THURSDAY = [shift("s", "Thu 08-14")]


def after(*adas_work, people=("ada", "bea"), **keys):
    return problem(people, THURSDAY, history=worked("ada", *adas_work), **keys)


def test_a_minute_past_the_gap_decides():
    assert_passed_over("fairness", after("Mon 06-14:01"), ("s", "ada"))
    assert_chosen(after("Mon 06-14:01"), ("s", "bea"))


@pytest.mark.parametrize(
    "work",
    ["Mon 06-14", "last Sun 18-06", "Sat 06-18"],
    ids=["exactly the gap", "last week", "later this week"],
)
def test_these_hours_do_not_decide(work):
    assert_nobody_passed_over(after(work), ("s", "ada"))


def test_the_gap_is_the_policys():
    assert_passed_over("fairness", after("Mon 06-08", policy={"fair_gap_hours": 1.5}), ("s", "ada"))


def test_a_part_timers_hours_are_scaled_to_the_full_week():
    # Half time: four hours count as eight, which is the gap.
    people = [person("ada", regular_weekly_hours=18), "bea"]
    assert_nobody_passed_over(after("Mon 06-10", people=people), ("s", "ada"))
    assert_passed_over("fairness", after("Mon 06-10:01", people=people), ("s", "ada"))
    assert_chosen(after("Mon 06-10:01", people=people), ("s", "bea"))


def test_the_plans_own_earlier_days_count():
    document = problem(["ada", "bea"], [shift("first", "Mon 06-18"), *THURSDAY])
    assert_passed_over("fairness", document, ("first", "ada"), ("s", "ada"))
    assert_nobody_passed_over(document, ("first", "ada"), ("s", "bea"))


def test_someone_who_works_that_day_is_not_passed_over():
    shifts = [shift("long", "Thu 06-18"), shift("short", "Thu 08-12")]
    document = problem(["ada", "bea"], shifts, history=worked("ada", "Mon 06-18"))
    assert_nobody_passed_over(document, ("long", "ada"), ("short", "bea"))


def test_someone_passed_over_for_two_colleagues_is_told_of_once():
    history = worked("ada", "Mon 06-18") + worked("carlo", "Mon 06-18")
    document = problem(["ada", "bea", "carlo"], [shift("s", "Thu 08-14", driver=2)], history=history)
    [violation] = check(document, [("s", "ada"), ("s", "carlo")])["violations"]
    assert (violation["rule"], violation["employees"][0]) == ("fairness", "bea")
