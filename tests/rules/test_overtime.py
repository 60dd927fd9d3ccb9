"""`overtime`: the hours above a person's regular week that the plan adds are as few as can be."""

import pytest

from tests.rules.verdicts import assert_chosen, assert_nobody_passed_over, assert_passed_over, solved
from tests.support.builders import away, check, person, problem, shift, worked

SATURDAY = [shift("s", "Sat 06-14")]


def thirty_hours(employee):
    return worked(employee, "Mon 06-16", "Tue 06-16", "Wed 06-16")


@pytest.mark.parametrize(
    ("more", "overtime"),
    [([], 2), (["Thu 06-08:30"], 4.5), (["Thu 06-12"], 8), (["Thu 06-15"], 8), (["last Sun 06-14"], 2)],
    ids=["part of the shift", "a fraction", "all of it", "history's own is not added", "last week's is not"],
)
def test_overtime_is_the_part_of_the_plan_above_the_week(more, overtime):
    document = problem(["ada"], SATURDAY, history=thirty_hours("ada") + worked("ada", *more))
    assert solved(document)["totals"]["overtime_hours"] == overtime
    assert check(document, [("s", "ada")])["totals"]["overtime_hours"] == overtime


def test_a_colleague_with_regular_hours_left_goes_first():
    document = problem(["ada", "bea"], SATURDAY, history=thirty_hours("ada"))
    assert_passed_over("overtime", document, ("s", "ada"))
    assert_chosen(document, ("s", "bea"))


def test_exactly_the_regular_week_is_no_overtime():
    history = thirty_hours("ada") + worked("bea", "Mon 06-18", "Tue 06-18")
    assert_nobody_passed_over(
        problem(["ada", "bea"], [shift("s", "Sat 06-12")], history=history), ("s", "ada")
    )
    assert_passed_over(
        "overtime", problem(["ada", "bea"], [shift("s", "Sat 06-12:01")], history=history), ("s", "ada")
    )


def test_a_part_timers_overtime_starts_sooner():
    document = problem([person("ada", regular_weekly_hours=6), "bea"], SATURDAY)
    assert_passed_over("overtime", document, ("s", "ada"))
    assert_chosen(document, ("s", "bea"))


def test_a_colleague_who_is_away_is_not_passed_over():
    document = problem(["ada", "bea"], SATURDAY, history=thirty_hours("ada"), absences=away("bea", "Sat"))
    assert_nobody_passed_over(document, ("s", "ada"))


def test_less_overtime_comes_before_turnover():
    history = thirty_hours("ada") + worked("bea", "Thu 06-14", skill="lasher")
    people = [person("ada", "lasher"), person("bea", "lasher")]
    assert_chosen(
        problem(people, [shift("s", "Sat 06-14", lasher=1)], history=history), ("s", "bea", "lasher")
    )


def test_the_longer_shift_goes_to_whoever_has_the_hours():
    shifts = [shift("short", "Sat 06-12"), shift("long", "Sat 06-18")]
    assert_chosen(
        problem(["ada", "bea"], shifts, history=thirty_hours("ada")), ("short", "ada"), ("long", "bea")
    )
