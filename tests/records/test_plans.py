"""A plan's life: drafted, approved, flagged, withdrawn, corrected."""

import pytest

from tests.records.offices import names, team
from tests.support.builders import away, day, problem, shift, span, worked

WEEK = {"from_": day("Mon"), "to": day("Sun")}


@pytest.fixture
def office(gateway):
    shifts = [shift("a", "Mon 06-14", driver=2), shift("b", "Tue 06-14")]
    return gateway.terminal(problem(["ada", "bo", "cy"], shifts))


def hours(office, **query):
    return {row["employee"]: row["hours"] for row in office.items("hours", **WEEK, **query) if row["hours"]}


def test_a_draft_books_nobody_until_it_is_approved(office):
    office.step("draft", {"a": team("ada")})
    plan = office.plan("a")
    assert (plan["state"], plan["open_seats"], plan["approved"]) == ("draft", 1, None)
    assert (hours(office), hours(office, count_drafts=True)) == ({}, {"ada": 8})

    office.colleague("South").step("approve", ["a"])
    plan = office.plan("a")
    assert (plan["state"], plan["draft"], plan["approval"]["office"]) == ("approved", None, "South")
    assert hours(office) == {"ada": 8}


def test_an_approved_team_stays_in_force_beside_a_draft_until_that_is_dropped(office):
    office.step("approve", {"a": team("ada", "bo")})
    office.step("draft", {"a": team("ada", "cy")})
    assert (hours(office), hours(office, count_drafts=True)) == ({"ada": 8, "bo": 8}, {"ada": 8, "cy": 8})
    assert [row["id"] for row in office.items("shifts", state="draft")] == ["a"]

    office.step("draft", {"a": team("bo", "ada")})
    assert office.plan("a")["state"] == "approved"


def test_dropping_the_only_draft_leaves_no_plan(office):
    office.step("draft", {"a": []})
    assert office.plan("a")["state"] == "draft"
    office.step("draft", {"a": None})
    assert office.plan("a")["state"] == "none"


@pytest.mark.parametrize("step", ["draft", "approve", "correct"])
def test_one_stale_shift_stops_the_whole_step(office, step):
    office.step("approve", {"a": team("ada"), "b": team("ada")})
    rows = [
        {"id": row["id"], "version": row["version"], "team": team("bo")} for row in office.items("shifts")
    ]
    office.colleague("South").step("draft", {"b": team("cy")})
    before = office.items("shifts")

    refusal = office.post(
        f"plans/{step}", {"shifts": rows} | ({"reason": "x"} if step == "correct" else {}), 409
    )

    assert (refusal["conflict"], refusal["current"]) == ("stale", before[1:])
    assert office.items("shifts") == before


@pytest.mark.parametrize(
    ("teams", "named"),
    [
        ({"x": team("ada")}, "unknown shift 'x'"),
        ({"a": team("nobody")}, "unknown employee 'nobody'"),
        ({"a": team(("ada", "pilot"))}, "unknown skill 'pilot'"),
        ({"a": team("ada", ("ada", "lasher"))}, "'ada' is in the team twice"),
    ],
)
def test_a_team_that_cannot_be_stored_is_refused_by_name(office, teams, named):
    for step in ("draft", "approve"):
        assert named in office.step(step, teams, 422)["message"]


def test_a_step_out_of_order_is_refused(office):
    assert "no draft" in office.step("approve", ["a"], 409)["message"]
    assert "no approved plan" in office.step("withdraw", ["a"], 409)["message"]
    assert "no approved plan" in office.step("correct", {"a": []}, 409, reason="x")["message"]
    assert "named twice" in office.step("withdraw", ["a", "a"], 422)["message"]


def test_withdrawing_frees_the_people_and_keeps_the_team_as_a_draft(office):
    office.step("approve", {"a": team("ada")})
    office.step("withdraw", ["a"], reason="ship delayed")

    plan = office.plan("a")
    assert (plan["state"], plan["draft"], plan["approval"], hours(office)) == ("draft", team("ada"), None, {})
    story = office.items("audit", kind="shifts", record=office.one("shifts", "a")["key"])
    assert [(entry["action"], entry["reason"]) for entry in story[:2]] == [
        ("withdrawn", "ship delayed"),
        ("approved", None),
    ]
    assert names(story[0]["before"]["approved"]) == ["ada"]


def test_a_correction_records_who_really_worked_and_for_how_long(gateway):
    shifts = [shift("a", "2025-11-03 06-14", driver=2), shift("b", "2025-11-04 06-14")]
    office = gateway.terminal(problem(["ada", "bo", "cy"], shifts))
    office.step("approve", {"a": team("ada", "bo")})
    really = [team("ada")[0] | {"end": "2025-11-03T19:30"}, team("cy")[0] | span("2025-11-03 08-14")]

    office.step("correct", {"a": really}, 422, reason="  ")
    office.step("correct", {"a": really}, reason="crane fault")

    worked = {
        row["employee"]: row["hours"] for row in office.items("work", from_="2025-11-03", to="2025-11-03")
    }
    assert (office.plan("a")["state"], worked) == ("worked", {"ada": 13.5, "cy": 6})
    assert "rest" in {
        found["rule"] for found in office.step("approve", {"b": team("ada")}, 409)["violations"]
    }
    assert "recorded as worked" in office.step("draft", {"a": []}, 409)["message"]


def test_a_correction_must_be_possible(office):
    office.step("approve", {"a": team("ada"), "b": team("ada")})

    into_the_next = [team("ada")[0] | {"end": "2027-05-04T07:00"}]
    assert office.step("correct", {"a": into_the_next}, 409, reason="x")["clashes"][0]["other_shift"] == "b"
    another_day = [team("ada")[0] | span("Fri 06-14")]
    assert "over a day" in office.step("correct", {"a": another_day}, 422, reason="x")["message"]


def test_an_absence_flags_the_approved_shifts_that_it_falls_on_for_as_long_as_it_does(office):
    office.step("approve", {"a": team("ada", "bo"), "b": team("ada")})

    absence = office.post("absences", away("ada", "Mon 13-06")[0] | {"reason": "sick"}, 201)

    assert absence["hits"] == [{"shift": "a", "day": day("Mon"), "employee": "ada", "skill": "driver"}]
    (flagged,) = office.items("shifts", flagged=True)
    (flag,) = flagged["plan"]["flags"]
    assert (flagged["id"], flag["employee"], flag["absence"]) == ("a", "ada", absence["key"])
    assert flag["message"] == "ada is away from Mon 3 May 13:00 to Tue 4 May 06:00."
    assert [row["id"] for row in office.items("shifts", flagged=False)] == ["b"]

    assert office.patch("absences", absence, start="2027-05-03T14:00")["hits"] == []
    assert office.items("shifts", flagged=True) == []
    assert names(office.post("records", {"absences": away("bo", "Mon")})["hits"]) == ["bo"]


def test_someone_who_leaves_keeps_their_history_and_is_planned_no_further(office):
    office.post("records", {"history": worked("ada", "last Fri 06-14")})
    office.step("approve", {"a": team("ada"), "b": team("ada")})

    office.patch("employees", office.one("employees", "ada"), last_day=day("Mon"))

    (flagged,) = office.items("shifts", flagged=True)
    assert (flagged["id"], flagged["plan"]["flags"][0]["cause"]) == ("b", "left")
    assert office.job("solve", shifts=["b"])["result"]["changes"][0]["removed"] == "ada"
    assert len(office.items("work", from_=day("last Mon"), to=day("Mon"), employee="ada")) == 2
    assert names(office.items("hours", from_=day("next Mon"), to=day("next Sun"))) == ["bo", "cy"]
