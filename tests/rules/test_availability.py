import pytest

from tests.rules.verdicts import assert_allowed, assert_barred
from tests.support.builders import person, problem, shift

AFTERNOON = {"weekday": "fri", "start": "14:00", "end": "22:00"}
NIGHT = {"weekday": "sun", "start": "20:00", "end": "07:00"}


def ada_on(when, unavailable):
    return problem([person("ada", unavailable=[unavailable])], [shift("s", when)])


@pytest.mark.parametrize(
    ("when", "unavailable"),
    [
        ("Fri 07-15", AFTERNOON),
        ("next Fri 21-05", AFTERNOON),
        ("Mon 06-14", NIGHT),
        ("Thu 22-06", {"weekday": "fri"}),
        ("Fri 23-05", {"weekday": "fri", "start": "18:00", "end": "24:00"}),
    ],
)
def test_a_shift_that_overlaps_the_weekly_time_is_barred(when, unavailable):
    assert_barred("availability", ada_on(when, unavailable), ("s", "ada"))


@pytest.mark.parametrize(
    ("when", "unavailable"),
    [("Fri 06-14", AFTERNOON), ("Fri 22-06", AFTERNOON), ("Thu 14-22", AFTERNOON), ("Mon 07-15", NIGHT)],
)
def test_one_that_only_touches_it_is_allowed(when, unavailable):
    assert_allowed(ada_on(when, unavailable), ("s", "ada"))
