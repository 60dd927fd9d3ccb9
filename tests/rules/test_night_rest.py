"""`night_rest`: `night_rest_hours` follow a night shift."""

from tests.rules.verdicts import assert_allowed, assert_barred, assert_chosen
from tests.support.builders import problem, shift, worked

BOTH = ("night", "ada"), ("next", "ada")


def night_and(following, night="Mon 22-06", **policy):
    return problem(["ada"], [shift("night", night), shift("next", following)], policy=policy)


def test_twenty_four_hours_are_enough():
    assert_allowed(night_and("Wed 06-14"), *BOTH)


def test_a_minute_less_is_not():
    assert_barred("night_rest", night_and("Wed 05:59-14"), *BOTH)


def test_two_nights_running_need_a_policy_that_allows_them():
    assert_barred("night_rest", night_and("Tue 22-06"), *BOTH)
    assert_allowed(night_and("Tue 22-06", night_rest_hours=16), *BOTH)


def test_a_late_shift_that_is_no_night_needs_only_the_usual_rest():
    assert_allowed(night_and("Tue 14-22", night="Mon 17-00:59"), *BOTH)
    assert_barred("night_rest", night_and("Tue 14-22", night="Mon 17-01"), *BOTH)


def test_the_long_rest_is_after_a_night_and_not_before_it():
    assert_allowed(night_and("Mon 06-12", night="Tue 00-08"), *BOTH)


def test_a_night_in_history_counts():
    document = problem(["ada"], [shift("s", "Tue 18-22")], history=worked("ada", "Mon 22-06"))
    assert_barred("night_rest", document, ("s", "ada"))


def test_a_night_leaves_room_before_later_history():
    document = problem(["ada"], [shift("s", "Mon 22-06")], history=worked("ada", "Tue 18-22"))
    assert_barred("night_rest", document, ("s", "ada"))


def test_a_double_may_go_on_after_a_half_that_is_a_night():
    document = problem(["ada"], [shift("a", "Mon 22-04"), shift("b", "Tue 04-10", continues="a")])
    assert_allowed(document, ("a", "ada"), ("b", "ada"))


def test_a_colleague_needs_no_rest_from_adas_night():
    document = problem(["ada", "bea"], [shift("s", "Tue 18-22")], history=worked("ada", "Mon 22-06"))
    assert_chosen(document, ("s", "bea"))
