from tests.rules.verdicts import assert_allowed, assert_barred, solved
from tests.support.builders import problem, shift, worked

POLICY = {"weekly_rest_hours": 35, "max_consecutive_days": 3}
THREE_DAYS = worked("ada", "Mon 14-20", "Tue 14-20", "Wed 14-20")


def test_a_day_off_of_less_than_the_rest_does_not_end_a_stretch():
    # Wednesday 20:00 to Friday 06:59 is a minute short of 35 hours.
    document = problem(["ada"], [shift("s", "Fri 06:59-14")], history=THREE_DAYS, policy=POLICY)
    assert_barred("weekly_rest", document, ("s", "ada"))


def test_exactly_the_rest_does():
    assert_allowed(
        problem(["ada"], [shift("s", "Fri 07-14")], history=THREE_DAYS, policy=POLICY), ("s", "ada")
    )


def test_it_is_off_unless_the_policy_has_it():
    policy = {"max_consecutive_days": 3}
    assert_allowed(
        problem(["ada"], [shift("s", "Fri 06-14")], history=THREE_DAYS, policy=policy), ("s", "ada")
    )


def test_a_shift_may_not_join_two_stretches_into_one_that_is_too_long():
    history = worked("ada", "Mon 14-22", "Thu 06-12")
    document = problem(["ada"], [shift("s", "Wed 06-12")], history=history, policy=POLICY)
    assert_barred("weekly_rest", document, ("s", "ada"))


def test_look_ahead_leaves_open_the_one_shift_that_makes_the_rest():
    shifts = [shift(name, f"{name} 08-16") for name in ("Mon", "Tue", "Wed", "Thu", "Fri")]
    result = solved(problem(["ada"], shifts, policy=POLICY))
    assert (result["totals"]["open_seats"], result["proven"]) == (1, True)
