"""`included`: a pinned person is on the shift, in the pinned role if one is given."""

import pytest

from tests.rules.verdicts import assert_allowed, assert_breaks, assert_chosen, causes, found, solved
from tests.support.builders import away, day_by_day, person, problem, rows_of, shift, worked

LASHERS = [person("ada", "lasher"), person("bea", "lasher")]


def test_a_pinned_person_may_not_be_left_off():
    document = problem(["ada", "bea"], [shift("s", "Mon 06-14", include=["ada"])])
    assert_breaks("included", document, ("s", "bea"))
    assert_chosen(document, ("s", "ada"))


def test_a_pinned_role_must_be_that_role():
    document = problem(LASHERS, [shift("s", "Mon 06-14", include=[("ada", "lasher")], driver=1, lasher=1)])
    assert_breaks("included", document, ("s", "ada"), ("s", "bea", "lasher"))
    assert_chosen(document, ("s", "ada", "lasher"), ("s", "bea"))


def test_without_a_role_any_role_will_do():
    document = problem(LASHERS, [shift("s", "Mon 06-14", include=["ada"], driver=1, lasher=1)])
    assert_allowed(document, ("s", "ada"), ("s", "bea", "lasher"))
    assert_allowed(document, ("s", "ada", "lasher"), ("s", "bea"))


def test_the_solver_picks_the_role_that_completes_the_team():
    shifts = [shift("s", "Mon 06-14", include=["ada"], driver=1, lasher=1)]
    assert_chosen(problem([person("ada", "lasher"), "bea"], shifts), ("s", "ada", "lasher"), ("s", "bea"))


def test_a_pin_is_kept_though_it_opens_a_seat():
    shifts = [shift("s", "Mon 06-14", include=[("ada", "driver")], driver=1, lasher=1)]
    assert_chosen(problem([person("ada", "lasher"), "bea"], shifts), ("s", "ada"))


def test_a_pinned_person_passes_nobody_over():
    history = worked("ada", "Mon 06-18", "Tue 06-18", "Wed 06-18")
    document = problem(["ada", "bea"], [shift("s", "Fri 06-14", include=["ada"])], history=history)
    assert_chosen(document, ("s", "ada"))


@pytest.mark.parametrize(
    ("rule", "pin", "keys"),
    [
        ("absence", {}, {"absences": away("ada", "Wed")}),
        ("rest", {}, {"history": worked("ada", "Tue 14-22")}),
        ("excluded", {"exclude": ["ada"]}, {}),
    ],
)
def test_a_pin_that_cannot_be_kept_is_named_with_its_cause_and_the_seat_is_filled(rule, pin, keys):
    result = solved(problem(["ada", "bea"], [shift("s", "Wed 06-14", include=["ada"], **pin)], **keys))
    assert rows_of(result) == {("s", "bea", "driver")}
    [violation] = found(result, "hard")
    assert (violation["rule"], violation["employees"]) == ("included", ["ada"])
    assert causes(violation) == {(rule, "ada")}


def test_of_more_pins_than_seats_as_many_are_kept_as_fit():
    shifts = [shift("s", "Mon 06-14", include=["ada", "bea", "carlo"], driver=2)]
    result = solved(problem(["ada", "bea", "carlo", "dino"], shifts))
    [violation] = found(result, "hard")
    assert {who for _, who, _ in rows_of(result)} | set(violation["employees"]) == {"ada", "bea", "carlo"}


@pytest.mark.parametrize("mode", [dict, day_by_day], ids=["look-ahead", "day by day"])
def test_a_pin_later_on_keeps_the_rest_before_it_free(mode):
    shifts = [shift("evening", "Thu 14-22"), shift("morning", "Fri 06-14", include=["ada"])]
    assert_chosen(mode(problem(["ada"], shifts)), ("morning", "ada"))


@pytest.mark.parametrize("mode", [dict, day_by_day], ids=["look-ahead", "day by day"])
def test_a_pin_later_on_keeps_its_hours_free(mode):
    shifts = [shift("first", "Mon 06-14"), shift("pinned", "Sat 06-14", include=["ada"])]
    policy = {"regular_weekly_hours": 8, "max_weekly_overtime_hours": 4}
    assert_chosen(mode(problem(["ada"], shifts, policy=policy)), ("pinned", "ada"))
