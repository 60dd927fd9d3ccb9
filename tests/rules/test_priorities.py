"""Where preferences disagree: strict, prioritized, relaxed."""

from tests.rules.verdicts import assert_chosen, assert_passed_over, solved
from tests.support.builders import day, person, problem, shift, worked

MARSHALLING = [shift("s", "Fri 14-20", marshal=1)]
DRIVING = [shift("s", "Fri 14-20")]
ADAS_TURN_IS_PAST = worked("ada", "last Tue 06-12", skill="marshal")


def overruled(document):
    return [(row["rule"], row["by"], row["day"], row["employees"]) for row in solved(document)["overruled"]]


def test_turnover_overrules_fairness():
    history = ADAS_TURN_IS_PAST + worked("bea", "Wed 07-19")
    document = problem([person("ada", "marshal"), person("bea", "marshal")], MARSHALLING, history=history)
    assert_chosen(document, ("s", "bea", "marshal"), preferences="prioritized")
    assert_passed_over("turnover", document, ("s", "ada", "marshal"))
    assert overruled(document) == [("fairness", "turnover", day("Fri"), ["ada"])]


def test_turnover_overrules_crucial():
    people = [person("ada", "marshal"), person("bea", "marshal", "foreman")]
    document = problem(people, MARSHALLING, history=ADAS_TURN_IS_PAST)
    assert_chosen(document, ("s", "bea", "marshal"), preferences="prioritized")
    assert overruled(document) == [("crucial", "turnover", day("Fri"), ["ada"])]


def test_fairness_overrules_crucial():
    document = problem(["ada", person("bea", "foreman")], DRIVING, history=worked("ada", "Wed 07-19"))
    assert_chosen(document, ("s", "bea"), preferences="prioritized")
    assert_passed_over("fairness", document, ("s", "ada"))
    assert overruled(document) == [("crucial", "fairness", day("Fri"), ["ada"])]


def test_within_the_fair_gap_crucial_decides_and_nothing_is_overruled():
    document = problem(["ada", person("bea", "foreman")], DRIVING, history=worked("ada", "Wed 07-13"))
    assert_chosen(document, ("s", "ada"))


def test_a_cycle_of_three_gives_a_full_plan_that_gives_up_the_last_preference():
    # Crucial puts Ada before Bea and Bea before Carlo; fairness puts Carlo, 12 h behind her, before Ada.
    people = ["ada", person("bea", "foreman"), person("carlo", "foreman", "checker")]
    result = solved(problem(people, DRIVING, history=worked("ada", "Wed 07-19") + worked("bea", "Wed 07-13")))
    assert (result["status"], result["preferences"]) == ("complete", "relaxed")
    assert {violation["rule"] for violation in result["violations"]} == {"crucial"}


def test_someone_first_in_line_for_two_roles_takes_the_heavy_one():
    history = ADAS_TURN_IS_PAST + worked("ada", "Mon 07-19")
    shifts = [shift("s", "Fri 14-20", marshal=1, driver=1)]
    document = problem([person("ada", "marshal"), person("bea", "marshal")], shifts, history=history)
    assert_chosen(document, ("s", "bea", "marshal"), ("s", "ada"))


def test_someone_first_in_line_for_every_shift_of_a_day_is_needed_on_one_only():
    history = worked("bea", "Mon 07-19") + worked("carlo", "Mon 07-19")
    result = solved(
        problem(["ada", "bea", "carlo"], [shift("early", "Fri 06-12"), *DRIVING], history=history)
    )
    assert (result["status"], result["preferences"]) == ("complete", "strict")
