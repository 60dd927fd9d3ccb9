"""Leave requests: judged by a simulation, then granted or denied."""

import pytest

from tests.records.offices import team
from tests.support.builders import away, day, problem, shift


@pytest.fixture
def office(gateway):
    requests = away("bo", "Tue") + away("ada", "Mon", "Tue") + away("ada", "next Fri")
    return gateway.terminal(problem(["ada", "bo"], [shift("a", "Tue 06-14")], leave_requests=requests))


def decide(office, request, state, status=200, **more):
    body = {"version": request["version"], "state": state} | more
    return office.post(f"leave-requests/{request['key']}/decision", body, status)


def test_a_simulation_judges_the_pending_requests_of_its_days_in_the_order_they_came(office):
    ada, bo, _ = office.items("leave-requests")

    def verdicts():
        result = office.job("simulate", from_=day("Mon"), to=day("Sun"))["result"]
        return [(int(row["id"]), row["verdict"]) for row in result["leave_requests"]]

    assert verdicts() == [(bo["key"], "grant"), (ada["key"], "deny")]
    decide(office, bo, "denied")
    assert verdicts() == [(ada["key"], "grant")]


def test_granting_adds_the_absence_and_going_back_removes_it(office):
    office.step("approve", {"a": team("bo")})
    (request,) = office.items("leave-requests", employee="bo")

    granted = decide(office, request, "granted", note="enjoy")

    (absence,) = office.items("absences")
    assert (granted["absence"], granted["note"], granted["hits"][0]["shift"]) == (
        absence["key"],
        "enjoy",
        "a",
    )
    assert decide(office, request, "denied", 409)["conflict"] == "stale"
    assert "back to pending" in office.patch("leave-requests", granted, 409, end=day("Wed"))["message"]

    assert decide(office, granted, "pending")["absence"] is None
    assert office.items("absences") == office.items("leave-requests", state="granted") == []


def test_an_absence_entered_by_hand_is_neither_doubled_nor_taken_back(office):
    absence = office.post("absences", away("bo", "Tue")[0], 201)
    (request,) = office.items("leave-requests", employee="bo")

    decide(office, decide(office, request, "granted"), "denied")

    assert office.items("absences") == [absence]
