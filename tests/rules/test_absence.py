"""`absence`: the shift overlaps none of the person's absences."""

import pytest

from tests.rules.verdicts import assert_allowed, assert_barred, assert_chosen, causes, solved
from tests.support.builders import away, person, problem, shift


@pytest.mark.parametrize(
    ("absence", "when"),
    [
        (["Wed"], "Wed 06-14"),
        (["Mon", "Wed"], "Wed 14-22"),
        (["Thu"], "Wed 22-06"),
        (["Thu"], "Wed 16-00:01"),
        (["Wed 09-10"], "Wed 06-14"),
        (["Wed 04-06:01"], "Wed 06-14"),
    ],
    ids=["same day", "last day", "the night before", "last minute", "within", "first minute"],
)
def test_any_overlap_bars_the_shift(absence, when):
    document = problem(["ada"], [shift("s", when)], absences=away("ada", *absence))
    assert_barred("absence", document, ("s", "ada"))


@pytest.mark.parametrize(
    ("absence", "when"),
    [
        (["Mon"], "Wed 06-14"),
        (["Thu"], "Wed 16-00"),
        (["Mon", "Tue"], "Wed 00-08"),
        (["Wed 14-18"], "Wed 06-14"),
    ],
    ids=["another day", "ends at midnight", "starts at midnight", "ends as it starts"],
)
def test_a_shift_may_touch_an_absence(absence, when):
    assert_allowed(problem(["ada"], [shift("s", when)], absences=away("ada", *absence)), ("s", "ada"))


def test_a_colleague_takes_the_seat():
    assert_chosen(
        problem(["ada", "bea"], [shift("s", "Wed 06-14")], absences=away("ada", "Wed")), ("s", "bea")
    )


def test_a_shortage_names_each_holder_who_is_away():
    people = [person(key, "foreman") for key in ("ada", "bea", "carlo")]
    absences = away("ada", "Fri") + away("carlo", "Thu", "Sat")
    [seat] = solved(problem([*people, "dino"], [shift("s", "Fri 14-22", foreman=4)], absences=absences))[
        "open_seats"
    ]
    assert seat["missing"] == 3
    assert {who for rule, who in causes(seat) if rule == "absence"} == {"ada", "carlo"}
