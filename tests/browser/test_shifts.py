"""The calendar: making shifts, and running the solver for them."""

import re
from datetime import date

from playwright.sync_api import expect

from shared.demo import make_terminal
from tests.browser.harbour import MONDAY, TUESDAY, shift


def states(harbour):
    return {row["id"]: row["plan"]["state"] for row in harbour.rows("shifts")}


def test_a_run_takes_the_ticked_shifts_and_the_week_leaves_approved_ones_alone(open_as, harbour):
    desk = open_as(harbour)
    desk.field("Select Borea, Mon 14 Jun 14:00–22:00").check()
    desk.field("Select Tue 15 Jun").check()
    desk.press("Plan 2 shifts")
    expect(desk.main).to_contain_text("Planned: 2 shifts")
    assert states(harbour) == {"aurora": "none", "borea": "draft", "calipso": "draft"}

    desk.menu("More for 2 shifts", "Approve")
    expect(desk.toast).to_contain_text("Approved 2 shifts")
    desk.press("Clear")
    desk.press("Plan week")
    expect(desk.main).to_contain_text("Planned: 1 shift")
    assert states(harbour) == {"aurora": "draft", "borea": "approved", "calipso": "approved"}

    desk.press("Undo")
    expect(desk.button("Plan shift")).to_be_visible()
    assert states(harbour)["aurora"] == "none"


def test_a_shift_is_made_joined_as_a_double_copied_and_deleted(open_as, harbour):
    desk = open_as(harbour)
    desk.press("New shift")
    desk.fill(
        {"Vessel": "<b>Diana</b>", "Shift starts": f"{TUESDAY}T14:00", "Shift ends": f"{TUESDAY}T18:00"}
    )
    desk.press("Save")
    expect(desk.dialog).to_contain_text("Give at least one role a number")
    desk.fill({"driver": "1", "Berth (optional)": "Quay 4"})
    desk.submit()
    expect(desk.shift).to_contain_text("Tue 15 Jun 2027 · 14:00–18:00 · 4 h")
    expect(desk.shift).to_contain_text("Quay 4")

    desk.menu("More for this shift", "Join as a double")
    desk.submit("Join")
    expect(desk.shift).to_contain_text("Second half, after 06:00–14:00")
    desk.press("Plan shift")
    expect(desk.main).to_contain_text("Planned: 2 shifts")
    assert harbour.team(harbour.one("shifts", "calipso")["continued_by"]) == harbour.team("calipso") != {}

    desk.menu("More for this shift", "Copy")
    desk.fill({"To": "2027-06-22"})
    desk.submit("Copy")
    expect(desk.button("21–27 Jun 2027")).to_be_visible()
    expect(desk.in_calendar("<b>Diana</b>")).to_have_count(1)

    desk.menu("More for Tue 22 Jun", "Delete")
    desk.submit("Delete")
    expect(desk.shift).to_contain_text("No shifts on Tue 22 Jun 2027")
    assert len(harbour.rows("shifts")) == 4


def test_a_refused_shift_keeps_what_was_typed(open_as, harbour):
    desk = open_as(harbour)
    desk.press("Edit")
    desk.fill({"Vessel": "Aurora II", "Shift ends": f"{MONDAY}T05:00"})
    desk.expect_refusal(422)
    desk.press("Save")
    expect(desk.dialog.get_by_role("alert")).to_contain_text("end")
    desk.fill({"Shift ends": f"{MONDAY}T13:00"})
    desk.submit()
    expect(desk.in_calendar("Aurora II")).to_contain_text("06:00–13:00")


def test_the_night_when_clocks_go_back_is_shown_in_the_terminals_zone(open_as, harbour):
    night = shift("night", "Notte", "2027-10-30", "22:00", "23:00", driver=1) | {"end": "2027-10-31T05:00Z"}
    harbour.post("shifts", night)
    desk = open_as(harbour, "plan?day=2027-10-30")
    expect(desk.shift).to_contain_text("22:00–06:00 · 9 h")

    desk.press("Edit")
    desk.fill({"Shift ends": "2027-10-31T02:30"})
    desk.field("This hour comes twice").select_option(label="After the clocks go back")
    desk.submit()
    expect(desk.shift).to_contain_text("22:00–02:30 · 5.5 h")
    assert harbour.one("shifts", "night")["end"] == "2027-10-31T02:30+01:00"


def test_a_long_run_shows_progress_and_stop_keeps_the_best_so_far(open_as, new_harbour):
    harbour = new_harbour(make_terminal(staff=400, days=7, load=1.1, first=date.fromisoformat(MONDAY)))
    desk = open_as(harbour)
    desk.press("Plan week")
    # Pressed from within the page, so that no delay of the test's own lets the run finish first.
    desk.page.wait_for_function(
        """() => document.querySelector("progress")?.value > 0
            && !document.querySelector(".running button").click()"""
    )
    expect(desk.page.get_by_text(re.compile("^Stopped (early|before)"))).to_be_visible()
    (listed,) = harbour.api.get("jobs", params={"terminal": harbour.id}).json()["items"]
    built = harbour.api.job(listed["id"])["result"]["assignments"]
    drafts = {
        row["id"]: row["plan"]["draft"] for row in harbour.rows("shifts", state="draft", page_size=1000)
    }
    assert drafts.keys() == {seat["shift"] for seat in built}
    assert sum(map(len, drafts.values())) == len(built)

    desk.open("Activity")
    expect(desk.row("Planning")).to_contain_text("Stopped")


def test_a_run_whose_page_was_closed_is_kept_from_the_list_of_jobs(open_as, harbour):
    request = {"kind": "solve", "terminal": harbour.id, "shifts": ["aurora"]}
    harbour.api.finish(harbour.api.post("jobs", json=request).json()["id"])
    desk = open_as(harbour, "activity")
    desk.press("Keep as drafts")
    expect(desk.shift).to_contain_text("3 of 3 seats filled")
    assert states(harbour)["aurora"] == "draft"
