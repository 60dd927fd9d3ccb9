"""`double_team`: the smaller half's people are on the other. `double_rotation`: heavy roles change hands."""

from tests.rules.verdicts import assert_allowed, assert_barred, assert_breaks, assert_chosen, solved
from tests.support.builders import away, person, problem, rows_of, shift, worked

THREE = ["ada", "bea", "carlo"]


def double(first, second):
    return [shift("a", "Tue 07-13", **first), shift("b", "Tue 13-19", continues="a", **second)]


def drivers(first, second):
    return double({"driver": first}, {"driver": second})


def test_a_double_that_shrinks_takes_nobody_new():
    document = problem(THREE, drivers(2, 1))
    assert_breaks("double_team", document, ("a", "bea"), ("a", "carlo"), ("b", "ada"))
    assert_allowed(document, ("a", "bea"), ("a", "carlo"), ("b", "bea"))


def test_a_double_that_grows_sends_nobody_home():
    document = problem(THREE, drivers(1, 2))
    assert_breaks("double_team", document, ("a", "ada"), ("b", "bea"), ("b", "carlo"))
    assert_allowed(document, ("a", "ada"), ("b", "ada"), ("b", "carlo"))


def test_of_equal_halves_the_second_follows_the_first():
    document = problem(THREE, drivers(1, 1))
    assert_breaks("double_team", document, ("a", "bea"), ("b", "ada"))
    assert_allowed(document, ("a", "bea"), ("b", "bea"))


def test_someone_free_for_the_smaller_half_alone_cannot_have_it():
    assert_chosen(problem(["ada"], drivers(1, 1), absences=away("ada", "Tue 07-09")))


def test_someone_free_for_the_larger_half_alone_can():
    document = problem(["ada", "bea"], drivers(2, 1), absences=away("ada", "Tue 15-17"))
    assert_chosen(document, ("a", "ada"), ("a", "bea"), ("b", "bea"))


def test_a_second_half_after_midnight_counts_for_the_first_ones_day_and_week():
    shifts = [shift("a", "Sun 18-00"), shift("b", "next Mon 00-06", continues="a")]
    document = problem(["ada"], shifts, history=worked("ada", "Mon 06-18", "Tue 06-18", "Wed 06-18"))
    assert solved(document)["totals"]["overtime_hours"] == 12


def test_a_heavy_role_is_not_one_persons_in_both_halves():
    document = problem([person("ada", "lasher")], double({"lasher": 1}, {"lasher": 1}))
    assert_barred("double_rotation", document, ("a", "ada", "lasher"), ("b", "ada", "lasher"))


def test_another_heavy_role_is_a_change():
    document = problem([person("ada", "lasher", "marshal")], double({"lasher": 1}, {"marshal": 1}))
    assert_allowed(document, ("a", "ada", "lasher"), ("b", "ada", "marshal"))


def test_a_role_that_is_not_heavy_need_not_turn():
    document = problem([person("ada", "checker")], double({"checker": 1}, {"checker": 1}))
    assert_allowed(document, ("a", "ada", "checker"), ("b", "ada", "checker"))


def test_the_solver_picks_the_two_who_can_trade_the_heavy_role():
    needs = {"driver": 1, "marshal": 1}
    people = ["ada", person("bea", "marshal", "foreman"), person("carlo", "marshal", "foreman")]
    rows = rows_of(solved(problem(people, double(needs, needs))))
    assert {row[1:] for row in rows} == {(who, skill) for who in ("bea", "carlo") for skill in needs}
