"""`skill`: the person holds the skill until the shift's end."""

from tests.rules.verdicts import assert_allowed, assert_barred, assert_breaks, assert_chosen, solved
from tests.support.builders import day, person, problem, rows_of, shift

LASHING = ("s", "ada", "lasher")


def licensed_until(expiry, when, *others):
    return problem([person("ada", "lasher", expires=expiry), *others], [shift("s", when, lasher=1)])


def test_a_role_is_not_for_someone_without_its_skill():
    document = problem(["ada"], [shift("s", "Mon 06-14", lasher=1)])
    assert_breaks("skill", document, LASHING)
    assert solved(document)["assignments"] == []


def test_a_holder_may_take_the_role():
    assert_allowed(licensed_until({}, "Mon 06-14"), LASHING)


def test_an_expired_licence_is_no_skill():
    assert_barred("skill", licensed_until({"lasher": day("Mon")}, "Tue 06-14"), LASHING)


def test_a_licence_lasts_to_the_end_of_its_last_day():
    assert_allowed(licensed_until({"lasher": day("Wed")}, "Wed 16-00"), LASHING)


def test_a_licence_that_ends_a_minute_before_the_shift_does_is_not_enough():
    assert_barred("skill", licensed_until({"lasher": day("Wed")}, "Wed 16-00:01"), LASHING)


def test_the_expiry_of_one_skill_leaves_the_others():
    assert_allowed(licensed_until({"driver": day("Mon")}, "Tue 06-14"), LASHING)


def test_a_colleagues_licence_is_not_affected():
    document = licensed_until({"lasher": day("Mon")}, "Tue 06-14", person("bea", "lasher"))
    assert_chosen(document, ("s", "bea", "lasher"))


def test_a_role_that_nobody_holds_does_not_keep_the_others_from_being_filled():
    result = solved(
        problem([person("ada", "lasher"), "bea"], [shift("s", "Tue 08-16", driver=1, lasher=1, foreman=2)])
    )
    assert rows_of(result) == {LASHING, ("s", "bea", "driver")}
    assert [(seat["skill"], seat["missing"]) for seat in result["open_seats"]] == [("foreman", 2)]
    assert result["proven"]
