"""Approval: the rules, reasons, and offices that want the same person at the same moment."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest

from gateway.auth.caller import OPERATOR
from gateway.errors import ConflictError
from gateway.records.plans.approval import approve
from tests.records.offices import Office, names, running_gateway, team, waive
from tests.support.builders import away, day, person, problem, shift, worked

SHIFTS = [
    shift("morning", "Mon 06-14", vessel="Aurora"),
    shift("noon", "Mon 10-18"),
    shift("evening", "Mon 14-22", vessel="Borea"),
    shift("next", "Tue 06-14"),
]


@pytest.fixture
def office(gateway):
    return gateway.terminal(problem([person("ada", name="Greco"), "bo"], SHIFTS))


def test_a_hard_violation_is_approved_only_with_a_recorded_reason(office):
    office.post("absences", away("ada", "Mon")[0], 201)
    teams = {"morning": team("ada"), "next": team("bo")}

    refusal = office.step("approve", teams, 409)
    assert (refusal["conflict"], refusal["waivable"], refusal["violations"][0]["rule"]) == (
        "violations",
        True,
        "absence",
    )
    office.step("approve", teams, 409, reason="without naming the violation")
    office.step("approve", teams, 422, **waive(refusal) | {"reason": " "})
    assert office.plan("next")["state"] == "none"

    office.step("approve", teams, **waive(refusal))
    approval = office.plan("morning")["approval"]
    assert (approval["reason"], [found["rule"] for found in approval["waived"]]) == (
        "agreed with the union",
        ["absence"],
    )
    assert office.plan("next")["approval"]["waived"] == []
    assert office.items("audit", action="approved")[-1]["reason"] == "agreed with the union"


def test_a_reason_does_not_cover_a_violation_that_came_later(office):
    office.post("absences", away("ada", "Tue")[0], 201)
    seen = office.step("approve", {"next": team("ada")}, 409)
    office.colleague("South").step("approve", {"evening": team("ada")})

    refusal = office.step("approve", {"next": team("ada")}, 409, **waive(seen))

    assert (refusal["conflict"], refusal["clashes"][0]["other_shift"]) == ("clash", "evening")


def test_the_loser_is_told_who_booked_whom_and_can_replan(office):
    south = office.colleague("South")
    south.step("draft", {"evening": team("ada")})
    office.step("approve", {"morning": team("ada")})

    refusal = south.step("approve", ["evening"], 409)

    (clash,) = refusal["clashes"]
    assert (clash["employee"], clash["shift"], clash["other_shift"], clash["office"]) == (
        "ada",
        "evening",
        "morning",
        "North",
    )
    assert "Greco is already booked on Aurora" in refusal["message"]
    south.post("plans/from-job", {"job": south.job("solve", shifts=["evening"], keep="current")["id"]})
    assert names(south.step("approve", ["evening"])["items"][0]["plan"]["approved"]) == ["bo"]


@pytest.mark.parametrize("other", ["approved", "history", "same request"])
def test_no_reason_puts_a_person_in_two_places_at_once(office, other):
    teams = {"noon": team("ada")}
    if other == "approved":
        office.step("approve", {"morning": team("ada")})
    elif other == "history":
        office.post("history", worked("ada", "Mon 06-14")[0], 201)
    else:
        teams["morning"] = team("ada")

    refusal = office.step("approve", teams, 409, **waive(office.step("approve", teams, 409)))

    assert (refusal["conflict"], refusal["waivable"]) == ("clash", False)


def test_two_people_can_change_places_in_one_approval(office):
    office.step("approve", {"morning": team("ada"), "noon": team("bo")})
    office.step("approve", {"morning": team("bo"), "noon": team("ada")})
    assert names(office.plan("noon")["approved"]) == ["ada"]


def test_approving_again_changes_nothing(office):
    (approved,) = office.step("approve", {"morning": team("ada")})["items"]
    assert office.colleague("South").step("approve", ["morning"])["items"] == [approved]


def test_a_double_is_approved_as_a_whole_and_then_mended_by_halves(gateway):
    halves = [shift("a", "Mon 06-12", driver=2), shift("b", "Mon 12-18", continues="a")]
    office = gateway.terminal(problem(["ada", "bo", "cy"], halves))

    assert "add its half 'b'" in office.step("approve", {"a": team("ada", "bo")}, 409)["message"]
    office.step("approve", {"a": team("ada", "bo"), "b": team("ada")})

    assert office.step("approve", {"b": team("cy")}, 409)["violations"][0]["rule"] == "double_team"
    office.step("approve", {"b": team("bo")})


def approve_while(office, teams, meanwhile):
    """Approve, with `meanwhile` happening between each check and its commit. Returns the checks made."""
    checks = []

    def check(request):
        checks.append(office.gateway.app.extensions["jobs"].run_check(request, OPERATOR, office.terminal))
        meanwhile(len(checks))
        return checks[-1]

    rows = [{"id": key, "version": 1, "team": members} for key, members in teams.items()]
    approve(office.gateway.database, office.terminal, OPERATOR, {"shifts": rows}, check)
    return len(checks)


def test_a_booking_made_during_the_check_is_not_missed(office):
    # The two shifts do not overlap, so only a second check by the rules can find the short rest.
    with pytest.raises(ConflictError) as raised:
        approve_while(
            office,
            {"next": team("ada")},
            lambda n: n == 1 and office.step("approve", {"evening": team("ada")}),
        )
    assert [found["rule"] for found in raised.value.details["violations"]] == ["rest"]
    assert office.plan("next")["state"] == "none"


def test_a_harmless_booking_of_the_same_person_during_the_check_costs_only_another_check(office):
    checks = approve_while(
        office, {"next": team("ada")}, lambda n: n == 1 and office.step("approve", {"noon": team("ada")})
    )
    assert (checks, office.plan("next")["state"]) == (2, "approved")


def test_new_names_and_other_peoples_records_do_not_hold_up_an_approval(office):
    def edit(number):
        office.patch("employees", office.one("employees", "ada"), name=f"Ada {number}")
        office.patch("employees", office.one("employees", "bo"), name=f"Bo {number}", tags=[str(number)])
        office.post("absences", away("bo", "Fri")[0] | {"reason": str(number)}, 201)
        office.step("approve", {"noon": team("bo")})

    assert approve_while(office, {"next": team("ada")}, edit) == 1


def test_other_offices_drafts_do_not_hold_up_an_approval(office):
    assert (
        approve_while(office, {"next": team("ada")}, lambda _: office.step("draft", {"noon": team("bo")}))
        == 1
    )


def test_an_approval_gives_up_when_the_records_never_rest(office):
    def retag(number):
        office.patch("employees", office.one("employees", "ada"), tags=[str(number)])

    with pytest.raises(ConflictError) as raised:
        approve_while(office, {"next": team("ada")}, retag)
    assert (raised.value.details["conflict"], office.plan("next")["state"]) == ("busy", "none")


def race(offices, bodies):
    start = Barrier(len(offices))

    def run(office, body):
        start.wait()
        return office.send("POST", "plans/approve", json=body)

    with ThreadPoolExecutor(len(offices)) as pool:
        return list(pool.map(run, offices, bodies))


def test_offices_racing_on_two_gateways_never_book_a_person_twice(gateway, stack, tmp_path):
    # Three offices want Ada and three want Bo, on shifts that never overlap. Two more want nobody else's.
    wanted = ["ada", "bo"] * 3 + ["cy", "di"]
    shifts = [shift(str(hour), f"Mon {6 + hour:02}-{7 + hour:02}") for hour in range(len(wanted))]
    admin = gateway.terminal(problem(sorted(set(wanted)), shifts))
    url = gateway.database.engine.url.render_as_string(hide_password=False)
    with running_gateway(tmp_path, url, stack.redis_url) as second:
        tokens = [admin.colleague(f"Office {row['id']}").token for row in shifts]
        offices = [
            Office([gateway, second][n // 2 % 2], token, admin.terminal) for n, token in enumerate(tokens)
        ]
        bodies = [
            {"shifts": [{"id": str(n), "version": 1, "team": team(who)}]} for n, who in enumerate(wanted)
        ]
        answers = race(offices, bodies)

    booked = admin.items("work", from_=day("Mon"), to=day("Mon"))
    assert sorted(names(booked)) == ["ada", "bo", "cy", "di"]
    assert Counter(answer.status_code for answer in answers) == {200: 4, 409: 4}
    winners = {row["employee"]: f"Office {row['shift']}" for row in booked}
    for who, answer in zip(wanted, answers, strict=True):
        if answer.status_code == 409:
            assert [(clash["employee"], clash["office"]) for clash in answer.json["clashes"]] == [
                (who, winners[who])
            ]


def test_of_offices_racing_for_one_shift_one_wins_and_the_others_are_stale(office):
    offices = [office.colleague(f"Office {number}") for number in range(4)]
    bodies = [{"shifts": [{"id": "noon", "version": 1, "team": team(who)}]} for who in ["ada", "bo"] * 2]

    answers = race(offices, bodies)

    assert Counter(answer.json.get("conflict") for answer in answers) == {None: 1, "stale": 3}
    assert office.one("shifts", "noon")["version"] == 2
