import pytest

from shared.errors import InputError
from shared.schemas.result import ResultSchema
from solver_worker.jobs import run_piece
from tests.solver.drafts import busy_terminal, draft
from tests.support.builders import away, person, problem, shift, solve, worked

WEEK = [shift(day, f"{day} 06-14") for day in ("Mon", "Tue", "Wed", "Thu", "Fri")]


def simulate(*arguments, **keys):
    return draft(problem(*arguments, **keys), "simulate")


def costs(answer):
    return [
        (row["verdict"], row["extra_open_seats"], row["extra_overtime_hours"])
        for row in answer["leave_requests"]
    ]


def test_leave_on_days_without_work_costs_exactly_nothing():
    assert costs(simulate(["a"], WEEK, leave_requests=away("a", "Sat", "Sun"))) == [("grant", 0, 0)]


def test_leave_costs_the_overtime_of_whoever_covers_it():
    # Alone, b works 40 hours of a 36-hour week.
    assert costs(simulate(["a", "b"], WEEK, leave_requests=away("a", "Mon", "Fri"))) == [("grant", 0, 4)]


def test_a_granted_request_counts_against_later_ones_and_a_denied_one_does_not():
    requests = away("a", "Mon") + away("b", "Mon", "Tue") + away("a", "Tue")
    answer = simulate(["a", "b"], WEEK, leave_requests=requests)
    assert costs(answer) == [("grant", 0, 0), ("deny", 1, 0), ("grant", 0, 0)]
    assert "driver on Mon" in answer["leave_requests"][1]["message"]


def test_seats_open_in_the_baseline_are_not_held_against_a_request():
    shifts = [shift("s", "Mon 06-14", driver=1, checker=1)]
    assert costs(simulate(["a", "b"], shifts, leave_requests=away("a", "Mon"))) == [("grant", 0, 0)]


@pytest.mark.parametrize(
    ("scenario", "seats", "open_seats", "overtime"),
    [
        ({}, 5, 0, 4),
        ({"absences": away("a", "Mon")}, 5, 1, 0),
        ({"policy": {"regular_weekly_hours": 30}}, 5, 0, 10),
        ({"add_employees": [person("b")]}, 5, 0, 0),
        ({"remove_employees": ["a"]}, 5, 5, 0),
        ({"add_shifts": [shift("Sat", "Sat 06-12")]}, 6, 0, 10),
        ({"demand_factor": 1.4}, 7, 2, 4),
    ],
)
def test_a_scenario_changes_its_own_totals_and_not_the_baseline(scenario, seats, open_seats, overtime):
    answer = simulate(["a"], WEEK, scenarios=[{"name": "what if"} | scenario])
    totals = answer["scenarios"][0]["totals"]
    assert (totals["seats"], totals["open_seats"], totals["overtime_hours"]) == (seats, open_seats, overtime)
    assert answer["assignments"] == draft(problem(["a"], WEEK))["assignments"]


def test_someone_removed_takes_their_pins_and_history_along():
    shifts = [shift("s", "Tue 06-14", include=["a"])]
    scenarios = [{"name": "a leaves", "remove_employees": ["a"]}]
    answer = simulate(["a", "b"], shifts, history=worked("a", "Mon 06-14"), scenarios=scenarios)
    assert answer["scenarios"][0]["totals"]["open_seats"] == 0


@pytest.mark.parametrize(
    "keys",
    [
        {"scenarios": [{"name": "x", "remove_employees": ["nobody"]}]},
        {"scenarios": [{"name": "x", "absences": away("nobody", "Mon")}]},
        {"leave_requests": away("nobody", "Mon")},
    ],
)
def test_an_unknown_person_is_refused_by_name(keys):
    with pytest.raises(InputError, match="nobody"):
        simulate(["a"], WEEK, **keys)


def test_overtime_is_reported_by_person_week_month_and_skill():
    # 31 May and 1 June share a week; the second shift takes a past twelve hours by four.
    shifts = [shift("may", "2027-05-31 06-14"), shift("june", "2027-06-01 06-14", driver=1, checker=2)]
    result = solve(problem(["a"], shifts, policy={"regular_weekly_hours": 12}), "simulate")
    report = result["report"]
    assert report["people"] == [
        {
            "employee": "a",
            "hours": 16,
            "due_hours": 12,
            "overtime_hours": 4,
            "heavy_shifts": 0,
            "overtime_by_week": {"2027-05-31": 4},
            "overtime_by_month": {"2027-06": 4},
        }
    ]
    lack = {"open_seats": 2, "below_minimum": 1, "pool_hours": 0}
    assert report["weeks"] == [
        {"period": "2027-05-31", "hours": 16, "due_hours": 12, "overtime_hours": 4} | lack
    ]
    assert [(row["period"], row["overtime_hours"]) for row in report["months"]] == [
        ("2027-05", 0),
        ("2027-06", 4),
    ]
    assert report["skills"][0] == {"skill": "checker", "seats": 2, "holders": 0, "overtime_hours": 0} | lack
    assert ResultSchema().validate(result) == {}


def test_pool_hours_are_those_of_the_open_seats_that_the_pool_could_fill():
    # Three lashers are missing for 7.5 paid hours, and the pool has two. It has no checker.
    shifts = [shift("s", "Mon 06-14", driver=1, lasher=3, checker=1) | {"break_minutes": 30}]
    scenarios = [{"name": "a larger pool", "policy": {"pool": {"lasher": 9}}}]
    result = solve(problem(["a"], shifts, policy={"pool": {"lasher": 2}}, scenarios=scenarios), "simulate")
    assert (result["totals"]["pool_hours"], result["scenarios"][0]["totals"]["pool_hours"]) == (15, 22.5)
    assert [row["pool_hours"] for row in result["report"]["weeks"]] == [15]
    assert {row["skill"]: row["pool_hours"] for row in result["report"]["skills"]}["lasher"] == 15


def test_the_report_goes_by_the_due_week():
    # Two days of paid leave take 14.4 hours off a's 36, and b has not begun.
    people = ["a", person("b", first_day="2027-06-01")]
    answer = simulate(people, WEEK[2:], absences=away("a", "Mon", "Tue"), policy={"credit_absences": True})
    assert [(row["due_hours"], row["overtime_hours"]) for row in answer["report"]["people"]] == [
        (21.6, 2.4),
        (0, 0),
    ]
    assert answer["report"]["weeks"][0]["due_hours"] == 21.6


def test_a_scenario_adds_skills():
    scenarios = [{"name": "trained", "add_skills": [{"employee": "a", "skill": "checker"}]}]
    answer = simulate(["a"], [shift("s", "Mon 06-14", checker=1)], scenarios=scenarios)
    assert (answer["totals"]["open_seats"], answer["scenarios"][0]["totals"]["open_seats"]) == (1, 0)


def test_out_of_time_every_scenario_is_still_planned_and_keeps_its_name():
    scenarios = [{"name": "double", "demand_factor": 2}, {"name": "treble", "demand_factor": 3}]
    answer = simulate(["a", "b", "c"], WEEK, scenarios=scenarios, options={"time_limit_seconds": 0})
    assert (answer["stopped"], len(answer["assignments"])) == ("time_limit", 5)
    assert [
        (row["name"], row["totals"]["seats"], row["totals"]["open_seats"]) for row in answer["scenarios"]
    ] == [
        ("double", 10, 0),
        ("treble", 15, 0),
    ]


def test_a_scenarios_weeks_can_be_shared_out_too_and_the_answer_is_the_same():
    document, tasks = busy_terminal(days=7) | {"scenarios": [{"name": "more", "demand_factor": 1.1}]}, []

    def nested(pieces, watch, _):
        tasks.extend(piece["task"] for piece in pieces)
        return [run_piece(piece, watch, nested) for piece in pieces]

    assert draft(document, "simulate", spread=nested) == draft(document, "simulate")
    assert tasks[:3] == ["variant", "variant", "week"]
