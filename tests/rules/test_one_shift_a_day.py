"""`one_shift_a_day`: a person works one shift a day, or the two halves of one double."""

from tests.rules.verdicts import assert_allowed, assert_barred, assert_chosen
from tests.support.builders import person, problem, shift, worked

SHORT_SHIFTS = [shift("early", "Mon 06-10"), shift("late", "Mon 10-14")]


def test_two_shifts_of_a_day_are_not_one_persons_however_short():
    assert_barred("one_shift_a_day", problem(["ada"], SHORT_SHIFTS), ("early", "ada"), ("late", "ada"))


def test_they_may_be_two_peoples():
    assert_allowed(problem(["ada", "bea"], SHORT_SHIFTS), ("early", "ada"), ("late", "bea"))


def test_history_on_the_day_counts_as_its_shift():
    document = problem(["ada"], [shift("s", "Mon 18-22")], history=worked("ada", "Mon 05-07"))
    assert_barred("one_shift_a_day", document, ("s", "ada"))


def test_a_shift_belongs_to_the_day_on_which_it_starts():
    document = problem(["ada"], [shift("mon", "Mon 18-00:30"), shift("tue", "Tue 14-22")])
    assert_allowed(document, ("mon", "ada"), ("tue", "ada"))


def test_the_one_foreman_is_kept_for_the_later_shift_that_needs_her():
    shifts = [shift("early", "Wed 07-13", driver=2), shift("late", "Wed 15-21", foreman=1)]
    history = worked("bea", "Mon 06-18") + worked("carlo", "Mon 06-18")
    document = problem([person("ada", "foreman"), "bea", "carlo"], shifts, history=history)
    assert_chosen(document, ("early", "bea"), ("early", "carlo"), ("late", "ada", "foreman"))
