"""`daily_hours`: a day's work is at most `max_daily_hours`."""

from tests.rules.verdicts import assert_allowed, assert_barred, assert_breaks, solved
from tests.support.builders import problem, shift


def test_twelve_hours_are_allowed():
    assert_allowed(problem(["ada"], [shift("s", "Mon 07-19")]), ("s", "ada"))


def test_a_minute_more_is_not():
    assert_barred("daily_hours", problem(["ada"], [shift("s", "Mon 07-19:01")]), ("s", "ada"))


def test_the_limit_may_be_a_fraction():
    policy = {"max_daily_hours": 7.5}
    assert_allowed(problem(["ada"], [shift("s", "Mon 06-13:30")], policy=policy), ("s", "ada"))
    assert_barred("daily_hours", problem(["ada"], [shift("s", "Mon 06-13:31")], policy=policy), ("s", "ada"))


def test_midnight_does_not_split_a_shift():
    assert_barred("daily_hours", problem(["ada"], [shift("s", "Mon 18-07")]), ("s", "ada"))


def test_the_halves_of_a_double_add_up():
    document = problem(["ada"], [shift("a", "Mon 06-13"), shift("b", "Mon 13-19", continues="a")])
    assert_breaks("daily_hours", document, ("a", "ada"), ("b", "ada"))
    assert [seat["shift"] for seat in solved(document)["open_seats"]] == ["b"]


def test_the_break_in_a_double_is_not_work():
    document = problem(["ada"], [shift("a", "Mon 06-12"), shift("b", "Mon 14-20", continues="a")])
    assert_allowed(document, ("a", "ada"), ("b", "ada"))


def test_two_peoples_hours_do_not_add_up():
    document = problem(["ada", "bea"], [shift("a", "Mon 06-16"), shift("b", "Mon 08-18")])
    assert_allowed(document, ("a", "ada"), ("b", "bea"))
