"""Scenarios, notice, ranges, advice and leave requests."""

import re

from playwright.sync_api import expect

from tests.browser.harbour import AWKWARD_ID, HTML_NAME, MONDAY, TUESDAY, person, shift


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


def test_it_asks_how_early_ships_are_known_and_shows_what_earlier_notice_saves(open_as, new_harbour):
    # Blind, Monday's evening goes to Anna, who has fewer crucial skills. Only she can marshal on Tuesday.
    harbour = new_harbour(
        {
            "timezone": "Europe/Rome",
            "skills": [{"id": "driver"}, {"id": "marshal"}, {"id": "checker", "crucial": True}],
            "employees": [person("1", "Anna", "driver", "marshal"), person("2", "Bice", "driver", "checker")],
            "shifts": [
                shift("evening", "Aurora", MONDAY, "15:00", "23:00", driver=1),
                shift("morning", "Borea", TUESDAY, "06:00", "14:00", marshal=1),
            ],
        }
    )
    desk = open_as(harbour, "simulation")
    desk.press("Run simulation")
    expect(desk.row("3 days ahead").get_by_role("cell")).to_have_text(["0", "0 h", "1", "0 h"])
    expect(desk.main).to_contain_text("too little earlier work")

    desk.field("Ships are known").select_option(label="for the whole period")
    desk.press("Run simulation")
    expect(desk.main).to_contain_text("Ships known for the whole period")
    expect(desk.row("3 days ahead")).to_have_count(0)


def test_ranges_fill_in_as_runs_end_and_stopping_keeps_them(open_as, harbour):
    desk = open_as(harbour, "simulation")
    desk.field("Allow for late ships, varying loads and sickness").check()
    desk.fill({"Sick days (%)": "100", "Runs": "200"})
    desk.press("Run simulation")
    chart = desk.main.get_by_role("img", name=re.compile("^Open seats of each run"))
    expect(chart).to_be_visible()
    desk.press("Stop")

    expect(desk.main).to_contain_text("The ranges rest on the runs that had ended")
    expect(desk.main.get_by_role("region", name="Open seats when things go wrong")).to_contain_text(
        "of 200 runs"
    )
    expect(chart).to_have_accessible_name(re.compile("middle 5"))


def test_one_click_turns_advice_into_a_scenario(open_as, harbour):
    harbour.post("shifts", shift("diana", "Diana", TUESDAY, "06:00", "14:00", checker=2))
    desk = open_as(harbour, "simulation")
    desk.field("Advise on training and hiring").check()
    desk.press("Run simulation")
    expect(desk.main).to_contain_text("Skills are short (checker), not people")

    best = desk.main.get_by_role("table", name="Advice").get_by_role("row").nth(1)
    name = best.get_by_role("rowheader").inner_text()
    assert re.fullmatch("Train .* as checker", name)
    best.get_by_role("button").click()
    # Editing it keeps the training.
    desk.press(name)
    expect(desk.dialog).to_contain_text(name.removeprefix("Train "))
    desk.submit()
    desk.press("Run simulation")
    compared = desk.main.get_by_role("table", name="Scenarios side by side").get_by_role("row")
    expect(compared.filter(has_text=name).get_by_role("cell").nth(1)).to_have_text("(\N{MINUS SIGN}1) 0")
