"""Approving, clashes between offices, and what happens to an approved team."""

from playwright.sync_api import expect

from tests.browser.harbour import MONDAY, TEAMS, small_terminal


def test_a_clash_names_the_other_office_and_one_click_replans(open_as, harbour):
    harbour.set_teams("draft", {"aurora": TEAMS["aurora"]})
    desk = open_as(harbour)
    harbour.set_teams("approve", {"borea": {"020": "driver"}}, harbour.office("South quay"))

    desk.expect_refusal(409)
    desk.press("Approve")
    expect(desk.dialog).to_contain_text(
        "Carla Costa is booked on Borea, Mon 14 Jun 14:00–22:00, by South quay."
    )
    desk.submit("Replan")
    expect(desk.main).to_contain_text("Replanned with 1 change")
    desk.press("Approve")
    expect(desk.shift).to_contain_text("Approved by")
    assert "020" not in harbour.team("aurora", "approved")
    assert harbour.team("borea", "approved") == {"020": "driver"}


def test_a_broken_rule_is_approved_only_with_a_reason_that_stays_on_record(open_as, harbour):
    harbour.set_teams("draft", {"borea": {"031": "driver"}})
    desk = open_as(harbour, f"plan?day={MONDAY}&shift=borea")
    desk.expect_refusal(409)
    desk.press("Approve")
    expect(desk.dialog).to_contain_text("Dario Dini is away")
    desk.press("Approve anyway")
    expect(desk.field("Reason to approve anyway")).to_be_focused()

    desk.fill({"Reason to approve anyway": "He agreed to come in"})
    desk.submit("Approve anyway")
    desk.menu("More for this shift", "History")
    expect(desk.row("Approved")).to_contain_text("North quay")
    expect(desk.row("Approved")).to_contain_text("Reason: He agreed to come in")


def test_editing_an_approved_team_leaves_it_in_force_until_approved_again(open_as, harbour):
    harbour.set_teams("approve")
    desk = open_as(harbour)
    desk.put("Elsa Ferri", "driver")
    expect(desk.seat("driver")).to_contain_text("New")
    assert harbour.team("aurora", "approved") == TEAMS["aurora"]

    desk.menu("More for this shift", "Discard the draft")
    expect(desk.seat("driver")).to_contain_text("Carla Costa")
    desk.menu("More for this shift", "Withdraw the approval")
    desk.submit("Withdraw")
    expect(desk.button("Approve")).to_be_visible()
    assert harbour.team("aurora", "approved") == {}


def test_what_was_really_worked_replaces_the_plan_in_the_hours(open_as, harbour):
    harbour.set_teams("approve")
    desk = open_as(harbour)
    desk.menu("More for this shift", "Record what was worked")
    desk.fill({"Reason for the correction": "Left early", "Carla Costa until": f"{MONDAY}T11:30"})
    desk.press("Anna Bruno did not work")
    desk.press("Add someone")
    desk.fill({"Person": "Elsa"})
    desk.field("Role").select_option("lasher")
    desk.submit("Add")
    desk.expect_refusal(409)
    desk.press("Save")
    expect(desk.dialog).to_contain_text("has not begun, and the team breaks a rule")
    desk.press("Save anyway")
    expect(desk.seat("driver")).to_contain_text("06:00–11:30")

    desk.open("Week")
    for name, worked in {"Carla Costa": "5.5 h", "Anna Bruno": "0 h", "Elsa Ferri": "8 h"}.items():
        expect(desk.row(name).get_by_role("cell").nth(7)).to_have_text(worked)


def test_a_sick_call_put_off_stays_flagged_until_cover_is_accepted(open_as, harbour):
    pinned = small_terminal()["shifts"][0] | {"include": [{"employee": "020"}]}
    harbour.post("records", {"shifts": [pinned]})
    harbour.set_teams("approve")
    desk = open_as(harbour)
    desk.press("Sick call")
    desk.fill({"Person": "costa"})
    desk.press("Mark absent and find cover")
    expect(desk.dialog).to_contain_text("1 seat would change")
    desk.submit("Not now")
    expect(desk.seat("driver")).to_contain_text("Absent")
    assert harbour.team("aurora", "approved") == TEAMS["aurora"]

    desk.press("Find cover")
    desk.submit("Accept")
    expect(desk.seat("driver")).to_contain_text("Elsa Ferri")
    assert harbour.team("aurora", "approved")["044"] == "driver"
    assert harbour.team("borea", "approved") == TEAMS["borea"]


def test_a_sick_call_with_nobody_to_cover_says_so_and_mends_the_draft(open_as, harbour):
    harbour.set_teams("draft")
    desk = open_as(harbour)
    desk.seat("checker").click()
    desk.press("Sick call")
    desk.press("Mark absent and find cover")
    expect(desk.row("Aurora")).to_contain_text("Open seat")
    desk.submit("Accept")
    expect(desk.seat("checker")).to_have_text("Open seat")
    assert harbour.one("shifts", "aurora")["plan"]["state"] == "draft"
