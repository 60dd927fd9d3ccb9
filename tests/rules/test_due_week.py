"""The hours above which work is overtime, and the policy that is in force."""

import pytest

from tests.rules.verdicts import assert_allowed, assert_barred, assert_chosen, solved
from tests.support.builders import away, day, person, problem, shift, worked

CREDIT = {"regular_weekly_hours": 20, "credit_absences": True}
WEEKEND = [shift("x", "Sat 06-16"), shift("y", "Sun 06-16")]


@pytest.mark.parametrize(
    ("terms", "keys", "overtime"),
    [
        ({}, {}, 0),
        # A day's share is 4 h.
        ({}, {"absences": away("ada", "Mon", "Tue")}, 8),
        ({}, {"absences": away("ada", "Mon") + away("ada", "Mon 08-12")}, 4),
        ({}, {"absences": away("ada", "Mon 08-09:30")}, 1.5),
        ({}, {"absences": [away("ada", "Mon")[0] | {"paid": False}]}, 0),
        ({}, {"absences": away("ada", "Mon"), "policy": {"regular_weekly_hours": 20}}, 0),
        ({}, {"holidays": [day("Wed"), day("Sat")]}, 4),
        ({}, {"holidays": [day("Fri")], "policy": CREDIT | {"working_days_a_week": 4}}, 0),
        ({"first_day": day("Thu")}, {}, 12),
        ({"contracts": [{"from": day("Thu"), "regular_weekly_hours": 10}]}, {}, 4),
        ({"regular_weekly_hours": 0, "max_weekly_overtime_hours": 20}, {}, 20),
        ({}, {"policy_changes": [{"from": day("Mon"), "policy": {"regular_weekly_hours": 15}}]}, 5),
    ],
)
def test_overtime_is_what_lies_above_the_due_week(terms, keys, overtime):
    totals = solved(problem([person("ada", **terms)], WEEKEND, **{"policy": CREDIT} | keys))["totals"]
    assert (totals["open_seats"], totals["overtime_hours"]) == (0, overtime)


def test_the_weekly_limit_follows_the_due_week_and_a_persons_own_overtime():
    ada, history = person("ada", max_weekly_overtime_hours=3), worked("ada", "Thu 06-16")
    document = problem([ada], WEEKEND[:1], policy=CREDIT, history=history, holidays=[day("Mon")])
    assert_barred("weekly_hours", document, ("x", "ada"))


def test_a_break_is_left_out_of_every_count():
    document = problem(["ada"], [shift("s", "Mon 06-19") | {"break_minutes": 60}])
    assert_allowed(document, ("s", "ada"))
    assert solved(document)["totals"]["hours"] == 12


def test_someone_back_from_leave_is_not_behind():
    people, history = [person("ada", "foreman"), "bea"], worked("bea", "Mon 06-13", "Tue 06-13")
    keys = {"history": history, "absences": away("ada", "Mon", "Tue"), "policy": {"credit_absences": True}}
    assert_chosen(problem(people, [shift("s", "Thu 06-14")], **keys), ("s", "bea"))


@pytest.mark.parametrize(("since", "open_seats"), [("Tue", 1), ("Wed", 0)])
def test_a_rest_must_suit_the_policy_of_both_its_days(since, open_seats):
    changes = [{"from": day(since), "policy": {"min_rest_hours": 14}}]
    document = problem(["ada"], [shift("x", "Mon 12-18"), shift("y", "Tue 06-12")], policy_changes=changes)
    assert solved(document)["totals"]["open_seats"] == open_seats
