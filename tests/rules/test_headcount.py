"""`headcount`: no role on a shift has more people than it needs."""

from tests.rules.verdicts import assert_allowed, assert_breaks, solved
from tests.support.builders import check, person, problem, shift

TWO_DRIVERS = problem([person("ada", "lasher"), "bea", "carlo"], [shift("s", "Mon 06-14", driver=2)])


def test_one_too_many_is_a_breach():
    assert_breaks("headcount", TWO_DRIVERS, ("s", "ada"), ("s", "bea"), ("s", "carlo"), by=None)


def test_so_is_a_role_that_the_shift_does_not_need():
    assert_breaks("headcount", TWO_DRIVERS, ("s", "ada", "lasher"), ("s", "bea"), ("s", "carlo"), by=None)


def test_the_exact_number_is_what_the_solver_gives():
    assert_allowed(TWO_DRIVERS, ("s", "ada"), ("s", "bea"))
    assert len(solved(TWO_DRIVERS)["assignments"]) == 2


def test_too_few_is_an_open_seat_and_no_breach():
    result = check(TWO_DRIVERS, [("s", "bea")])
    assert [(seat["shift"], seat["skill"], seat["missing"]) for seat in result["open_seats"]] == [
        ("s", "driver", 1)
    ]
    assert (result["status"], result["violations"]) == ("incomplete", [])


def test_a_need_of_zero_takes_nobody():
    document = problem(["ada"], [shift("s", "Mon 06-14", driver=0)])
    assert_breaks("headcount", document, ("s", "ada"), by=None)
    assert_allowed(document)
