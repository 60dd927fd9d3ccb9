"""`consecutive_days`: no run of working days is longer than `max_consecutive_days`."""

from tests.rules.verdicts import assert_allowed, assert_barred, assert_chosen
from tests.support.builders import problem, shift, worked

WEEK_FROM_THURSDAY = ["last Thu", "last Fri", "last Sat", "last Sun", "Mon", "Tue", "Wed"]


def mornings(days):
    return worked("ada", *(f"{name} 08-12" for name in days))


def planned(days):
    return problem(["ada"], [shift(name, f"{name} 08-12") for name in days]), *(
        (name, "ada") for name in days
    )


def test_six_days_running_are_allowed():
    assert_allowed(*planned(WEEK_FROM_THURSDAY[:6]))


def test_seven_are_not_though_a_new_week_begins():
    assert_barred("consecutive_days", *planned(WEEK_FROM_THURSDAY))


def test_a_day_off_ends_a_run():
    assert_allowed(*planned([*WEEK_FROM_THURSDAY[:6], "Thu"]))


def test_history_starts_the_run():
    document = problem(["ada"], [shift("s", "Wed 08-12")], history=mornings(WEEK_FROM_THURSDAY[:6]))
    assert_barred("consecutive_days", document, ("s", "ada"))


def test_a_shift_may_not_join_two_runs_into_one_too_long():
    history = mornings(name for name in WEEK_FROM_THURSDAY if name != "Mon")
    assert_barred(
        "consecutive_days", problem(["ada"], [shift("s", "Mon 08-12")], history=history), ("s", "ada")
    )


def test_the_day_on_which_a_night_ends_is_no_working_day():
    shifts = [shift("night", "Mon 22-06"), shift("day", "Wed 08-16")]
    document = problem(["ada"], shifts, policy={"max_consecutive_days": 1})
    assert_allowed(document, ("night", "ada"), ("day", "ada"))


def test_a_colleague_takes_the_seventh_day():
    document = problem(["ada", "bea"], [shift("s", "Wed 08-12")], history=mornings(WEEK_FROM_THURSDAY[:6]))
    assert_chosen(document, ("s", "bea"))


def test_a_long_run_in_history_alone_is_not_held_against_the_plan():
    assert_allowed(
        problem(["ada"], [shift("s", "Fri 08-12")], history=mornings(WEEK_FROM_THURSDAY)), ("s", "ada")
    )
