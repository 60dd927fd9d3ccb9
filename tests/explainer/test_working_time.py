"""Causes, repairs and decisions under an agreement's rules and a terminal's own."""

import pytest

from tests.explainer.asking import candidates, causes_of, check, only
from tests.explainer.edits import applied, edit_of, relaxed
from tests.support.builders import away, day, person, problem, shift, worked

WEDNESDAY_NIGHT = [shift("s", "Wed 22-06", vessel="Eolo")]


def using(rule, **parameters):
    return {"rules": [{"rule": rule, "parameters": parameters}]}


# By rule: the person's fields, the problem's keys, and the decision that is asked for.
BARRED = {
    "availability": (
        {"unavailable": [{"weekday": "thu"}]},
        {},
        "Ask a, who is not available on Thursdays, to come this once.",
    ),
    "employed": ({"last_day": day("Mon")}, {}, "Keep a on until Wed 5 May instead of Mon 3 May."),
    "consecutive_nights": (
        {},
        {"policy": {"max_consecutive_nights": 2}, "history": worked("a", "Mon 22-06", "Tue 22-06")},
        "Allow a more nights running than 2.",
    ),
    "weekly_rest": (
        {},
        {"policy": {"weekly_rest_hours": 50, "max_consecutive_days": 2}, "history": worked("a", "Mon 14-22")},
        "Put off the weekly rest of a until after Wed 5 May.",
    ),
    "yearly_overtime": (
        {"regular_weekly_hours": 4},
        {"policy": {"max_yearly_overtime_hours": 1}},
        "Allow a 3 h more overtime in 2027.",
    ),
    "most_nights": (
        {},
        {"policy": using("most_nights", most=1, days=28), "history": worked("a", "2027-04-14 22-06")},
        "Exempt a from the rule “At most so many nights” on Eolo (Wed 5 May 22:00–06:00).",
    ),
    "tag_for_vessel": (
        {},
        {"policy": using("tag_for_vessel", tag="permit", vessel="Eolo")},
        "Exempt a from the rule “A tag for a vessel” on Eolo (Wed 5 May 22:00–06:00).",
    ),
}


@pytest.mark.parametrize("rule", BARRED)
def test_the_rule_is_an_open_seats_cause_and_a_managers_decision(rule):
    fields, keys, decision = BARRED[rule]

    seat = only(check(problem([person("a", **fields)], WEDNESDAY_NIGHT, **keys), [])["open_seats"])

    assert causes_of(seat) == {("a", rule)}
    assert relaxed(only(seat["suggestions"])) == {(rule, "a")}
    assert only(seat["suggestions"][0]["relax"])["message"] == decision


def test_nobody_who_left_long_ago_is_called_back():
    document = problem([person("a", last_day="2026-12-31")], WEDNESDAY_NIGHT)

    assert only(check(document, [])["open_seats"])["suggestions"] == []


def test_a_night_is_given_up_to_make_room_for_another_and_not_a_day():
    shifts = [shift("mon", "Mon 22-06"), shift("thu", "Thu 06-14"), shift("sat", "Sat 22-06", foreman=1)]
    document = problem([person("a", "foreman"), "b"], shifts, policy=using("most_nights", most=1, days=7))

    seat = only(check(document, [("mon", "a"), ("thu", "a")])["open_seats"])

    assert edit_of(only(seat["suggestions"])) == (
        {("mon", "a", "driver")},
        {("mon", "b", "driver"), ("sat", "a", "foreman")},
    )


def test_overtime_given_up_weeks_before_makes_room_in_the_year():
    shifts = [shift("may", "Mon 06-14"), shift("june", "2027-06-07 06-14", foreman=1)]
    people = [person("a", "foreman", regular_weekly_hours=4), "b"]
    document, rows = (
        problem(people, shifts, policy={"max_yearly_overtime_hours": 5}),
        [("may", "a", "driver")],
    )

    repair = only(only(check(document, rows)["open_seats"])["suggestions"])

    assert "relax" not in repair
    assert check(document, applied(rows, repair))["status"] == "complete"


def test_a_stretch_without_weekly_rest_is_broken_by_one_day_off():
    days = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sun"]
    shifts = [shift(name, f"{name} {'06-10' if name == 'Sun' else '18-22'}") for name in days]
    document = problem(["a", "b"], shifts, policy={"weekly_rest_hours": 35})
    rows = [(name, "a", "driver") for name in days]

    repair = only(check(document, rows)["violations"], "weekly_rest")["suggestions"][0]

    assert len(repair["remove"]) == 1
    assert check(document, applied(rows, repair))["status"] == "complete"


def test_overtime_is_counted_from_the_due_week_and_without_the_break():
    # Four days' leave leave 8 of 40 hours due, and the shift has 10 with its hour's break.
    long_day = shift("s", "Fri 06-17") | {"break_minutes": 60}
    policy = {"regular_weekly_hours": 40, "credit_absences": True}
    document = problem(["a"], [long_day], absences=away("a", "Mon", "Thu"), policy=policy)

    row = only(candidates(document, [], "s", "driver")["candidates"])

    assert (row["due_hours"], row["extra_overtime_hours"], row["suggestion"]["extra_overtime_hours"]) == (
        8,
        2,
        2,
    )


def test_the_fair_gap_is_that_of_the_days_policy():
    changes = [{"from": day("Wed"), "policy": {"fair_gap_hours": 2}}]
    document = problem(
        ["a", "b"], [shift("s", "Wed 06-14")], history=worked("a", "Mon 06-10"), policy_changes=changes
    )

    assert only(check(document, [("s", "a")])["violations"])["message"].endswith("the fair gap is 2 h.")


def test_pins_on_both_sides_of_a_change_of_policy_can_conflict():
    shifts = [shift("mon", "Mon 14-22", include=["a"]), shift("tue", "Tue 06-14", include=["a"])]
    changes = [{"from": day("Tue"), "policy": {"min_rest_hours": 12}}]

    result = check(problem(["a"], shifts, policy_changes=changes), [("mon", "a")])

    assert only(result["pin_conflicts"])["rules"] == ["rest"]
