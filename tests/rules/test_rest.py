"""`rest`: `min_rest_hours` lie between the work of two days."""

from tests.rules.verdicts import assert_allowed, assert_barred, assert_chosen
from tests.support.builders import problem, shift, worked

BOTH = ("first", "ada"), ("second", "ada")


def two_shifts(first, second, people=("ada",), **policy):
    return problem(people, [shift("first", first), shift("second", second)], policy=policy)


def test_eleven_hours_are_enough():
    assert_allowed(two_shifts("Wed 14-22", "Thu 09-17"), *BOTH)


def test_a_minute_less_is_not():
    assert_barred("rest", two_shifts("Wed 14-22", "Thu 08:59-17"), *BOTH)


def test_no_gap_at_all_is_no_rest():
    assert_barred("rest", two_shifts("Fri 23-07", "Sat 07-13"), *BOTH)


def test_shifts_of_two_days_may_not_overlap_even_where_no_rest_is_asked():
    assert_barred("rest", two_shifts("Fri 22-06", "Sat 05-13", min_rest_hours=0, night_rest_hours=0), *BOTH)


def test_a_long_rest_reaches_past_the_next_day():
    assert_barred("rest", two_shifts("Mon 14-22", "Wed 06-14", min_rest_hours=32.5), *BOTH)
    assert_allowed(two_shifts("Mon 14-22", "Wed 06-14", min_rest_hours=32), *BOTH)


def test_the_end_of_a_week_is_no_break():
    assert_barred("rest", two_shifts("Sun 14-22", "next Mon 06-14"), *BOTH)


def test_rest_follows_earlier_history():
    document = problem(["ada"], [shift("s", "Tue 06-14")], history=worked("ada", "Mon 14-22"))
    assert_barred("rest", document, ("s", "ada"))


def test_rest_comes_before_later_history():
    document = problem(["ada"], [shift("s", "Mon 14-22")], history=worked("ada", "Tue 06-14"))
    assert_barred("rest", document, ("s", "ada"))


def test_rest_runs_from_the_end_of_a_doubles_second_half():
    shifts = [shift("a", "Mon 08-14"), shift("b", "Mon 14-20", continues="a"), shift("c", "Tue 06-12")]
    assert_barred("rest", problem(["ada"], shifts), ("a", "ada"), ("b", "ada"), ("c", "ada"))


def test_a_colleague_needs_no_rest_from_adas_work():
    document = problem(["ada", "bea"], [shift("s", "Tue 06-14")], history=worked("ada", "Mon 14-22"))
    assert_chosen(document, ("s", "bea"))


def test_a_short_rest_within_history_is_not_held_against_the_plan():
    history = worked("ada", "Mon 14-22", "Tue 06-14")
    assert_allowed(problem(["ada"], [shift("s", "Wed 06-14")], history=history), ("s", "ada"))
