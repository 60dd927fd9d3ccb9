"""Many records at once."""

from datetime import date, timedelta

import pytest

from gateway.auth.caller import OPERATOR
from gateway.records.store.bulk import upsert_records
from gateway.records.store.matching import RowFaults
from shared import limits
from shared.demo import make_terminal
from tests.records.offices import names
from tests.support.builders import away, person, problem, shift, worked


@pytest.fixture
def office(gateway):
    people = [person("ada", name="Ada"), "bo"]
    return gateway.terminal(problem(people, [shift("a", "Mon 06-14")], absences=away("bo", "Fri")))


def test_records_read_out_go_back_in_unchanged(gateway):
    office = gateway.terminal(make_terminal(staff=40, days=7))
    records, revision = office.get("records"), office.get("")["revision"]

    report = office.post("records", records)

    assert (report["changes"], report["revision"]) == ([], revision)
    assert report["counts"]["employees"] == {"created": 0, "updated": 0, "unchanged": 40}
    assert gateway.terminal(records).get("records") == records


def test_each_row_of_a_long_history_has_its_own_entry_in_the_audit_trail(office):
    days = [date(2020, 1, 1) + timedelta(count) for count in range(2_600)]
    rows = [
        {"employee": who, "start": f"{day}T06:00", "end": f"{day}T14:00"}
        for day in days
        for who in ("bo", "ada")
    ]
    office.post("records", {"history": rows[:1]})
    report = office.post("records", {"history": [rows[0] | {"break_minutes": 30}, *rows[1:]]})

    assert report["counts"]["history"] == {"created": 5_199, "updated": 1, "unchanged": 0}
    entries = office.get("audit", kind="history")["items"]
    assert entries[0]["after"].items() >= rows[-1].items()
    for entry in entries[:10]:
        record = office.get(f"history/{entry['record']}")
        assert (record["version"], entry["action"]) == (1, "created")
        assert entry["after"].items() <= record.items()


def test_a_row_changes_only_the_fields_that_it_gives(office):
    rows = {
        "employees": [{"id": "ada", "no_nights": True}, person("cy")],
        "absences": [away("bo", "Fri")[0] | {"reason": "course"}],
    }
    report = office.post("records", rows)

    assert [(row["kind"], row["index"], row["action"], row["fields"]) for row in report["changes"]] == [
        ("employees", 0, "updated", ["no_nights"]),
        ("employees", 1, "created", []),
        ("absences", 0, "updated", ["reason"]),
    ]
    ada = office.one("employees", "ada")
    assert (ada["name"], ada["no_nights"], ada["version"]) == ("Ada", True, 2)


def test_one_faulty_row_stops_them_all_and_every_fault_is_told(office):
    before = office.get("records")
    rows = {
        "employees": [person("cy"), person("di", "pilot"), person("cy"), {"id": "eve"}],
        "history": worked("cy", "Tue 06-14") + worked("nobody", "Tue 06-14"),
    }
    assert office.post("records", rows, 422)["faults"] == [
        "employees[1] ('di'): unknown skill 'pilot'",
        "employees[2] ('cy'): the employee 'cy' is given twice",
        "employees[3] ('eve'): skills: is required for a new employee",
        "history[1] ('nobody'): unknown employee 'nobody'",
    ]
    assert office.get("records") == before


def test_an_absence_may_stand_twice_only_if_it_says_the_same(office):
    (row,) = away("ada", "Tue")
    office.post("records", {"absences": [row, row | {"paid": False}]}, 422)
    assert office.post("records", {"absences": [row, row]})["counts"]["absences"]["created"] == 1


def test_a_fault_of_shape_keeps_its_row_for_the_spreadsheet_reader(office):
    rows = {"employees": [person("cy"), person("di", regular_weekly_hours=500)]}
    with pytest.raises(RowFaults) as raised:
        upsert_records(office.gateway.database, office.terminal, OPERATOR, rows)
    assert raised.value.rows == [("employees", 1, "regular_weekly_hours: must be from 0 to 168")]


def test_a_dry_run_reports_the_same_and_stores_nothing(office):
    rows, before = {"employees": [person("cy")], "absences": away("cy", "Mon")}, office.get("")

    preview = office.post("records", rows, dry_run=True)
    assert office.get("") == before

    done = office.post("records", rows, revision=preview["revision"])
    assert done == preview | {"dry_run": False, "revision": preview["revision"] + 1}


def test_a_preview_is_not_applied_over_a_later_change(office):
    rows = {"employees": [{"id": "ada", "name": "From the sheet"}]}
    preview = office.post("records", rows, dry_run=True)
    office.patch("employees", office.one("employees", "ada"), name="By hand")

    assert office.post("records", rows, 409, revision=preview["revision"])["conflict"] == "stale"
    assert office.one("employees", "ada")["name"] == "By hand"


def test_a_previous_plan_becomes_drafts_and_what_is_not_kept_is_told(office):
    document = problem(["ada"], [shift("b", "Tue 06-14")], previous=[("b", "ada")], options={})
    assert office.post("records", document)["ignored"] == ["options"]
    assert names(office.plan("b")["draft"]) == ["ada"]

    lost = problem(["ada"], [], previous=[("nowhere", "ada")])
    assert "unknown shift 'nowhere'" in office.post("records", lost, 422, dry_run=True)["message"]


def test_the_zone_must_match_and_only_an_admin_changes_the_policy(office):
    planner, longer_rest = office.colleague("South"), {"policy": {"min_rest_hours": 12}}

    assert "Europe/Rome" in office.post("records", {"timezone": "UTC"}, 422)["message"]
    planner.post("records", longer_rest, 403)
    office.post("records", longer_rest)
    planner.post("records", longer_rest)
    assert office.get("")["policy"]["min_rest_hours"] == 12


def test_a_new_terminal_is_made_only_with_all_its_records(gateway):
    document = problem(["ada"], [shift("a", "Mon 06-14")])

    assert "timezone" in gateway.admin.post("/terminals/unborn/records", {}, 422)["message"]
    gateway.admin.post("/terminals/unborn/records", document | {"absences": away("nobody", "Mon")}, 422)
    assert (
        gateway.admin.post("/terminals/unborn/records", document, dry_run=True)["counts"]["shifts"]["created"]
        == 1
    )
    gateway.admin.get("/terminals/unborn", 404)


def test_a_terminal_holds_no_more_skills_than_a_job_can_take(office):
    room = limits.SKILLS - office.get("skills")["total"]
    office.post("records", {"skills": [{"id": str(number)} for number in range(room)]})

    office.post("skills", {"id": "one more"}, 413)
    office.post("records", {"skills": [{"id": "one more"}]}, 413)
