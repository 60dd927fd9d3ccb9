"""Each file in examples/ shows what it says it shows."""

import json
from pathlib import Path

from shared.demo import make_terminal
from tests.support.builders import check, solve


def example(name):
    return json.loads((Path(__file__).parents[2] / "examples" / name).read_bytes())


def test_one_day_can_be_staffed():
    assert solve(example("one-day.json"))["status"] == "complete"


def test_the_hand_made_plan_has_faults_of_several_kinds():
    result = check(example("one-day.json"), example("hand-made-plan.json")["assignments"])
    assert {row["rule"] for row in result["violations"]} >= {
        "rest",
        "no_nights",
        "double_rotation",
        "turnover",
    }
    assert result["totals"]["open_seats"] == 1


def test_the_short_staffed_day_lacks_checkers():
    result = solve(example("short-staffed.json"))
    assert (result["totals"]["open_seats"], result["proven"]) == (2, True)
    assert "checker" in {seat["skill"] for seat in result["open_seats"]}


def test_the_sick_call_changes_one_seat():
    assert solve(example("sick-call.json"))["changes"] == [
        {"shift": "deneb", "skill": "lasher", "removed": "006", "added": "004"}
    ]


def test_the_agreement_grants_the_wish_and_leaves_a_seat_to_the_working_time_rules():
    result = solve(example("agreement.json"))
    assert {row["employee"] for row in result["assignments"] if row["shift"] == "altair"} == {"004", "005"}
    [seat] = result["open_seats"]
    assert {(cause["employee"], cause["rule"]) for cause in seat["causes"]} >= {
        ("001", "yearly_overtime"),
        ("004", "availability"),
    }
    # The hire is due only Friday's 7.2 hours, and works 9. Marta Gallo is due 16, and works 16.5.
    assert result["totals"]["overtime_hours"] == 2.3


def test_the_simulation_has_scenarios_that_differ_and_both_verdicts():
    result = solve(example("simulation.json"), "simulate")
    busier, with_hires, no_overtime = (scenario["totals"] for scenario in result["scenarios"])
    assert busier["overtime_hours"] > with_hires["overtime_hours"] > no_overtime["overtime_hours"] == 0
    assert {request["verdict"] for request in result["leave_requests"]} == {"grant", "deny"}


def test_the_large_terminal_is_the_default_of_quaycrew_demo():
    assert example("terminal.json") == make_terminal()
