"""`crucial`: whoever holds fewer crucial skills goes first."""

import pytest

from tests.rules.verdicts import assert_chosen, assert_nobody_passed_over, assert_passed_over
from tests.support.builders import person, problem, shift

DRIVING = [shift("s", "Wed 08-16")]


@pytest.mark.parametrize("beas_skills", [[], ["foreman"]])
def test_the_one_with_more_crucial_skills_is_saved(beas_skills):
    document = problem([person("ada", "checker", "foreman"), person("bea", *beas_skills)], DRIVING)
    assert_passed_over("crucial", document, ("s", "ada"))
    assert_chosen(document, ("s", "bea"))


def test_as_many_is_a_tie():
    assert_nobody_passed_over(
        problem([person("ada", "checker"), person("bea", "foreman")], DRIVING), ("s", "ada")
    )


def test_other_skills_do_not_count():
    assert_nobody_passed_over(problem([person("ada", "lasher", "marshal"), "bea"], DRIVING), ("s", "ada"))


def test_it_holds_for_a_crucial_role_too():
    people = [person("ada", "checker", "foreman"), person("bea", "checker")]
    document = problem(people, [shift("s", "Wed 08-16", checker=1)])
    assert_passed_over("crucial", document, ("s", "ada", "checker"))
    assert_chosen(document, ("s", "bea", "checker"))


def test_someone_without_the_roles_skill_is_not_passed_over():
    document = problem([person("ada", "checker"), "bea"], [shift("s", "Wed 08-16", checker=1)])
    assert_nobody_passed_over(document, ("s", "ada", "checker"))
