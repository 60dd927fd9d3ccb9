"""An approved shift that comes to break a rule is flagged, and clears by itself."""

import pytest

from gateway.auth.caller import OPERATOR
from gateway.records.checks.rechecks import recheck_some
from tests.records.offices import Office, running_gateway, team, waive
from tests.support.builders import away, person, problem, shift, span, worked

MON, TUE, WED, THU = (f"2040-05-{day:02}" for day in range(7, 11))
SHIFTS = [
    shift("night", f"{TUE} 22-06", driver=2),
    shift("far", "2040-09-04 06-14"),
    shift("eve", f"{MON} 14-22"),
]
APART = {"rule": "keep_apart", "parameters": {"first": "ada", "second": "bo"}}


@pytest.fixture
def office(gateway):
    office = gateway.terminal(problem(["ada", person("bo"), "cy"], SHIFTS))
    office.step("approve", {"night": team("ada", "bo"), "far": team("cy")})
    return office


@pytest.mark.parametrize(
    ("rule", "kind", "key", "spoil"),
    [
        ("skill", "employees", "ada", {"expires": {"driver": TUE}}),
        ("skill", "employees", "ada", {"skills": []}),
        ("no_nights", "employees", "ada", {"no_nights": True}),
        ("employed", "employees", "ada", {"first_day": WED}),
        ("employed", "employees", "ada", {"last_day": MON}),
        ("availability", "employees", "ada", {"unavailable": [{"weekday": "wed"}]}),
        ("weekly_hours", "employees", "ada", {"regular_weekly_hours": 4, "max_weekly_overtime_hours": 0}),
        ("headcount", "shifts", "night", {"needs": {"driver": 1}}),
        ("excluded", "shifts", "night", {"exclude": ["ada"]}),
        ("included", "shifts", "night", {"include": [{"employee": "cy"}]}),
    ],
)
def test_an_edit_flags_the_shift_until_it_is_undone(office, rule, kind, key, spoil):
    before = office.one(kind, key)

    office.post("records", {kind: [{"id": key} | spoil]})
    assert office.flags() == {"night": [rule]}

    office.change(kind, key, **{field: before[field] for field in spoil})
    assert office.flags() == {}


def test_a_policy_is_previewed_and_then_flags_from_its_date(office):
    preview = office.settings(dry_run=True, policy={"rules": [APART]})
    assert [(row["id"], row["flags"][0]["rule"]) for row in preview["would_break"]] == [
        ("night", "keep_apart")
    ]
    assert (office.flags(), office.get("")["policy_changes"]) == ({}, [])

    office.settings(policy={"max_daily_hours": 7}, from_=WED)
    assert office.flags() == {"far": ["daily_hours"]}
    assert [row["id"] for row in office.settings(dry_run=True, policy={"rules": [APART]})["would_break"]] == [
        "night"
    ]


def test_other_work_flags_only_the_shifts_near_it_and_moves_no_version(office):
    version = office.one("shifts", "night")["version"]
    row = office.post("history", worked("ada", f"{WED} 10-14")[0], 201)
    revision = office.get("")["revision"]

    assert office.plan("far")["checked"]
    assert office.flags() == {"night": ["rest"]}
    assert (office.one("shifts", "night")["version"], office.get("")["revision"]) == (version, revision)
    office.delete("history", row)
    assert office.flags() == {}


def test_clock_times_that_run_over_flag_the_next_shift(office):
    office.step("approve", {"eve": team("ada")})
    office.post("records", {"history": worked("ada", f"{MON} 14-12")})
    assert "rest" in office.flags()["night"]


def test_a_waived_violation_flags_neither_shift_until_it_gets_worse(office):
    office.post("shifts", shift("next", f"{WED} 14-22"), 201)
    office.step("approve", {"next": team("ada")}, **waive(office.step("approve", {"next": team("ada")}, 409)))
    office.change("employees", "ada", name="Ada Neri")
    assert office.flags() == {}

    office.settings(policy={"min_rest_hours": 12})
    assert office.flags() == {"night": ["rest"], "next": ["rest"]}


def test_a_break_counts_in_the_rules_and_in_the_hours(office):
    office.settings(policy={"max_daily_hours": 7.5})
    office.change("shifts", "night", break_minutes=30)
    assert (office.flags(), office.hours(MON, THU)["hours"]) == ({"far": ["daily_hours"]}, 7.5)


def test_nights_running_are_approved_where_the_policy_allows_them(office):
    office.post("records", {"shifts": [shift(day, f"{day} 22-06") for day in (WED, THU)]})
    office.settings(policy={"max_consecutive_nights": 2})

    office.step("approve", {WED: team("ada")})
    refusal = office.step("approve", {THU: team("ada")}, 409)

    assert (refusal["violations"][0]["rule"], refusal["clashes"][0]["other_shift"]) == (
        "consecutive_nights",
        WED,
    )
    assert office.flags() == {}


def test_a_refusal_says_who_could_take_the_seat(office):
    office.post("absences", away("ada", MON)[0], 201)
    (violation,) = office.step("approve", {"eve": team("ada")}, 409)["violations"]
    assert violation["suggestions"][0]["add"][0]["employee"] in ("bo", "cy")


def test_a_correction_of_a_coming_shift_is_held_to_the_rules_by_each_persons_times(office):
    longer = [team("ada")[0] | span(f"{TUE} 17-06"), *team("bo")]

    refusal = office.step("correct", {"night": longer}, 409, reason="early start")

    assert [(row["rule"], row["shift"], row["employees"]) for row in refusal["violations"]] == [
        ("daily_hours", "night", ["ada"])
    ]
    office.step("correct", {"night": longer}, **waive(refusal))
    office.change("employees", "ada", skills=[])
    assert office.flags() == {"night": ["skill"]}


def test_a_recheck_is_owed_through_an_outage_and_a_restart(new_database, stack, tmp_path):
    url = new_database()
    with running_gateway(tmp_path, url, stack.redis_url) as gateway:
        office = gateway.terminal(problem(["ada", "bo"], SHIFTS))
        office.step("approve", {"night": team("ada"), "eve": team("bo")})
    with running_gateway(tmp_path, url) as cut_off:
        office = Office(cut_off, office.token, office.terminal)
        office.change("employees", "ada", no_nights=True)
        office.post("absences", away("bo", MON)[0], 201)
        listed = {name: [row["id"] for row in rows] for name, rows in office.get("attention").items()}
        assert (listed["flagged"], listed["unchecked"]) == (["eve"], ["eve", "night"])
        assert office.settings(dry_run=True, policy={"max_daily_hours": 7})["would_break"] is None
    with running_gateway(tmp_path, url, stack.redis_url) as gateway:
        assert Office(gateway, office.token, office.terminal).flags() == {
            "eve": ["absence"],
            "night": ["no_nights"],
        }


def test_a_change_during_a_recheck_leaves_another_owed(new_database, gateway, stack, tmp_path):
    url = new_database()
    with running_gateway(tmp_path, url, stack.redis_url) as first:
        office = first.terminal(problem(["ada"], SHIFTS))
        office.step("approve", {"night": team("ada")})
    with running_gateway(tmp_path, url) as idle:
        office = Office(idle, office.token, office.terminal)

        def check(request):
            office.change("employees", "ada", no_nights=True)
            return gateway.app.extensions["jobs"].run_check(request, OPERATOR, None)

        office.change("employees", "ada", tags=["new"])
        recheck_some(idle.database, office.terminal, check)

        assert (office.plan("night")["checked"], office.plan("night")["flags"]) == (False, [])
