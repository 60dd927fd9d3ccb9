"""Two people change places between approved shifts, and both sides are approved as one."""

from playwright.sync_api import expect

from tests.browser.harbour import MONDAY, TEAMS, shift


def test_a_swap_between_approved_shifts_of_one_day_is_approved_together(open_as, harbour):
    harbour.set_teams("approve")
    desk = open_as(harbour)
    desk.put("Niccolò Greco", "driver", "Swap")
    expect(desk.shift).to_contain_text("Swapped withBorea")
    desk.press("Replan")
    expect(desk.main).to_contain_text("Replanned with 0 changes")

    desk.press("Approve")
    expect(desk.dialog).to_contain_text("Borea, Mon 14 Jun 14:00–22:00: Carla Costa on; Niccolò Greco off.")
    desk.submit("Approve together")
    expect(desk.toast).to_contain_text("Approved 2 shifts")
    assert harbour.team("aurora", "approved")["007"] == "driver"
    assert harbour.team("borea", "approved") == {"020": "driver"}


def test_a_swap_reaches_into_another_week_and_is_checked_as_a_whole(open_as, harbour):
    # Either side alone would leave its newcomer 8 h of rest.
    harbour.post("shifts", shift("diana", "Diana", "2027-06-13", "14:00", "22:00", driver=1))
    harbour.set_teams("approve", {"aurora": TEAMS["aurora"], "diana": {"044": "driver"}})
    desk = open_as(harbour, f"plan?day={MONDAY}")
    desk.seat("driver").click()
    desk.press("Swap…")
    desk.fill({"Colleague": "elsa"})
    expect(desk.field("Carla Costa takes")).to_have_text("Diana, Sun 13 Jun 14:00–22:00 as driver")
    expect(desk.dialog).to_contain_text("The swap counts once you approve it")
    desk.submit("Swap")
    expect(desk.seat("driver")).to_contain_text("Elsa Ferri")
    desk.settle()
    expect(desk.shift).to_contain_text("No rule broken")

    desk.press("Undo")
    expect(desk.seat("driver")).to_contain_text("Carla Costa")
    assert harbour.one("shifts", "diana")["plan"]["state"] == "approved"
    desk.settle()
    desk.press("Redo")
    expect(desk.shift).to_contain_text("Swapped withDiana")

    desk.settle()
    desk.press("Approve")
    desk.submit("Approve together")
    expect(desk.toast).to_contain_text("Approved 2 shifts")
    assert harbour.team("aurora", "approved")["044"] == "driver"
    assert harbour.team("diana", "approved") == {"020": "driver"}
