"""night_share, sunday_share and overtime_share."""

from collections import Counter

import pytest

from tests.support.builders import away, check, day, person, problem, shift, solve, worked

# The preferences would give everything to Ada.
PEOPLE = ["ada", person("bea", "foreman")]
PAST_NIGHTS = [f"{'last ' * week}{name} 22-06" for week in (1, 2, 3) for name in ("Mon", "Thu")]


def weekly(when, weeks):
    return [shift(f"{when} {week}", f"{'next ' * week}{when}") for week in range(weeks)]


def counts(rule, people, shifts, **keys):
    policy = keys.pop("policy", {}) | {"weights": {rule: 1}}
    result = solve(problem(people, shifts, policy=policy, **keys))
    assert (result["status"], result["violations"]) == ("complete", [])
    return Counter(row["employee"] for row in result["assignments"])


@pytest.mark.parametrize("look_ahead", [True, False])
@pytest.mark.parametrize(("rule", "when"), [("night_share", "Tue 22-06"), ("sunday_share", "Sun 06-14")])
def test_a_burden_goes_round_from_week_to_week(rule, when, look_ahead):
    assert counts(rule, PEOPLE, weekly(when, 4), options={"look_ahead": look_ahead}) == {"ada": 2, "bea": 2}


def test_a_share_is_off_unless_it_has_a_weight():
    assert counts("wish", PEOPLE, weekly("Tue 22-06", 4)) == {"ada": 4}


def test_a_holiday_counts_as_a_sunday():
    keys = {"history": worked("ada", "last Wed 06-14"), "holidays": [day("last Wed")]}
    assert counts("sunday_share", PEOPLE, weekly("Sun 06-14", 1), **keys) == {"bea": 1}


def test_the_last_weeks_count_and_those_long_ago_do_not():
    night = weekly("Tue 22-06", 1)
    assert counts("night_share", PEOPLE, night, history=worked("ada", "last " * 4 + "Tue 22-06")) == {
        "bea": 1
    }
    assert counts("night_share", PEOPLE, night, history=worked("ada", "last " * 4 + "Mon 22-06")) == {
        "ada": 1
    }


def test_shares_go_by_regular_hours():
    people = [person("ada", regular_weekly_hours=18), "bea"]
    shifts = weekly("Mon 22-06", 3) + weekly("Thu 22-06", 3)
    assert counts("night_share", people, shifts) == {"ada": 2, "bea": 4}


@pytest.mark.parametrize(
    ("terms", "absences"),
    [({"first_day": day("Mon")}, []), ({}, away("bea", "last " * 4 + "Mon", "last Sun"))],
)
def test_a_newcomer_or_someone_back_from_leave_does_not_catch_up(terms, absences):
    shifts = [shift(name, f"{name} 22-06") for name in ("Mon", "Wed", "Fri", "Sun")]
    keys = {"history": worked("ada", *PAST_NIGHTS), "absences": absences}
    assert counts("night_share", ["ada", person("bea", **terms)], shifts, **keys) == {"ada": 2, "bea": 2}


def test_someone_who_was_there_and_had_none_does():
    shifts = [shift(name, f"{name} 22-06") for name in ("Mon", "Wed", "Fri", "Sun")]
    assert counts("night_share", PEOPLE, shifts, history=worked("ada", *PAST_NIGHTS)) == {"bea": 4}


def test_overtime_goes_to_whoever_has_had_less():
    history = worked("ada", "last Mon 06-18", "Mon 06-14") + worked("bea", "Mon 06-14")
    keys = {"history": history, "policy": {"regular_weekly_hours": 8}}
    assert counts("overtime_share", PEOPLE, weekly("Wed 06-14", 1), **keys) == {"bea": 1}


def test_a_check_says_who_should_have_had_the_night():
    keys = {"history": worked("ada", *PAST_NIGHTS), "policy": {"weights": {"night_share": 1}}}
    result = check(problem(PEOPLE, [shift("s", "Tue 22-06")], **keys), [("s", "ada")])
    [violation] = result["violations"]
    assert (violation["rule"], result["status"]) == ("night_share", "complete")
    assert violation["suggestions"][0]["add"] == [{"shift": "s", "employee": "bea", "skill": "driver"}]
