"""`one_role`: a person has one role on a shift."""

from tests.rules.verdicts import assert_allowed, assert_barred
from tests.support.builders import person, problem, shift

SHIFTS = [shift("s", "Mon 06-12", driver=1, checker=1)]


def test_one_person_does_not_fill_two_roles():
    assert_barred(
        "one_role", problem([person("ada", "checker")], SHIFTS), ("s", "ada"), ("s", "ada", "checker")
    )


def test_two_people_do():
    assert_allowed(problem([person("ada", "checker"), "bea"], SHIFTS), ("s", "ada", "checker"), ("s", "bea"))


def test_a_person_may_have_another_role_on_another_day():
    shifts = [shift("mon", "Mon 06-14"), shift("tue", "Tue 06-14", checker=1)]
    assert_allowed(problem([person("ada", "checker")], shifts), ("mon", "ada"), ("tue", "ada", "checker"))
