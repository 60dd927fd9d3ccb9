"""`excluded`: the person is not in the shift's `exclude`."""

from tests.rules.verdicts import assert_allowed, assert_barred, assert_chosen
from tests.support.builders import problem, shift


def test_an_exclusion_holds_even_if_the_seat_stays_open():
    assert_barred("excluded", problem(["ada"], [shift("s", "Mon 06-14", exclude=["ada"])]), ("s", "ada"))


def test_a_colleagues_exclusion_is_no_bar():
    assert_allowed(problem(["ada", "bea"], [shift("s", "Mon 06-14", exclude=["bea"])]), ("s", "ada"))


def test_an_exclusion_is_from_that_shift_alone():
    shifts = [shift("early", "Mon 06-14", exclude=["ada"]), shift("late", "Mon 14-22")]
    assert_chosen(problem(["ada", "bea"], shifts), ("early", "bea"), ("late", "ada"))
