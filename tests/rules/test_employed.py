from tests.rules.verdicts import assert_allowed, assert_barred
from tests.support.builders import day, person, problem, shift

NIGHT = [shift("s", "Tue 22-06")]


def test_nobody_works_before_their_first_day():
    assert_barred("employed", problem([person("ada", first_day=day("Wed"))], NIGHT), ("s", "ada"))


def test_nobody_works_after_their_last_day():
    assert_barred("employed", problem([person("ada", last_day=day("Mon"))], NIGHT), ("s", "ada"))


def test_both_days_are_included_and_a_night_counts_for_the_day_of_its_start():
    ada = person("ada", first_day=day("Tue"), last_day=day("Tue"))
    assert_allowed(problem([ada, person("bea", last_day=day("Mon"))], NIGHT), ("s", "ada"))
