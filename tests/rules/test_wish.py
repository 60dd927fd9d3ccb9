from tests.rules.verdicts import assert_chosen, solved
from tests.support.builders import away, person, problem, rows_of, shift, worked

# The preferences would give the work to Ada.
PEOPLE, TUESDAY = ["ada", person("bea", "foreman")], [shift("s", "Tue 06-14")]


def wish(who, want, when, until=None):
    return [away(who, when, until)[0] | {"want": want}]


def test_a_wish_to_be_off_comes_before_the_preferences():
    assert_chosen(problem(PEOPLE, TUESDAY, wishes=wish("ada", "off", "Tue 13-15")), ("s", "bea"))


def test_so_does_a_wish_to_work():
    assert_chosen(problem(PEOPLE, TUESDAY, wishes=wish("bea", "work", "Tue")), ("s", "bea"))


def test_one_that_only_touches_the_shift_or_has_no_weight_changes_nothing():
    assert_chosen(problem(PEOPLE, TUESDAY, wishes=wish("ada", "off", "Tue 14-16")), ("s", "ada"))
    policy = {"weights": {"wish": 0}}
    assert_chosen(problem(PEOPLE, TUESDAY, wishes=wish("ada", "off", "Tue"), policy=policy), ("s", "ada"))


def test_a_wish_costs_no_overtime_and_is_then_reported():
    keys = {"history": worked("bea", "Mon 06-14"), "policy": {"regular_weekly_hours": 12}}
    result = solved(problem(PEOPLE, TUESDAY, wishes=wish("ada", "off", "Tue"), **keys))
    assert (rows_of(result), result["status"]) == ({("s", "ada", "driver")}, "complete")
    assert [(row["rule"], row["severity"]) for row in result["violations"]] == [("wish", "preference")]


def test_one_shift_grants_a_wish_to_work_however_far_apart_the_others_are():
    shifts = [*TUESDAY, shift("later", "next next Tue 06-14")]
    result = solved(problem(PEOPLE, shifts, wishes=wish("bea", "work", "Mon", "next next Sun")))
    assert sorted(who for _, who, _ in rows_of(result)) == ["ada", "bea"]
    assert result["violations"] == []
