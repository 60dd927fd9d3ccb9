"""Terminals, the demo among them."""

from datetime import date

from gateway.demo import seed_demo
from tests.records.offices import team
from tests.support.builders import away, day, person, problem, shift, worked


def test_a_new_terminal_is_empty_and_has_the_whole_policy(gateway):
    body = {"id": "empty", "timezone": "Europe/Lisbon", "policy": {"max_daily_hours": 10}}
    made = gateway.admin.post("/terminals", body, 201)

    assert (made["name"], made["first_day"], set(made["counts"].values())) == ("empty", None, {0})
    assert (made["policy"]["max_daily_hours"], made["policy"]["regular_weekly_hours"]) == (10, 36)
    assert gateway.admin.post("/terminals", body, 409)["conflict"] == "exists"
    for bad_id in ("a/b", "line\n", ""):
        gateway.admin.post("/terminals", body | {"id": bad_id}, 422)


def test_a_policy_changes_key_by_key_and_never_from_a_stale_version(gateway):
    office = gateway.terminal(problem([], [], policy={"max_daily_hours": 10}))
    change = {"version": 1, "policy": {"min_rest_hours": 12}}

    policy = office.call("PATCH", "", 200, change)["policy"]

    assert (policy["max_daily_hours"], policy["min_rest_hours"]) == (10, 12)
    assert office.call("PATCH", "", 409, change)["current"]["version"] == 2
    assert office.items("audit", kind="terminal")[0]["before"]["policy"]["min_rest_hours"] == 11


def test_the_zone_changes_only_until_hours_are_on_record(gateway):
    office = gateway.terminal(problem([person("ada", last_day=day("Mon"))], []))
    office.call("PATCH", "", 200, {"version": 1, "timezone": "America/New_York"})
    # Ada's last day now ends six hours later than it did in Rome.
    office.post("shifts", shift("a", "Mon 14-22"), 201)
    office.step("approve", {"a": team("ada")})
    assert office.plan("a")["flags"] == []

    assert office.call("PATCH", "", 409, {"version": 2, "timezone": "UTC"})["conflict"] == "in_use"
    assert office.get("")["timezone"] == "America/New_York"


def test_deleting_a_terminal_takes_all_that_it_owns_and_nothing_else(gateway):
    document = problem(
        ["ada"],
        [shift("a", "Mon 06-14")],
        history=worked("ada", "last Fri 06-14"),
        leave_requests=away("ada", "Fri"),
    )
    doomed, other = gateway.terminal(document), gateway.terminal(document)
    doomed.step("approve", {"a": team("ada")})
    doomed.post(
        f"leave-requests/{doomed.items('leave-requests')[0]['key']}/decision",
        {"version": 1, "state": "granted"},
    )
    job, kept, path = doomed.job("check", shifts=["a"]), other.get("records"), f"/terminals/{doomed.terminal}"

    doomed.call("DELETE", path, 403, confirm=doomed.terminal)
    gateway.admin.call("DELETE", path, 422, confirm=other.terminal)
    gateway.admin.call("DELETE", path, 204, confirm=doomed.terminal)

    gateway.admin.get(path, 404)
    gateway.admin.get(f"/jobs/{job['id']}", 404)
    doomed.get("/me", 401)
    assert other.get("records") == kept


def test_the_demo_starts_this_week_and_is_seeded_once(gateway):
    seed_demo(gateway.database, today=date(2027, 10, 28))
    demo = gateway.admin.get("/terminals/demo")
    assert (demo["first_day"], demo["counts"]["employees"], demo["counts"]["leave_requests"]) == (
        "2027-10-28",
        130,
        5,
    )

    seed_demo(gateway.database, today=date(2028, 1, 1))
    assert gateway.admin.get("/terminals/demo") == demo
