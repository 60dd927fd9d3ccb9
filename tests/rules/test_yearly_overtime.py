import pytest

from solver_worker.look_ahead import outright
from tests.rules.verdicts import assert_allowed, assert_barred, solved
from tests.support.builders import person, problem, shift, worked

POLICY = {"regular_weekly_hours": 8, "max_yearly_overtime_hours": 10}
MONDAY = worked("ada", "Mon 06-14")


def ada_on(when, before, history=MONDAY):
    return problem(
        [person("ada", overtime_before=before)], [shift("s", when)], history=history, policy=POLICY
    )


def test_overtime_up_to_the_limit_is_allowed():
    assert_allowed(ada_on("Wed 06-10", {"2027": 6}), ("s", "ada"))


def test_a_minute_more_is_barred():
    assert_barred("yearly_overtime", ada_on("Wed 06-10:01", {"2027": 6}), ("s", "ada"))


def test_someone_past_the_limit_still_works_their_regular_hours():
    assert_allowed(ada_on("Wed 06-14", {"2027": 99}, history=[]), ("s", "ada"))


def test_the_overtime_of_a_week_long_ago_counts():
    history = MONDAY + worked("ada", "2027-01-11 06-14", "2027-01-12 06-14")
    assert_barred("yearly_overtime", ada_on("Wed 06-10", {}, history), ("s", "ada"))


def test_a_week_counts_for_the_year_of_its_thursday():
    # Friday 1 January 2027 ends the last week of 2026.
    history = worked("ada", "2026-12-28 06-14")
    assert_allowed(ada_on("2027-01-01 06-10", {"2027": 99}, history), ("s", "ada"))
    assert_barred("yearly_overtime", ada_on("2027-01-01 06-10", {"2026": 99}, history), ("s", "ada"))


@pytest.mark.parametrize("size", [0, outright.TINY], ids=["in pieces", "outright"])
def test_weeks_share_one_years_overtime(size, monkeypatch):
    monkeypatch.setattr(outright, "TINY", size)
    monkeypatch.setattr(outright, "SMALL", size)
    days = [f"{'next ' * week}{name}" for week in range(3) for name in ("Mon", "Wed")]
    result = solved(problem(["ada"], [shift(name, f"{name} 06-14") for name in days], policy=POLICY))
    assert (result["totals"]["open_seats"], result["totals"]["overtime_hours"]) == (2, 8)
