"""Contracts and the policy apply from a date. Starting values, holidays and the catalogue of rules."""

import pytest

from tests.records.offices import ago
from tests.support.builders import problem, worked

LAST_WEEK = ago(7), ago(1)


@pytest.fixture
def office(gateway):
    """Ada worked 40 hours last week, and works 40 this week."""
    days = [ago(number) for number in (7, 6, 5, 4, 3, 0, -1, -2, -3, -4)]
    return gateway.terminal(
        problem(["ada", "bo"], [], history=worked("ada", *(f"{day} 06-14" for day in days)))
    )


def overtime(office):
    return [week["overtime_hours"] for week in office.hours(ago(7), ago(-6))["weeks"]]


CHANGES = {
    "person": lambda office, **more: office.change("employees", "ada", regular_weekly_hours=20, **more),
    "policy": lambda office, **more: office.settings(policy={"regular_weekly_hours": 20}, **more),
    "row": lambda office, **more: office.post(
        "records", {"employees": [{"id": "ada", "regular_weekly_hours": 20}]}, **more
    ),
    "batch": lambda office, **more: office.post("records", {"policy": {"regular_weekly_hours": 20}}, **more),
}


@pytest.mark.parametrize("change", CHANGES)
@pytest.mark.parametrize(
    ("start", "weeks"), [({}, [4, 20]), ({"from": ago(7)}, [20, 20]), ({"from": ago(-7)}, [4, 4])]
)
def test_fewer_hours_apply_from_this_monday_or_the_date_given(office, change, start, weeks):
    CHANGES[change](office, **start)
    assert overtime(office) == weeks


def test_a_dry_run_tells_whose_past_pay_would_move_and_stores_nothing(office):
    ada, before = office.one("employees", "ada"), office.get("")
    body = {"version": ada["version"], "regular_weekly_hours": 20}

    def preview(**more):
        return office.call("PATCH", f"employees/{ada['key']}", 200, body | more, dry_run=True)["past_pay"]

    assert preview() == []
    for moved in (
        preview(**{"from": ago(7)}),
        office.settings(dry_run=True, policy={"regular_weekly_hours": 20}, from_=ago(7))["past_pay"],
        CHANGES["row"](office, dry_run=True, from_=ago(7))["past_pay"],
    ):
        row = moved[0]
        assert (row["monday"], row["before"]["overtime_hours"], row["after"]["overtime_hours"]) == (
            ago(7),
            4,
            20,
        )
    assert (office.get(""), overtime(office)) == (before, [4, 4])


def test_records_with_a_past_read_as_todays_and_go_back_in_unchanged(office, gateway):
    office.change("employees", "ada", regular_weekly_hours=20)
    office.settings(policy={"min_rest_hours": 12, "credit_absences": True, "weights": {"night_share": 2}})
    office.settings(policy={"min_rest_hours": 13}, from_=ago(-70), holiday_calendar={"country": "PT"})
    records, revision = office.get("records"), office.get("")["revision"]
    assert (records["policy"]["min_rest_hours"], records["employees"][0]["regular_weekly_hours"]) == (12, 20)

    assert office.post("records", records)["revision"] == revision
    copy = gateway.terminal(records)
    assert (copy.get("records"), overtime(copy)) == (records, [4, 20])

    records["employees"][0]["regular_weekly_hours"] = 30
    office.post("records", records)
    assert overtime(office) == [4, 10]


def test_a_change_that_is_undone_in_the_same_week_leaves_no_trace(office):
    office.settings(policy={"min_rest_hours": 12})
    assert office.settings(policy={"min_rest_hours": 11})["policy_changes"] == []


def test_a_rule_must_name_what_exists_and_keeps_it_from_being_deleted(office):
    def apart(other, status):
        rule = {"rule": "keep_apart", "parameters": {"first": "ada", "second": other}}
        return office.settings(status, policy={"rules": [rule]})

    assert "unknown employee 'nobody'" in apart("nobody", 422)["message"]
    apart("bo", 200)
    assert "the policy" in office.delete("employees", office.one("employees", "bo"), 409)["message"]


def test_an_operators_rule_joins_the_catalogue_with_no_restart(office, tmp_path, monkeypatch):
    monkeypatch.setenv("QUAYCREW_RULES_DIR", str(tmp_path))
    before = office.get("/rules")
    (tmp_path / "catalogue").mkdir()
    (tmp_path / "catalogue" / "ours.lp").write_text('%* title = "Ours"\nmessage = "{employee}" *%')

    assert office.get("/rules")["catalogue"][-1]["title"] == "Ours" != before["catalogue"][-1]["title"]
    assert {rule["rule"] for rule in before["soft"]} == {
        "wish",
        "night_share",
        "sunday_share",
        "overtime_share",
    }


def test_a_terminal_starts_from_italys_values_and_holidays(gateway):
    offered = gateway.admin.get("/starting-values")
    italy = next(row for row in offered["items"] if row["id"] == "italy")
    body = {"id": "genoa", "timezone": "Europe/Rome", "policy": italy["policy"]}

    made = gateway.admin.post(
        "/terminals", body | {"holiday_calendar": {"country": "IT", "region": "GE"}}, 201
    )

    assert ("no legal advice" in offered["warning"], made["policy_changes"]) == (True, [])
    assert (made["policy"]["max_yearly_overtime_hours"], made["policy"]["weights"]["night_share"]) == (250, 1)
    assert {f"{ago(0)[:4]}-12-25", f"{ago(0)[:4]}-06-24"} <= {row["date"] for row in made["holidays"]}


def test_holidays_can_be_edited_leave_the_past_alone_and_never_run_out(office):
    listed = office.settings(holiday_calendar={"country": "IT"}, policy={"credit_absences": True})["holidays"]
    assert listed[0]["date"] >= ago(0)

    edited = office.settings(holidays=[*listed[1:], {"date": ago(7), "name": "Port festival"}])["holidays"]

    assert edited == [{"date": ago(7), "name": "Port festival"}, *listed[1:]]
    assert office.hours(*LAST_WEEK)["holiday_hours"] == 8
    assert office.hours("2090-12-25", "2090-12-25")["credited_hours"] == 7.2


@pytest.mark.parametrize(
    ("calendar", "named"),
    [({"country": "XX"}, "'XX'"), ({"country": "IT", "region": "Atlantis"}, "'Atlantis'")],
)
def test_an_unknown_place_is_refused_by_name(office, calendar, named):
    assert named in office.settings(422, holiday_calendar=calendar)["message"]


def test_a_holiday_that_came_as_a_bare_date_takes_the_calendars_name(office):
    office.post("records", {"holidays": ["2025-12-25", "2025-12-27"]})
    assert office.settings(holiday_calendar={"country": "IT"})["holidays"][:2] == [
        {"date": "2025-12-25", "name": "Christmas Day"},
        {"date": "2025-12-27", "name": None},
    ]
