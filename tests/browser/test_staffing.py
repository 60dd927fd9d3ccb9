"""Short-handed days: minimums, priorities, wishes, and a fresh plan that is at peace with itself."""

import re
from datetime import date

from playwright.sync_api import expect

from shared.demo import make_terminal
from tests.browser.harbour import AWKWARD_ID, MONDAY, TEAMS, TUESDAY, person, shift, small_terminal


def test_a_ship_below_its_minimum_shows_in_the_calendar_the_shift_the_week_and_on_paper(open_as, harbour):
    harbour.set_teams("draft")
    desk = open_as(harbour)
    desk.press("Edit")
    desk.fill({"driver": "3", "Minimum for driver": "4"})
    desk.press("Save")
    expect(desk.field("Minimum for driver")).to_be_focused()
    desk.fill({"Minimum for driver": "2"})
    desk.submit()
    lack = "only 1 as driver (minimum 2)"
    expect(desk.in_calendar("Aurora")).to_contain_text("Cannot work: lacks driver")
    expect(desk.in_calendar("Borea")).not_to_contain_text("Cannot work")
    expect(desk.shift).to_contain_text(f"This ship cannot work. It has {lack}.")
    desk.open("Week")
    expect(desk.main).to_contain_text("Cannot work: Aurora, Mon 14 Jun")
    desk.open("Team sheets")
    expect(desk.main.get_by_role("article").first).to_contain_text(lack)

    desk.open("Planning")
    desk.settle()
    desk.seat("driver").nth(1).click()
    desk.press("Seat: Elsa Ferri")
    expect(desk.in_calendar("Aurora")).to_contain_text("1 open")
    expect(desk.main).not_to_contain_text(re.compile("cannot work", re.IGNORECASE))


def test_the_ship_with_priority_is_staffed_first(open_as, new_harbour):
    ships = [shift(name, name, MONDAY, "06:00", "14:00", driver=3) for name in ("Aurora", "Borea")]
    staff = [person(f"d{number}", f"Driver {number}", "driver") for number in range(4)]
    harbour = new_harbour(small_terminal() | {"employees": staff, "absences": [], "shifts": ships})
    desk = open_as(harbour, f"plan?day={MONDAY}&shift=Borea")
    desk.press("Edit")
    desk.fill({"Priority": "2"})
    desk.submit()
    expect(desk.in_calendar("Borea").get_by_role("img", name="Priority 2")).to_be_visible()
    desk.press("Plan week")
    expect(desk.main).to_contain_text("4 of 6 seats filled")
    assert (len(harbour.team("Aurora")), len(harbour.team("Borea"))) == (1, 3)


def test_a_wish_is_entered_shown_in_the_week_and_granted_by_the_next_run(open_as, new_harbour):
    records = small_terminal()
    staff = [person("020", "Carla Costa", "driver"), person("044", "Elsa Ferri", "driver")]
    harbour = new_harbour(records | {"employees": staff, "absences": [], "shifts": records["shifts"][2:]})
    harbour.set_teams("draft", {"calipso": {"020": "driver"}})
    desk = open_as(harbour, "absences?view=wishes")
    desk.press("Add a wish")
    desk.fill({"Person": "costa", "First day": TUESDAY, "Last day": TUESDAY})
    desk.submit()
    expect(desk.row("Carla Costa")).to_contain_text("To be off")
    desk.open("Week")
    expect(desk.row("Carla Costa").get_by_role("cell").nth(1)).to_contain_text("Wishes off")

    desk.open("Planning")
    expect(desk.seat("driver")).to_contain_text("Wish")
    desk.menu("More for this shift", "Plan afresh")
    desk.submit("Replace the edits")
    expect(desk.seat("driver")).to_contain_text("Elsa Ferri")


def test_a_fresh_plan_offers_no_change_to_itself(open_as, new_harbour):
    harbour = new_harbour(make_terminal(staff=60, days=3, load=0.7, first=date.fromisoformat(MONDAY)))
    desk = open_as(harbour, f"plan?day={MONDAY}")
    desk.press("Plan week")
    expect(desk.main).to_contain_text("Planned:")
    for row in desk.page.locator(".shift-row").all():
        row.click()
        desk.settle()
        expect(desk.shift).to_contain_text("No rule broken")
        expect(desk.shift.locator(".finding, .seat.warn")).to_have_count(0)
    desk.press("Details")
    expect(desk.page.locator("body")).not_to_contain_text(re.compile(r"overruled|\bbound\b", re.IGNORECASE))


def test_a_day_with_no_later_shifts_is_planned_and_checked_with_the_week_in_mind(open_as, harbour):
    desk = open_as(harbour)
    desk.press("Plan Mon 14 Jun")
    expect(desk.main).to_contain_text("Planned: 2 shifts")
    expect(desk.main).not_to_contain_text("forecast")
    desk.press("Plan Tue 15 Jun")
    expect(desk.main).to_contain_text("too little history to forecast")


def test_plan_week_asks_before_it_replaces_drafts_edited_by_hand(open_as, harbour):
    by_hand = {"020": "driver"}
    harbour.set_teams("draft", {"aurora": by_hand}, harbour.office("South quay"))
    desk = open_as(harbour)
    desk.press("Plan week")
    expect(desk.dialog).to_contain_text("Aurora, Mon 14 Jun 06:00–14:00, edited by South quay")
    desk.submit("Keep the edits, plan 2 other shifts")
    expect(desk.main).to_contain_text("Planned: 2 shifts")
    assert harbour.team("aurora") == by_hand

    desk.press("Plan week")
    desk.submit("Replace the edits")
    expect(desk.main).to_contain_text("Planned: 3 shifts")
    assert len(harbour.team("aurora")) == len(TEAMS["aurora"])


def test_pool_seats_count_as_filled_and_a_cancelled_shift_is_left_out_everywhere(open_as, harbour):
    harbour.change_terminal({"policy": {"pool": {"lasher": 1}}})
    harbour.set_teams(
        "approve", {"aurora": {"020": "driver", AWKWARD_ID: "checker"}, "borea": TEAMS["borea"]}
    )
    aurora, borea = ({"id": key, "version": harbour.one("shifts", key)["version"]} for key in TEAMS)
    seat = {"skill": "lasher", "state": "confirmed", "name": "Pino Polito"}
    harbour.post("pool/seats", {"shifts": [aurora | {"seats": [seat]}]})
    harbour.post("shifts/cancel", {"shifts": [borea], "reason": "Storm"})
    desk = open_as(harbour)
    expect(desk.seat("lasher")).to_contain_text("Pool: Pino Polito")
    expect(desk.shift).to_contain_text("3 of 3 seats filledNo rule broken")
    expect(desk.in_calendar("Aurora")).not_to_contain_text("Cannot work")
    desk.choose_shift("Borea")
    expect(desk.shift).to_contain_text("Storm")
    desk.press("Plan week")
    expect(desk.main).to_contain_text("Planned: 1 shift")

    desk.open("Week")
    expect(desk.row("The port's pool")).to_contain_text("1 \N{MULTIPLICATION SIGN} lasher · Aurora")
    expect(desk.main).not_to_contain_text("Borea")
    desk.open("Team sheets")
    expect(desk.main.get_by_role("article")).to_have_text([re.compile("Aurora.*Pool: Pino Polito")])
