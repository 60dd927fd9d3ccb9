"""Settings: the dated policy, starting values, holidays and a terminal's own rules.

The browser's clock is set and the gateway's is not, so what must lie in the past lies in 2020.
"""

from playwright.sync_api import expect

from tests.browser.harbour import HTML_NAME, LONG_AGO, MONDAY


def save(desk, card):
    desk.main.get_by_role("region", name=card, exact=True).get_by_role("button", name="Save").click()


def answer(desk, start, button="Save"):
    """The question "From when?"."""
    desk.fill({"From when?": start})
    desk.submit(button)
    expect(desk.toast).to_contain_text("Saved")
    desk.settle()


def test_a_policy_holds_from_this_monday_unless_said_and_can_be_taken_back(open_as, harbour):
    harbour.set_teams("draft")
    desk = open_as(harbour, "settings", role="admin")
    desk.fill({"Most work a day (h)": "7.5", "Weekly rest (h)": "35"})
    save(desk, "Working time")
    expect(desk.field("From when?")).to_have_value("2027-06-07")
    expect(desk.row("Weekly rest")).to_have_text("Weekly rest (h)off35")
    desk.submit()
    expect(desk.row("Mon 7 Jun 2027")).to_contain_text("Most work a day (h): 12 → 7.5")
    assert harbour.terminal()["policy_changes"] == [
        {"from": "2027-06-07", "policy": {"max_daily_hours": 7.5, "weekly_rest_hours": 35}}
    ]
    desk.open("Planning")
    expect(desk.seat("driver")).to_contain_text("Daily hours")

    desk.open("Settings")
    desk.press("Take back the change of Mon 7 Jun 2027")
    desk.submit()
    assert harbour.terminal()["policy_changes"] == []


def test_a_date_that_would_move_past_pay_is_warned_of_and_nothing_is_saved_unasked(open_as, harbour):
    harbour.work_long_ago("007", days=5)
    desk = open_as(harbour, "settings", role="admin")
    desk.fill({"Regular week (h)": "30"})
    save(desk, "Working time")
    expect(desk.dialog).to_contain_text("no past pay changes")
    desk.fill({"From when?": LONG_AGO})
    expect(desk.dialog).to_contain_text("Past pay would change")
    expect(desk.row("Overtime 4 → 10 h")).to_contain_text("Niccolò Greco")
    expect(desk.button("Save anyway")).to_be_enabled()
    desk.submit("Cancel")
    expect(desk.field("Regular week (h)")).to_have_value("30")
    assert harbour.terminal()["policy_changes"] == []


def test_a_rule_shows_the_approved_shifts_that_it_would_break_unless_it_is_soft(open_as, harbour):
    harbour.set_teams("approve")
    desk = open_as(harbour, "settings?view=rules", role="admin")
    desk.press("Add a rule")
    desk.field("Rule").select_option("keep_apart")
    desk.field("One person").select_option("012")
    desk.field("The other").select_option(label=f'{HTML_NAME} (a/b "7")')
    desk.press("Continue")
    expect(desk.dialog).to_contain_text("This would break 1 approved shift")
    expect(desk.row("Aurora").get_by_text("kept apart")).to_have_count(1)
    desk.submit("Cancel")

    desk.field("Holds as").select_option("soft")
    desk.fill({"Weight": "7"})
    desk.press("Continue")
    expect(desk.dialog).to_contain_text("no approved shift breaks")
    answer(desk, MONDAY)
    rules = desk.main.get_by_role("region", name="This terminal's rules")
    expect(rules).to_contain_text(f"Anna Bruno · {HTML_NAME}Soft, weight 7From Mon 14 Jun 2027")


def test_a_rule_added_today_outlasts_a_change_to_come_and_can_be_turned_off(open_as, harbour):
    sundays = {"rule": "most_sundays", "weight": None, "parameters": {"most": 2, "days": 28}}
    harbour.change_terminal({"from": "2199-01-07", "policy": {"rules": [sundays]}})
    desk = open_as(harbour, "settings?view=rules", role="admin")
    desk.press("Add a rule")
    desk.field("Rule").select_option("tag_for_vessel")
    desk.fill({"Tag": "permit", "Vessel": "Aurora"})
    expect(desk.dialog).to_contain_text("Nobody has this tag yet")
    expect(desk.dialog).to_contain_text("On 1 shift")
    desk.press("Continue")
    answer(desk, LONG_AGO)

    def rules():
        changes = harbour.terminal()["policy_changes"]
        return [[use["rule"] for use in change["policy"]["rules"]] for change in changes]

    assert rules() == [["tag_for_vessel"], ["most_sundays", "tag_for_vessel"]]
    desk.press("Turn off: A tag for a vessel, Tag: permit · Vessel: Aurora")
    desk.submit()
    assert rules() == [["tag_for_vessel"], [], ["most_sundays"]]


def test_weights_and_the_pool_are_saved_and_saving_one_card_keeps_the_edits_in_another(open_as, harbour):
    desk = open_as(harbour, "settings?view=rules", role="admin")
    desk.fill({"Nights go round": "4", "lasher": "2"})
    save(desk, "Weights of the soft rules")
    answer(desk, LONG_AGO)
    expect(desk.field("lasher")).to_have_value("2")
    save(desk, "Port's labour pool")
    answer(desk, LONG_AGO)
    expect(desk.row("Mon 6 Jan 2020")).to_contain_text("Pool: lasher: off → 2")
    policy = harbour.terminal()["policy"]
    assert (policy["weights"], policy["pool"]) == ({"night_share": 4}, {"lasher": 2})


def test_starting_values_come_with_sources_a_warning_and_holidays_that_can_be_edited(open_as, harbour):
    desk = open_as(harbour, "settings", role="admin")
    desk.press("Starting values…")
    desk.field("Starting values").select_option("italy")
    expect(desk.dialog).to_contain_text("no legal advice")
    expect(desk.field("Sources")).to_contain_text("D.Lgs. 66/2003")
    desk.press("Continue")
    expect(desk.row("Overtime cap (h/year)")).to_contain_text("off250")
    answer(desk, "2027-01-04")

    desk.press("Holidays")
    expect(desk.field("Public holidays of")).to_have_value("IT")
    desk.press("Remove Wed 2 Jun 2027")
    expect(desk.row("Wed 2 Jun 2027")).to_have_count(0)
    desk.press("Add a holiday")
    desk.fill({"Date": "2027-12-25", "Name": "Patron saint"})
    desk.press("Save")
    expect(desk.dialog).to_contain_text("a holiday already")
    desk.fill({"Date": "2027-08-13"})
    desk.submit()
    expect(desk.row("Fri 13 Aug 2027")).to_contain_text("Patron saint")
    dates = {holiday["date"] for holiday in harbour.terminal()["holidays"]}
    assert dates & {"2027-06-02", "2027-08-13", "2027-12-25"} == {"2027-08-13", "2027-12-25"}


def test_a_regions_calendar_adds_its_own_holidays(open_as, harbour):
    desk = open_as(harbour, "settings?view=holidays", role="admin")
    desk.field("Public holidays of").select_option(label="Italy")
    desk.field("Region").select_option("GE")
    # Another card's save redraws this one, whose regions depend on the unsaved country.
    desk.press("Add a holiday")
    desk.fill({"Date": "2027-08-13", "Name": "Patron saint"})
    desk.submit()
    expect(desk.row("Fri 13 Aug 2027")).to_be_visible()
    save(desk, "Calendar")
    answer(desk, "2027-01-04")
    expect(desk.row("Thu 24 Jun 2027")).to_be_visible()


def test_starting_values_replace_only_the_unsaved_limits_that_they_change(open_as, harbour):
    desk = open_as(harbour, "settings", role="admin")
    desk.fill({"Overtime cap (h/year)": "99", "Fair gap (h)": "3"})
    desk.press("Starting values…")
    desk.field("Starting values").select_option("italy")
    desk.press("Continue")
    answer(desk, LONG_AGO)
    expect(desk.field("Overtime cap (h/year)")).to_have_value("250")
    expect(desk.field("Fair gap (h)")).to_have_value("3")


def test_renaming_the_terminal_keeps_the_unsaved_policy_and_does_not_save_it(open_as, harbour):
    desk = open_as(harbour, "settings", role="admin")
    credit = desk.main.get_by_role("checkbox", name="Paid absences")
    credit.check()
    desk.fill({"Weekly rest (h)": "35"})
    desk.press("Edit…")
    desk.fill({"Name": "South quay"})
    desk.submit()
    expect(desk.page.locator(".terminal-name")).to_have_text("South quay")
    expect(desk.field("Weekly rest (h)")).to_have_value("35")
    expect(credit).to_be_checked()
    assert harbour.terminal()["policy_changes"] == []


def test_a_planner_reads_the_settings_and_changes_none(open_as, harbour):
    desk = open_as(harbour, "settings")
    for view in ("General", "Rules", "Holidays"):
        desk.visit(f"settings?view={view.lower()}")
        expect(desk.button(view)).to_have_attribute("aria-pressed", "true")
        expect(
            desk.main.locator("[type=submit], input:enabled:not([readonly]), select:enabled")
        ).to_have_count(0)
