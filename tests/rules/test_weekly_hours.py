"""`weekly_hours`: a week's work is at most the person's regular hours plus the overtime allowed."""

from tests.rules.verdicts import assert_allowed, assert_barred, assert_chosen
from tests.support.builders import person, problem, shift, worked

FORTY_HOURS = worked("ada", "Mon 06-16", "Tue 06-16", "Wed 06-16", "Thu 06-16")


def test_forty_eight_hours_are_allowed():
    assert_allowed(problem(["ada"], [shift("s", "Sat 06-14")], history=FORTY_HOURS), ("s", "ada"))


def test_a_minute_more_is_not():
    document = problem(["ada"], [shift("s", "Sat 06-14:01")], history=FORTY_HOURS)
    assert_barred("weekly_hours", document, ("s", "ada"))


def test_work_later_in_the_week_counts():
    history = worked("ada", "Thu 06-16", "Fri 06-16", "Sat 06-16", "Sun 06-16")
    assert_barred("weekly_hours", problem(["ada"], [shift("s", "Mon 06-15")], history=history), ("s", "ada"))


def test_the_plans_own_shifts_add_up():
    shifts = [shift(name, f"{name} 07-19") for name in ("Mon", "Tue", "Wed", "Fri", "Sat")]
    assert_barred("weekly_hours", problem(["ada"], shifts), *((row["id"], "ada") for row in shifts))


def test_sunday_night_counts_whole_for_the_week_that_ends():
    document = problem(["ada"], [shift("s", "Sun 22-07")], history=FORTY_HOURS)
    assert_barred("weekly_hours", document, ("s", "ada"))


def test_monday_starts_afresh():
    assert_allowed(problem(["ada"], [shift("s", "next Mon 00-12")], history=FORTY_HOURS), ("s", "ada"))


def test_a_part_timers_limit_starts_from_her_own_hours():
    people, history = [person("ada", regular_weekly_hours=7.5)], worked("ada", "Mon 06-18")
    assert_allowed(problem(people, [shift("s", "Wed 06-13:30")], history=history), ("s", "ada"))
    assert_barred("weekly_hours", problem(people, [shift("s", "Wed 06-14")], history=history), ("s", "ada"))


def test_a_colleague_with_hours_left_takes_the_seat():
    assert_chosen(problem(["ada", "bea"], [shift("s", "Sat 06-18")], history=FORTY_HOURS), ("s", "bea"))


def test_a_week_that_history_alone_overfills_is_not_held_against_the_plan():
    history = FORTY_HOURS + worked("ada", "Fri 06-18")
    assert_allowed(problem(["ada"], [shift("s", "next Tue 06-14")], history=history), ("s", "ada"))
