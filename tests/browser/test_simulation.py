"""Scenarios, charts and leave requests."""

import re

from playwright.sync_api import expect

from tests.browser.harbour import AWKWARD_ID, HTML_NAME, MONDAY, TUESDAY


def test_a_scenario_stands_beside_the_baseline_in_the_table_and_the_charts(open_as, harbour):
    desk = open_as(harbour, "simulation")
    desk.press("Add a scenario")
    desk.fill({"Name": "<i>No checker</i>"})
    desk.press("Without someone")
    desk.fill({"Person": "o'neil"})
    desk.submit("Add")
    desk.submit()
    desk.press("Run simulation")

    expect(desk.row("Baseline").get_by_role("cell").nth(1)).to_have_text("0")
    expect(desk.row("<i>No checker</i>").get_by_role("cell").nth(1)).to_have_text("(+1) 1")
    open_seats = desk.main.get_by_role("img", name=re.compile("^Open seats by skill"))
    expect(open_seats).to_have_accessible_name(re.compile("checker: Baseline 0, <i>No checker</i> 1"))
    for title in ("Overtime by week", "Spread of hours", "Spread of heavy roles"):
        expect(desk.main.get_by_role("img", name=re.compile(f"^{title}"))).to_be_visible()

    desk.visit("simulation")
    expect(desk.row("<i>No checker</i>")).to_be_visible()


def test_a_scenario_adds_a_ship_without_changing_the_records(open_as, harbour):
    desk = open_as(harbour, "simulation")
    desk.press("Add a scenario")
    desk.fill({"Name": "One more ship"})
    desk.press("An extra shift")
    desk.fill({"Vessel": "<b>Diana</b>", "driver": "7"})
    desk.fill({"Shift starts": f"{TUESDAY}T06:00", "Shift ends": f"{TUESDAY}T05:00"})
    desk.press("Add")
    expect(desk.dialog).to_contain_text("The shift must end after it starts")
    desk.fill({"Shift ends": f"{TUESDAY}T14:00"})
    desk.submit("Add")
    desk.submit()

    desk.press("One more ship")
    expect(desk.dialog).to_contain_text("<b>Diana</b>, Tue 15 Jun 2027 06:00–14:00, 7 seats")
    desk.submit()
    desk.press("Run simulation")

    # Tuesday morning now needs eight drivers, and four of the five are rested.
    expect(desk.row("One more ship").get_by_role("cell").nth(1)).to_have_text("(+4) 4")
    assert len(harbour.rows("shifts")) == 3


def test_leave_requests_get_a_verdict_and_are_granted_or_denied(open_as, harbour):
    harbour.post("leave-requests", {"employee": AWKWARD_ID, "start": MONDAY, "end": MONDAY})
    desk = open_as(harbour, "absences?view=leave")
    desk.press("Add a request")
    desk.fill({"Person": "Elsa", "Last day": TUESDAY})
    desk.submit()
    desk.main.get_by_role("link", name="See their cost").click()
    desk.press("Run simulation")

    verdicts = desk.main.get_by_role("table", name="Leave requests").get_by_role("row")
    only_checker, driver = verdicts.filter(has_text=HTML_NAME), verdicts.filter(has_text="Elsa Ferri")
    expect(only_checker.get_by_role("cell")).to_contain_text(["Leaves seats open", "+1"])
    expect(driver).to_contain_text("Can be granted")
    desk.press(f"Deny: {HTML_NAME}")
    expect(only_checker).to_contain_text("Denied")
    desk.press("Grant: Elsa Ferri")
    expect(driver).to_contain_text("Granted")
    assert [(row["start"], row["end"]) for row in harbour.rows("absences", employee="044")] == [
        (MONDAY, TUESDAY)
    ]
    assert harbour.rows("absences", employee=AWKWARD_ID) == []
