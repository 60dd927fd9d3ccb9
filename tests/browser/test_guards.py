"""What keeps a planner's slip from doing harm, and the keyboard's place."""

from playwright.sync_api import expect

from tests.browser.harbour import MONDAY, TEAMS, TUESDAY, shift


def test_moving_a_start_keeps_the_length_even_when_the_clocks_change(open_as, harbour):
    desk = open_as(harbour)
    desk.press("Edit")
    desk.fill({"Shift starts": f"{MONDAY}T19:30"})
    expect(desk.field("Shift ends")).to_have_value(f"{TUESDAY}T03:30")

    desk.fill({"Shift ends": f"{TUESDAY}T02:30"})
    desk.fill({"Shift starts": "2027-10-30T22:00"})
    # Seven hours, of which the one from 02:00 comes twice.
    expect(desk.field("Shift ends")).to_have_value("2027-10-31T04:00")
    desk.submit()
    expect(desk.shift).to_contain_text("22:00–04:00 · 7 h")


def test_an_end_typed_first_waits_for_its_start(open_as, harbour):
    desk = open_as(harbour)
    desk.press("Edit")
    desk.fill({"Shift ends": f"{MONDAY}T05:00", "Shift starts": f"{MONDAY}T01:00"})
    desk.submit()
    expect(desk.shift).to_contain_text("01:00–05:00 · 4 h")


def test_approving_a_team_below_its_minimum_asks_first(open_as, harbour):
    harbour.set_teams("draft", {"aurora": {"020": "driver", "012": "lasher"}})
    desk = open_as(harbour)
    desk.press("Approve")
    expect(desk.dialog).to_contain_text(
        "Aurora, Mon 14 Jun 06:00–14:00 cannot work: it has nobody as checker."
    )
    desk.submit("Cancel")
    assert harbour.team("aurora", "approved") == {}

    desk.settle()
    desk.press("Approve")
    desk.submit("Approve all the same")
    expect(desk.shift).to_contain_text("Approved by")


def test_plan_week_leaves_past_days_alone_but_a_day_can_be_asked_for(open_as, harbour):
    # It is Sunday the 13th.
    days = {"friday": "2027-06-11", "sunday": "2027-06-13"}
    harbour.post(
        "records", {"shifts": [shift(k, k, day, "14:00", "18:00", driver=1) for k, day in days.items()]}
    )
    desk = open_as(harbour, "plan?day=2027-06-11")
    desk.press("Plan week")
    expect(desk.main).to_contain_text("Planned: 1 shift")
    assert (len(harbour.team("friday")), len(harbour.team("sunday"))) == (0, 1)

    desk.press("Plan Fri 11 Jun")
    expect(desk.shift).to_contain_text("1 of 1 seat filled")


def test_one_key_leads_from_a_shift_to_its_seats_and_one_back(open_as, harbour):
    harbour.set_teams("draft")
    desk = open_as(harbour)
    desk.in_calendar("Borea").press("ArrowRight")
    expect(desk.seat("driver")).to_contain_text("Niccolò Greco")
    expect(desk.seat("driver")).to_be_focused()
    desk.page.keyboard.press("Escape")
    expect(desk.in_calendar("Borea")).to_be_focused()
    desk.page.keyboard.press("Enter")
    expect(desk.seat("driver")).to_be_focused()


def test_the_focus_survives_undo_and_redo(open_as, harbour):
    harbour.set_teams("draft", TEAMS)
    desk = open_as(harbour)
    keys = desk.page.keyboard
    desk.seat("lasher").press("Delete")
    expect(desk.seat("lasher")).to_have_text("Open seat")
    desk.settle()
    for key, words in {"Control+z": "Anna Bruno", "Control+y": "Open seat"}.items():
        keys.press(key)
        expect(desk.seat("lasher")).to_contain_text(words)
        desk.settle()
        expect(desk.seat("lasher")).to_be_focused()

    desk.button("Undo").press("Enter")
    expect(desk.button("Undo")).to_be_disabled()
    expect(desk.button("Undo")).to_be_focused()
