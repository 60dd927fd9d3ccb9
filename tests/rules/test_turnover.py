"""`turnover`: a heavy role goes to whoever last did it longer ago."""

import pytest

from tests.rules.verdicts import assert_chosen, assert_nobody_passed_over, assert_passed_over, solved
from tests.support.builders import check, person, problem, shift, worked

PEOPLE = [person("ada", "lasher", "marshal"), person("bea", "lasher", "marshal")]
LASHING = [shift("s", "Tue 08-16", lasher=1)]
ADA_LASHES = ("s", "ada", "lasher")


def lashed(employee, name, skill="lasher"):
    return worked(employee, f"{name} 08-16", skill=skill)


@pytest.mark.parametrize(
    "beas_history",
    [lashed("bea", "last Thu"), [], lashed("bea", "last Sun", "marshal"), lashed("bea", "Fri")],
    ids=["a day longer ago", "never", "another heavy role", "only later"],
)
def test_the_one_whose_turn_it_is_goes_first(beas_history):
    document = problem(PEOPLE, LASHING, history=lashed("ada", "last Fri") + beas_history)
    assert_passed_over("turnover", document, ADA_LASHES)
    assert_chosen(document, ("s", "bea", "lasher"))


def test_a_turn_long_ago_still_comes_after_never():
    assert_chosen(problem(PEOPLE, LASHING, history=lashed("ada", "2025-01-10")), ("s", "bea", "lasher"))


def test_the_same_day_is_a_tie_whatever_the_hour():
    history = worked("ada", "last Fri 14-22", skill="lasher") + worked(
        "bea", "last Fri 06-14", skill="lasher"
    )
    assert_nobody_passed_over(problem(PEOPLE, LASHING, history=history), ADA_LASHES)


def test_a_role_that_is_not_heavy_has_no_turns():
    document = problem(PEOPLE, [shift("s", "Tue 08-16")], history=lashed("ada", "last Fri", "driver"))
    assert_nobody_passed_over(document, ("s", "ada"))


def test_someone_in_a_light_role_that_day_is_passed_over_too():
    document = problem(
        PEOPLE, [shift("s", "Tue 08-16", lasher=1, driver=1)], history=lashed("ada", "last Fri")
    )
    assert_passed_over("turnover", document, ADA_LASHES, ("s", "bea"))
    assert_chosen(document, ("s", "bea", "lasher"), ("s", "ada"))


def test_someone_in_another_heavy_role_is_not():
    document = problem(
        PEOPLE, [shift("s", "Tue 08-16", lasher=1, marshal=1)], history=lashed("ada", "last Fri")
    )
    assert_nobody_passed_over(document, ADA_LASHES, ("s", "bea", "marshal"))


def test_nor_is_someone_whose_own_work_the_other_could_not_take():
    people = [person("ada", "lasher"), person("bea", "lasher", "checker")]
    document = problem(
        people, [shift("s", "Tue 08-16", lasher=1, checker=1)], history=lashed("ada", "last Fri")
    )
    assert_nobody_passed_over(document, ADA_LASHES, ("s", "bea", "checker"))


def test_nor_is_someone_who_would_lose_her_rest_before_tomorrows_shift():
    shifts = [shift("s", "Tue 14-22", lasher=1), shift("next", "Wed 06-14")]
    document = problem(PEOPLE, shifts, history=lashed("ada", "last Fri"))
    assert_nobody_passed_over(document, ADA_LASHES, ("next", "bea"))


def test_the_plans_own_days_move_the_queue():
    people = [person(key, "marshal") for key in ("ada", "bea", "carlo", "dino")]
    shifts = [shift(name, f"{name} 07-13", marshal=1, driver=3) for name in ("Tue", "Wed", "Thu", "Fri")]
    result = solved(problem(people, shifts))
    assert len({row["employee"] for row in result["assignments"] if row["skill"] == "marshal"}) == 4
    assert (result["preferences"], result["totals"]["heavy_repeats"]) == ("strict", 0)


def test_a_heavy_repeat_is_any_heavy_role_on_two_planned_days_running():
    roles = {"Tue": "lasher", "Wed": "marshal", "Fri": "lasher"}
    shifts = [shift(name, f"{name} 08-14", **{role: 1}) for name, role in roles.items()]
    document = problem(PEOPLE[:1], shifts, history=lashed("ada", "Mon"))
    assert (
        check(document, [(name, "ada", role) for name, role in roles.items()])["totals"]["heavy_repeats"] == 1
    )
