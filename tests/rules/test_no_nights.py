"""`no_nights`: a person so marked works no shift with three hours between 22:00 and 06:00."""

import pytest

from tests.rules.verdicts import assert_allowed, assert_barred, assert_chosen
from tests.support.builders import person, problem, shift

ADA = person("ada", no_nights=True)


@pytest.mark.parametrize("when", ["Mon 22-06", "Mon 17-01", "Mon 03-11"])
def test_three_hours_of_night_make_a_night_shift(when):
    assert_barred("no_nights", problem([ADA], [shift("s", when)]), ("s", "ada"))


@pytest.mark.parametrize("when", ["Mon 06-14", "Mon 17-00:59", "Mon 03:01-11"])
def test_a_minute_less_does_not(when):
    assert_allowed(problem([ADA], [shift("s", when)]), ("s", "ada"))


def test_the_hours_at_both_ends_of_a_long_shift_add_up():
    document = problem([ADA], [shift("s", "Mon 04-23")], policy={"max_daily_hours": 24})
    assert_barred("no_nights", document, ("s", "ada"))


def test_a_colleague_without_the_mark_takes_the_night():
    document = problem([ADA, "bea"], [shift("day", "Mon 06-14"), shift("night", "Mon 22-06")])
    assert_chosen(document, ("day", "ada"), ("night", "bea"))
