import pytest

from shared.forecast import TOO_LITTLE_HISTORY
from tests.solver.drafts import draft
from tests.support.builders import away, check, person, problem, rows_of, shift, solve, worked

ON = {"anticipate": True}


def weekly(employee, when, skill, weeks=3):
    return worked(employee, *(f"{'last ' * back}{when}" for back in range(1, weeks + 1)), skill=skill)


def night_before_the_marshal_is_needed(**keys):
    """Only a can marshal, as on every Tuesday so far. Blind, the night is a's: b has a crucial skill."""
    people = [person("a", "marshal"), person("b", "checker")]
    keys = {"history": weekly("a", "Tue 06-14", "marshal"), "options": ON} | keys
    return problem(people, [shift("night", "Mon 22-06")], **keys)


def who(document):
    return sorted(row["employee"] for row in draft(document)["assignments"])


def test_rest_is_kept_for_work_that_comes_every_week():
    assert who(night_before_the_marshal_is_needed(options={})) == ["a"]
    assert rows_of(draft(night_before_the_marshal_is_needed())) == {("night", "b", "driver")}


def test_nothing_is_kept_for_someone_who_will_be_away():
    assert who(night_before_the_marshal_is_needed(absences=away("a", "Tue 06-23"))) == ["a"]


@pytest.mark.parametrize("known", [["Fri"], ["Thu", "Fri"]])
def test_hours_are_kept_for_work_that_comes_every_week(known):
    # Each has just room for the known shifts, and a needs all of it for Saturday's 16 hours.
    people = [person("a", "marshal"), person("b", "checker")]
    history = weekly("a", "Sat 06-22", "marshal")
    shifts = [shift(day, f"{day} 06-10") for day in known]
    policy = {"regular_weekly_hours": 16, "max_daily_hours": 16}
    assert set(who(problem(people, shifts, history=history, policy=policy))) == {"a"}
    assert set(who(problem(people, shifts, history=history, policy=policy, options=ON))) == {"b"}


def test_a_sunday_keeps_rest_for_the_monday():
    people = [person("a", "marshal"), person("b", "checker")]
    history = weekly("a", "next Mon 06-14", "marshal")
    assert who(problem(people, [shift("night", "Sun 22-06")], history=history, options=ON)) == ["b"]


def test_a_forecast_never_costs_a_known_seat():
    assert who(night_before_the_marshal_is_needed(absences=away("b", "Mon"))) == ["a"]


def test_a_forecast_never_costs_known_overtime():
    people = [person("a", "marshal"), person("b", "checker", regular_weekly_hours=7.5)]
    assert who(night_before_the_marshal_is_needed(employees=people)) == ["a"]


@pytest.mark.parametrize(
    "history", [[], weekly("a", "Sun 06-14", "marshal", 1), worked("a", "2027-01-05 06-14", skill="marshal")]
)
def test_with_too_little_history_it_does_nothing_and_says_so(history):
    result = solve(night_before_the_marshal_is_needed(history=history))
    assert rows_of(result) == {("night", "a", "driver")}
    assert TOO_LITTLE_HISTORY in result["notices"]


def test_a_check_does_not_hold_the_choice_against_the_plan():
    plan = [("night", "b")]
    blind = check(night_before_the_marshal_is_needed(options={}), plan)
    assert [row["rule"] for row in blind["violations"]] == ["crucial"]
    result = check(night_before_the_marshal_is_needed(), plan)
    assert (result["violations"], result["preferences"]) == ([], "strict")


def test_hours_that_fit_a_shift_are_kept_whole():
    # Sundays need someone for 8 hours. Evening the hours would leave a and b 4 each, and cost 4 of overtime.
    history = weekly("b", "Sun 06-14", "driver")
    people = [person("a", regular_weekly_hours=8), person("b", regular_weekly_hours=4)]
    document = problem(people, [shift("short", "Sat 06-10")], history=history, options=ON)
    assert (who(document | {"options": {}}), who(document)) == (["a"], ["b"])


def test_odd_hours_and_unnamed_roles_are_forecast_too():
    people = [person("a", unavailable=[{"weekday": "tue"}], no_nights=True), person("b"), person("c")]
    history = [row | {"break_minutes": 7} for key in "bc" for row in weekly(key, "Tue 05:50-13:26", None)]
    assert who(problem(people, [shift("late", "Mon 14-22")], history=history, options=ON)) == ["a"]
