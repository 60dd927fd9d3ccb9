from tests.rules.verdicts import assert_allowed, assert_barred
from tests.support.builders import problem, shift, worked

TWO_NIGHTS = worked("ada", "Mon 22-06", "Tue 22-06")


def ada_on(when, most, history=TWO_NIGHTS):
    return problem(["ada"], [shift("s", when)], history=history, policy={"max_consecutive_nights": most})


def test_nights_may_run_up_to_the_limit_without_the_night_rest_between():
    assert_allowed(ada_on("Wed 22-06", 3), ("s", "ada"))


def test_one_more_is_barred():
    assert_barred("consecutive_nights", ada_on("Wed 22-06", 2), ("s", "ada"))


def test_so_is_one_between_two_others():
    document = ada_on("Tue 22-06", 2, worked("ada", "Mon 22-06", "Wed 22-06"))
    assert_barred("consecutive_nights", document, ("s", "ada"))


def test_the_night_rest_still_follows_the_last_night():
    assert_barred("night_rest", ada_on("Wed 17-23", 3), ("s", "ada"))


def test_with_no_limit_the_night_rest_forbids_a_second_night():
    assert_barred("night_rest", ada_on("Wed 22-06", None), ("s", "ada"))
