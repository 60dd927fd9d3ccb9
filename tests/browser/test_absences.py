"""Absences, leave and working time, and who may know why someone is away."""

from playwright.sync_api import expect

from tests.browser.harbour import MONDAY, TEAMS, TUESDAY

SECRET = {"kind": "injury", "reason": "broken wrist"}


def week_figures(desk, name):
    """Hours, due and overtime."""
    return desk.row(name).locator(".figures")


def test_paid_leave_and_holidays_lower_the_hours_due_and_a_break_the_hours_worked(open_as, harbour):
    harbour.change_terminal(
        {"policy": {"credit_absences": True, "regular_weekly_hours": 40}}
        | {"holidays": [{"date": "2027-06-17", "name": "Harbour Day"}], "from": "2027-01-04"}
    )
    harbour.set_teams("draft")
    desk = open_as(harbour)
    expect(desk.main.get_by_role("region", name="Thu 17 Jun")).to_contain_text("Harbour Day")
    desk.press("Edit")
    desk.fill({"Unpaid break (minutes)": "30"})
    desk.submit()
    expect(desk.shift).to_contain_text("06:00–14:00 · 7.5 h")
    expect(desk.seat("driver")).to_contain_text("7.5 of 32 h")

    desk.open("Absences")
    desk.press("Add an absence")
    desk.fill({"Person": "elsa", "First day": TUESDAY, "Last day": TUESDAY})
    desk.field("Kind").select_option("training")
    desk.field("Paid").uncheck()
    desk.submit()
    expect(desk.row("Elsa Ferri")).to_contain_text("TrainingUnpaid")

    desk.open("Week")
    expect(desk.main.get_by_role("columnheader", name="Thu 17 Jun")).to_contain_text("Harbour Day")
    expect(week_figures(desk, "Carla Costa")).to_have_text(["7.5 h", "32 h", "–"])
    expect(week_figures(desk, "Dario Dini")).to_have_text(["0 h", "24 h", "–"])
    expect(week_figures(desk, "Elsa Ferri")).to_have_text(["0 h", "32 h", "–"])


def test_an_overrun_is_one_time_for_everyone_with_exceptions(open_as, harbour):
    harbour.set_teams("approve")
    desk = open_as(harbour)
    desk.menu("More for this shift", "Record what was worked")
    desk.fill({"Reason for the correction": "Overrun", "Everyone until": f"{MONDAY}T16:00"})
    desk.fill({"Carla Costa until": f"{MONDAY}T14:00", "Anna Bruno break": "45"})
    desk.submit()
    desk.open("Week")
    for name, worked in {"Carla Costa": "8 h", "Anna Bruno": "9.25 h", "O'Neil": "10 h"}.items():
        expect(week_figures(desk, name).first).to_have_text(worked)


def test_why_someone_is_away_is_for_planners_and_never_for_paper(open_as, harbour):
    harbour.set_teams("approve")
    harbour.post("absences", {"employee": "020", "start": MONDAY, "end": MONDAY} | SECRET)
    harbour.post("leave-requests", {"employee": "044", "start": TUESDAY, "end": TUESDAY} | SECRET)

    def secrets_on(desk, read):
        shown = read(desk.page).lower()
        return [words for words in SECRET.values() if words in shown]

    viewer = open_as(harbour, role="viewer")
    for address in [
        "plan",
        "week",
        "teams",
        "attention",
        "absences",
        "absences?view=leave",
        "activity?view=changes",
    ]:
        viewer.visit(address)
        assert secrets_on(viewer, lambda page: page.content()) == [], address

    planner = open_as(harbour, "week")
    expect(planner.row("Carla Costa")).to_contain_text("Injury", use_inner_text=True)
    planner.page.emulate_media(media="print")
    expect(planner.row("Carla Costa")).to_contain_text("Away", use_inner_text=True)
    for address in ["week", "teams", "plan"]:
        planner.visit(address)
        assert secrets_on(planner, lambda page: page.inner_text("body")) == [], address
    assert harbour.team("aurora", "approved") == TEAMS["aurora"]


def test_denied_leave_can_be_asked_for_again(open_as, harbour):
    desk = open_as(harbour, "absences?view=leave")

    def ask():
        desk.press("Add a request")
        desk.fill({"Person": "elsa", "First day": TUESDAY, "Last day": TUESDAY})
        desk.submit()

    ask()
    desk.press("Deny: Elsa Ferri")
    desk.press("Ask again: Elsa Ferri")
    desk.press("Deny: Elsa Ferri")
    expect(desk.row("Elsa Ferri")).to_contain_text("Denied")
    ask()
    desk.press("Grant: Elsa Ferri")
    expect(desk.row("Granted")).to_have_count(1)
    assert len(harbour.rows("absences", employee="044")) == 1
