"""The order of plans across days: look-ahead, replanning and leave."""

from tests.rules.verdicts import assert_chosen, solved
from tests.support.builders import away, person, problem, rows_of, shift, solve, worked

THREE_DAYS = [shift(name, f"{name} 08-16") for name in ("Wed", "Thu", "Fri")]
HANDED_OUT = [("Wed", "carlo"), ("Thu", "ada"), ("Fri", "bea")]
THREE = ["ada", "bea", "carlo"]


def test_tomorrows_only_foreman_is_spared_the_evening():
    shifts = [shift("evening", "Wed 15-23"), shift("morning", "Thu 07-13", foreman=1)]
    document = problem([person("ada", "foreman"), "bea"], shifts, history=worked("bea", "Mon 06-18"))
    assert_chosen(document, ("evening", "bea"), ("morning", "ada", "foreman"))


def test_saturdays_only_checker_keeps_her_regular_hours_for_it():
    people = [person("ada", "checker", regular_weekly_hours=8), "bea"]
    shifts = [shift("first", "Wed 08-16"), shift("last", "Sat 08-16", checker=1)]
    document = problem(people, shifts, history=worked("bea", "Mon 06-18"))
    assert_chosen(document, ("first", "bea"), ("last", "ada", "checker"))


def test_one_seat_tonight_is_given_up_for_two_later():
    shifts = [shift("night", "Mon 22-06"), shift("a", "Tue 08-14"), shift("b", "Tue 14-20", continues="a")]
    assert_chosen(problem(["ada"], shifts), ("a", "ada"), ("b", "ada"))


def test_a_sick_call_changes_its_own_seat_and_lists_the_change():
    absences = away("ada", "Thu") + away("bea", "Thu 07-09")
    result = solved(problem(THREE, THREE_DAYS, previous=HANDED_OUT, absences=absences))
    assert rows_of(result) == {
        ("Wed", "carlo", "driver"),
        ("Thu", "carlo", "driver"),
        ("Fri", "bea", "driver"),
    }
    assert result["changes"] == [{"shift": "Thu", "skill": "driver", "removed": "ada", "added": "carlo"}]


def test_a_plan_handed_out_stays_though_another_has_less_overtime():
    history = worked("ada", "Mon 06-18", "Tue 06-18", "Sun 06-18")
    assert_chosen(
        problem(THREE, THREE_DAYS, previous=HANDED_OUT, history=history), *HANDED_OUT, preferences="relaxed"
    )


def test_a_plan_handed_out_is_changed_to_fill_a_seat():
    shifts = [shift("s", "Wed 08-16", driver=1, checker=1)]
    document = problem([person("ada", "checker"), "bea"], shifts, previous=[("s", "ada")])
    assert_chosen(document, ("s", "ada", "checker"), ("s", "bea"))


def test_leave_is_granted_first_come_first_served_until_a_seat_would_open():
    requests = away("carlo", "Thu") + away("bea", "Wed", "Thu") + away("bea", "Fri") + away("ada", "Sat")
    shifts = [shift(name, f"{name} 08-16", driver=2) for name in ("Wed", "Thu", "Fri")]
    verdicts = solve(problem(THREE, shifts, leave_requests=requests), "simulate")["leave_requests"]
    assert [row["verdict"] for row in verdicts] == ["grant", "deny", "grant", "grant"]
    assert [row["extra_open_seats"] for row in verdicts] == [0, 1, 0, 0]
