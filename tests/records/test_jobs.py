"""Jobs that name a terminal: what their snapshot holds, and what comes of their results."""

from collections import Counter

import pytest

from benchmarks.checker import Score
from shared.demo import make_terminal
from tests.records.offices import names, team
from tests.support.builders import (
    MONDAY,
    WEEKDAYS,
    assignments,
    away,
    day,
    person,
    problem,
    shift,
    span,
    worked,
)


@pytest.fixture
def office(gateway):
    shifts = [shift("a", "Mon 06-14"), shift("b", "Tue 06-14"), shift("c", "Wed 06-14")]
    return gateway.terminal(problem(["ada", "bo", "cy"], shifts))


def test_approving_day_by_day_carries_the_rotation_forward(gateway):
    people = [person(key, "lasher") for key in ("ada", "bo", "cy")]
    past = worked("bo", "2025-01-06 06-14", skill="lasher") + worked(
        "ada", "2026-01-05 06-14", skill="lasher"
    )
    office = gateway.terminal(
        problem(people, [shift(name, f"{name} 06-14", lasher=1) for name in WEEKDAYS], history=past)
    )

    turns = [names(office.solve_and_approve(day(name))["assignments"]) for name in WEEKDAYS]

    # Cy never lashed, and Bo did so a year before Ada.
    assert turns == [["cy"], ["bo"], ["ada"], ["cy"], ["bo"], ["ada"], ["cy"]]


def test_approving_day_by_day_carries_the_hours_forward(gateway):
    office = gateway.terminal(problem(["ada"], [shift(name, f"{name} 06-18") for name in WEEKDAYS[:5]]))

    totals = [office.solve_and_approve(day(name))["totals"] for name in WEEKDAYS[:5]]

    # Three days fill the regular 36 hours, the fourth is the 12 of overtime, and the fifth is past the limit.
    assert [(row["overtime_hours"], row["open_seats"]) for row in totals] == [(0, 0)] * 3 + [(12, 0), (0, 1)]


def test_a_real_week_approved_in_any_order_is_legal_as_a_whole(gateway):
    document = make_terminal(staff=40, days=7, load=1.0, first=MONDAY)
    office = gateway.terminal(document)

    days = ["Wed", "Mon", "Sun", "Tue", "Fri", "Thu", "Sat"]
    plan = [row for name in days for row in office.solve_and_approve(day(name))["assignments"]]

    score = Score(document, plan)
    assert score.broken_rules == set()
    hours = office.items("hours", from_=day("Mon"), to=day("Sun"))
    assert sum(row["hours"] for row in hours) == score.totals["hours"]
    assert sum(row["overtime_hours"] for row in hours) == score.totals["overtime_hours"]


def test_a_snapshot_holds_the_weeks_in_reach_and_the_last_heavy_turns(office):
    history = (
        worked("ada", "2026-01-05 06-14", "2026-02-02 06-14", skill="lasher")
        + worked("ada", "2025-01-06 06-14", skill="marshal")
        + worked("bo", "2027-03-28 06-14", "2027-03-29 06-14", "2027-06-13 06-14", "2027-06-14 06-14")
    )
    office.post("records", {"history": history, "absences": away("cy", "Mon") + away("cy", "Tue", "Wed")})
    office.step("approve", {"a": team("ada"), "c": team("bo")})

    snapshot = office.snapshot(shifts=["b"])["problem"]

    assert [(row["employee"], row["start"][:10]) for row in snapshot["history"]] == [
        ("ada", "2025-01-06"),
        ("ada", "2026-02-02"),
        ("bo", "2027-03-29"),
        ("ada", day("Mon")),
        ("bo", day("Wed")),
        ("bo", "2027-06-13"),
    ]
    assert [row["start"] for row in snapshot["absences"]] == [day("Mon"), day("Tue")]


def test_the_reach_grows_with_a_policy_that_needs_it(office):
    office.post("history", worked("ada", "2027-02-01 06-14")[0], 201)
    scenario = {"name": "long runs", "policy": {"max_consecutive_days": 100}}
    assert len(office.snapshot("simulate", shifts=["a"], scenarios=[scenario])["problem"]["history"]) == 1


def test_a_job_keeps_the_snapshot_that_it_ran_on(office):
    job = office.job("solve", shifts=["a"])
    office.patch("shifts", office.one("shifts", "a"), needs={"driver": 2})

    assert office.get(f"/jobs/{job['id']}/snapshot")["problem"]["shifts"][0]["needs"] == {"driver": 1}
    assert office.post("plans/from-job", {"job": job["id"]}, 409)["conflict"] == "stale"


def test_a_stopped_solve_takes_nobodys_team_away(office):
    office.step("draft", {"a": team("ada")})
    for absence in [row for name in ("ada", "bo", "cy") for row in away(name, "Mon") + away(name, "Wed")]:
        office.post("absences", absence, 201)
    week = {"shifts": ["a", "b", "c"], "keep": "nothing"}

    stopped = office.job("solve", **week, options={"time_limit_seconds": 0})
    assert stopped["result"]["stopped"] == "time_limit"
    assert [row["id"] for row in office.post("plans/from-job", {"job": stopped["id"]})["items"]] == ["b"]
    assert (office.plan("a")["draft"], office.plan("c")["draft"]) == (team("ada"), None)

    office.post("plans/from-job", {"job": office.job("solve", **week)["id"]})
    assert office.plan("a")["draft"] == office.plan("c")["draft"] == []


def test_drafts_count_as_work_only_if_asked_and_free_nobody_who_is_booked(office):
    office.step("approve", {"a": team("ada")})
    office.step("draft", {"a": team("bo"), "c": team("cy")})

    assert names(office.snapshot(shifts=["b"])["problem"]["history"]) == ["ada"]
    assert names(office.snapshot(shifts=["b"], count_drafts=True)["problem"]["history"]) == [
        "ada",
        "bo",
        "cy",
    ]


@pytest.mark.parametrize(
    ("keys", "kept"),
    [
        ({}, ["bo"]),
        ({"keep": "current"}, ["cy"]),
        ({"keep": "nothing"}, []),
        ({"plan": {"assignments": assignments([("a", "ada")])}}, ["ada"]),
    ],
)
def test_a_solve_starts_from_the_teams_that_it_is_told_to_keep(office, keys, kept):
    office.step("approve", {"a": team("bo")})
    office.step("draft", {"a": team("cy")})
    assert names(office.snapshot(shifts=["a"], **keys)["problem"].get("previous", [])) == kept


def test_a_sick_call_changes_one_seat_and_is_accepted_in_one_step(office):
    office.step("approve", {"a": team("ada"), "b": team("ada"), "c": team("bo")})
    office.post("absences", away("ada", "Tue")[0], 201)

    job = office.job("solve", from_=day("Mon"), to=day("Sun"))

    (change,) = job["result"]["changes"]
    assert (change["shift"], change["removed"]) == ("b", "ada")
    office.post("plans/approve", {"shifts": [job["origin"]["shifts"][1] | {"team": team(change["added"])}]})
    assert office.items("shifts", flagged=True) == []


def test_checks_and_candidates_run_on_the_stored_or_an_unsaved_team(office):
    office.post("absences", away("ada", "Mon")[0], 201)
    office.step("draft", {"a": team("ada")})

    assert office.job("check", shifts=["a"])["result"]["violations"][0]["rule"] == "absence"
    edited = {"assignments": assignments([("a", "bo")])}
    assert office.job("check", shifts=["a"], plan=edited)["result"]["status"] == "complete"
    seat = {"shift": "a", "skill": "driver", "employee": "ada"}
    candidates = office.job("candidates", shifts=["a"], seat=seat)["result"]["candidates"]
    assert {row["employee"]: row["available"] for row in candidates} == {"ada": False, "bo": True, "cy": True}


@pytest.fixture
def after_a_double(gateway):
    """Ada is approved on a double whose second half starts on Monday and counts for Sunday."""
    shifts = [shift("a", "last Sun 18-00"), shift("b", "Mon 00-06", continues="a"), shift("c", "Wed 06-14")]
    office = gateway.terminal(problem(["ada", "bo"], shifts))
    office.step("approve", {"a": team("ada"), "b": team("ada")})
    return office


def test_a_second_half_past_midnight_stays_in_its_own_week(after_a_double):
    history = after_a_double.snapshot(shifts=["c"])["problem"]["history"]
    assert [row.get("counts_for") for row in history] == [None, day("last Sun")]
    assert after_a_double.items("work", from_=day("Mon"), to=day("Sun")) == []


def test_one_half_brings_the_other_with_its_team(after_a_double):
    snapshot = after_a_double.snapshot("check", shifts=["b"], plan={"assignments": []})
    assert [row["id"] for row in snapshot["problem"]["shifts"]] == ["a", "b"]
    assert snapshot["plan"]["assignments"] == assignments([("a", "ada")])


def test_what_was_worked_is_never_planned_again(after_a_double):
    office, both_weeks = after_a_double, {"from_": day("last Mon"), "to": day("Sun"), "keep": "nothing"}
    refusal = office.step("correct", {"a": team("bo")}, 409, reason="swapped")
    office.step("correct", {"a": team("bo")}, reason="swapped", despite=[refusal["violations"][0]["id"]])

    job = office.job("solve", **both_weeks)
    assert Counter(names(job["result"]["assignments"][:2])) == {"bo": 2}
    assert [row["id"] for row in office.post("plans/from-job", {"job": job["id"]})["items"]] == ["b", "c"]

    office.step("correct", {"b": [team("bo")[0] | span("Mon 00-05")]}, reason="swapped")
    snapshot = office.snapshot(**both_weeks)["problem"]
    assert ([row["id"] for row in snapshot["shifts"]], names(snapshot["history"])) == (["c"], ["bo", "bo"])


@pytest.mark.parametrize(
    ("keys", "named"),
    [
        ({}, "either from and to, or shifts"),
        ({"from": day("Mon")}, "either from and to, or shifts"),
        ({"from": day("Mon"), "to": day("Mon"), "shifts": ["a"]}, "either from and to, or shifts"),
        ({"from": day("Sat"), "to": day("Sun")}, "no shift from 2027-05-08"),
        ({"from": "2020-01-01", "to": "2030-01-01"}, "800 days"),
        ({"shifts": ["a", "x"]}, "unknown shift 'x'"),
        ({"shifts": ["a"], "count_draft": True}, "did you mean 'count_drafts'"),
    ],
)
def test_a_job_that_names_no_shifts_rightly_is_refused(office, keys, named):
    assert (
        named in office.post("/jobs", {"kind": "solve", "terminal": office.terminal} | keys, 422)["message"]
    )


def test_only_a_solve_on_the_records_can_be_saved(office):
    stateless = office.post(
        "/jobs", {"kind": "solve", "problem": problem(["ada"], [shift("a", "Mon 06-14")])}, 202
    )
    for job in (stateless, office.job("check", shifts=["a"])):
        assert "must be a solve" in office.post("plans/from-job", {"job": job["id"]}, 422)["message"]


def test_a_check_judges_the_teams_that_it_is_told_to_keep(office):
    office.step("approve", {"a": team("ada")})
    office.step("draft", {"a": team("bo")})

    checked = [office.job("check", shifts=["a"], **keys)["result"] for keys in ({}, {"keep": "approved"})]

    assert [names(result["assignments"]) for result in checked] == [["bo"], ["ada"]]


def test_a_solve_can_leave_the_drafts_that_were_made_by_hand(office):
    office.step("draft", {"a": []})
    job = office.job("solve", shifts=["a", "b"])

    office.post("plans/from-job", {"job": job["id"], "keep_edited": True})

    first, second = office.plan("a"), office.plan("b")
    assert (first["draft"], first["edited"]["office"], len(second["draft"]), second["edited"]) == (
        [],
        "North",
        1,
        None,
    )


def test_a_snapshot_has_all_that_the_rules_ask_and_no_reason(office):
    wish = away("bo", "Tue")[0] | {"want": "off"}
    absence = away("bo", "last Mon")[0]
    records = {"wishes": [wish, wish | away("bo", "Fri")[0]], "holidays": [day("last Tue"), "2028-01-01"]}
    office.post("records", records | {"absences": [absence | {"reason": "flu", "kind": "sick"}]})
    office.post("history", worked("ada", "2027-02-15 22-06")[0], 201)
    office.change("employees", "cy", last_day="2027-01-01")
    rules = [
        {"rule": "keep_apart", "parameters": {"first": "ada", "second": "cy"}},
        {"rule": "most_nights", "parameters": {"most": 5, "days": 90}},
    ]
    office.settings(policy={"rules": rules}, from_=day("Mon"))

    snapshot = office.snapshot(shifts=["b"])["problem"]

    assert (snapshot["wishes"], snapshot["holidays"]) == ([wish], [day("last Tue")])
    assert (snapshot["absences"], len(snapshot["history"])) == ([absence | {"paid": True}], 1)
    assert snapshot["policy_changes"] == [{"from": day("Mon"), "policy": {"rules": rules}}]
    assert [row["id"] for row in snapshot["employees"]] == ["ada", "bo", "cy"]


def test_a_plan_anticipates_only_where_the_later_days_have_no_shifts(office):
    def options(key, **keys):
        return office.snapshot(shifts=[key], **keys)["problem"].get("options")

    assert [options("b"), options("c")] == [None, {"anticipate": True}]
    assert options("c", options={"anticipate": False}) == {"anticipate": False}
