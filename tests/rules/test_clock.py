"""Lengths are elapsed minutes, in the terminal's time zone."""

import pytest

from shared.errors import InputError
from tests.rules.verdicts import assert_allowed, assert_barred, solved
from tests.support.builders import away, person, problem, shift, solve

SPRING_EVE, SPRING, AUTUMN_EVE, AUTUMN = "2028-03-25", "2028-03-26", "2028-10-28", "2028-10-29"


@pytest.mark.parametrize(("evening", "hours"), [("Thu", 10), (SPRING_EVE, 9), (AUTUMN_EVE, 11)])
def test_a_night_lasts_as_long_as_it_really_does(evening, hours):
    assert solved(problem(["ada"], [shift("s", f"{evening} 21-07")]))["totals"]["hours"] == hours


def test_the_hour_that_is_skipped_is_no_rest():
    shifts = [shift("a", f"{SPRING_EVE} 14-22"), shift("b", f"{SPRING} 09-17")]
    assert_barred("rest", problem(["ada"], shifts), ("a", "ada"), ("b", "ada"))


def test_the_hour_that_comes_twice_is_rest():
    shifts = [shift("a", f"{AUTUMN_EVE} 14-22"), shift("b", f"{AUTUMN} 08-16")]
    assert_allowed(problem(["ada"], shifts), ("a", "ada"), ("b", "ada"))


def test_the_hour_that_comes_twice_can_make_a_day_too_long():
    assert_barred("daily_hours", problem(["ada"], [shift("s", f"{AUTUMN_EVE} 19-07")]), ("s", "ada"))


def test_a_time_with_an_offset_is_read_on_the_terminals_clock():
    # Tuesday 00:30 to 04:30 in Rome.
    utc = shift("s", "Mon 06-14") | {"start": "2027-05-03T22:30Z", "end": "2027-05-04T02:30Z"}
    assert_allowed(problem(["ada"], [utc], absences=away("ada", "Mon")), ("s", "ada"))
    assert_barred("no_nights", problem([person("ada", no_nights=True)], [utc]), ("s", "ada"))


@pytest.mark.parametrize(
    ("faulty", "named"),
    [
        (shift("s", f"{SPRING} 02:15-08"), "02:15"),
        (shift("s", f"{AUTUMN} 02:45-08"), "02:45"),
        (shift("blink", "Mon 06-14") | {"end": "2027-05-03T06:00"}, "blink"),
        (shift("s", "Mon 06-14", exclude=["Ada"]), "Ada"),
    ],
    ids=["skipped time", "doubled time", "no length", "unknown person"],
)
def test_a_shift_that_cannot_be_is_refused_by_name(faulty, named):
    with pytest.raises(InputError, match=named):
        solve(problem(["ada"], [faulty]))
