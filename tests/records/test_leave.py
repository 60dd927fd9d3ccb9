"""Leave requests: judged by a simulation, then granted or denied. And the absences beside them."""

import pytest

from tests.records.offices import team
from tests.support.builders import away, day, problem, shift


@pytest.fixture
def office(gateway):
    requests = away("bo", "Tue") + away("ada", "Mon", "Tue") + away("ada", "next Fri")
    return gateway.terminal(problem(["ada", "bo"], [shift("a", "Tue 06-14")], leave_requests=requests))


def test_a_simulation_judges_the_pending_requests_of_its_days_in_the_order_they_came(office):
    ada, bo, _ = office.items("leave-requests")

    def verdicts():
        result = office.job("simulate", from_=day("Mon"), to=day("Sun"))["result"]
        return [(int(row["id"]), row["verdict"]) for row in result["leave_requests"]]

    assert verdicts() == [(bo["key"], "grant"), (ada["key"], "deny")]
    office.decide(bo, "denied")
    assert verdicts() == [(ada["key"], "grant")]


def test_granting_adds_the_absence_and_going_back_removes_it(office):
    office.step("approve", {"a": team("bo")})
    (request,) = office.items("leave-requests", employee="bo")

    granted = office.decide(request, "granted", note="enjoy")

    (absence,) = office.items("absences")
    assert (granted["absence"], granted["note"], granted["hits"][0]["shift"]) == (
        absence["key"],
        "enjoy",
        "a",
    )
    assert office.decide(request, "denied", 409)["conflict"] == "stale"
    assert "back to pending" in office.patch("leave-requests", granted, 409, end=day("Wed"))["message"]

    assert office.decide(granted, "pending")["absence"] is None
    assert office.items("absences") == office.items("leave-requests", state="granted") == []


def test_an_absence_entered_by_hand_is_neither_doubled_nor_taken_back(office):
    absence = office.post("absences", away("bo", "Tue")[0], 201)
    (request,) = office.items("leave-requests", employee="bo")

    office.decide(office.decide(request, "granted"), "denied")

    assert office.items("absences") == [absence]


@pytest.mark.parametrize("route", ["absences", "records"])
def test_leave_and_sickness_on_the_same_dates_are_taken_back_one_by_one(office, route):
    granted = office.decide(office.items("leave-requests", employee="bo")[0], "granted")
    sick = away("bo", "Tue")[0] | {"reason": "sick"}
    office.post(*(("absences", sick, 201) if route == "absences" else ("records", {"absences": [sick]})))

    assert [row["reason"] for row in office.items("absences")] == ["leave", "sick"]
    office.decide(granted, "denied")
    assert [row["reason"] for row in office.items("absences")] == ["sick"]


def test_granted_leave_and_its_absence_stay_in_step(office):
    granted = office.decide(office.items("leave-requests", employee="bo")[0], "granted")

    longer = office.patch("absences", office.get(f"absences/{granted['absence']}"), end=day("Wed"))
    assert office.get(f"leave-requests/{granted['key']}")["end"] == day("Wed")

    office.delete("absences", longer)
    assert office.get(f"leave-requests/{granted['key']}")["state"] == "pending"


def test_leave_that_became_sickness_is_not_taken_back_with_the_request(office):
    granted = office.decide(office.items("leave-requests", employee="bo")[0], "granted")
    office.patch("absences", office.get(f"absences/{granted['absence']}"), kind="sick")

    office.decide(granted, "denied")

    assert [row["kind"] for row in office.items("absences")] == ["sick"]


def test_only_denied_leave_can_be_asked_for_again(office):
    office.post("leave-requests", away("bo", "Tue")[0], 409)
    office.decide(office.items("leave-requests", employee="bo")[0], "denied")

    office.post("records", {"leave_requests": away("bo", "Tue")})

    assert [row["state"] for row in office.items("leave-requests", employee="bo")] == ["denied", "pending"]


@pytest.mark.parametrize(
    ("period", "reason", "kept", "told"),
    [
        (("Mon", "Wed"), "vacation", [("Mon", "Wed")], "replaces the one from 2027-05-03 to 2027-05-07"),
        (("Tue", "Fri"), "vacation", [("Tue", "Fri")], "replaces"),
        (("Wed", "Sat"), "vacation", [("Mon", "Fri"), ("Wed", "Sat")], "both are kept"),
        (("Mon", "Tue"), "sick", [("Mon", "Fri"), ("Mon", "Tue")], "both are kept"),
    ],
)
def test_a_corrected_list_of_absences_says_what_it_replaces_or_overlaps(office, period, reason, kept, told):
    office.post("records", {"absences": [away("bo", "Mon", "Fri")[0] | {"reason": "vacation"}]})

    (overlap,) = office.post("records", {"absences": [away("bo", *period)[0] | {"reason": reason}]})[
        "overlaps"
    ]

    assert told in overlap["message"]
    assert [(row["start"], row["end"]) for row in office.items("absences")] == [
        tuple(map(day, row)) for row in kept
    ]


def test_a_row_with_a_key_edits_that_absence_whatever_its_dates(office):
    stored = office.post("absences", away("bo", "Mon")[0], 201)
    office.post("records", {"absences": [away("bo", "Fri")[0] | {"key": stored["key"]}]})
    assert [(row["key"], row["start"]) for row in office.items("absences")] == [(stored["key"], day("Fri"))]
