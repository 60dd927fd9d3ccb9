"""Staff: people's terms, their hours, their personal data, and a skill's name."""

import json

from playwright.sync_api import expect

from tests.browser.harbour import LONG_AGO


def test_a_persons_terms_are_kept_and_shown(open_as, harbour):
    desk = open_as(harbour, "staff")
    desk.press("Edit Anna Bruno")
    desk.fill({"First day": "2027-06-15", "Overtime cap (h/week)": "0"})
    desk.press("Add a weekly time")
    desk.field("Weekday").select_option("fri")
    desk.fill({"Not available from": "14:00", "Not available until": "22:00"})
    desk.press("Add a year")
    desk.fill({"Hours of overtime": "180"})
    desk.submit()
    expect(desk.row("Anna Bruno")).to_contain_text(
        "Starts Tue 15 Jun 2027Overtime cap 0 hNot Fri 14:00–22:00"
    )
    anna = harbour.one("employees", "012")
    assert anna["unavailable"] == [{"weekday": "fri", "start": "14:00", "end": "22:00"}]
    assert anna["overtime_before"] == {"2027": 180}

    desk.press("Edit Anna Bruno")
    desk.button("Remove this row").first.click()
    desk.submit()
    anna = harbour.one("employees", "012")
    assert (anna["unavailable"], anna["overtime_before"]) == ([], {"2027": 180})


def test_a_planner_keeps_how_to_reach_someone_and_a_viewer_sees_none_of_it(open_as, harbour):
    def contact():
        anna = harbour.one("employees", "012")
        return anna["phone"], anna["email"], anna["language"]

    desk = open_as(harbour, "staff")
    desk.press("Edit Anna Bruno")
    desk.fill({"Phone": "+39 (333) 555-0101", "E-mail": "anna at home"})
    desk.field("Language").select_option(label="Italiano")
    desk.expect_refusal(422)
    desk.press("Save")
    expect(desk.dialog).to_contain_text("is not an e-mail address")
    desk.fill({"E-mail": "anna@example.org"})
    desk.submit()
    expect(desk.main.get_by_role("link", name="555-0101")).to_have_attribute("href", "tel:+393335550101")
    assert contact() == ("+39 (333) 555-0101", "anna@example.org", "it")

    gate = open_as(harbour, "staff", role="viewer", office="Gate")
    expect(gate.row("Anna Bruno")).to_be_visible()
    expect(gate.main).not_to_contain_text("555")

    desk.press("Edit Anna Bruno")
    desk.fill({"Phone": ""})
    desk.submit()
    assert contact() == (None, "anna@example.org", "it")


def test_going_part_time_asks_from_when_and_leaves_earlier_pay_alone(open_as, harbour):
    harbour.work_long_ago("007", days=5)
    desk = open_as(harbour, "staff")
    desk.press("Edit Niccolò Greco")
    desk.fill({"Regular hours a week": "20"})
    desk.press("Save")
    desk.fill({"From when?": LONG_AGO})
    expect(desk.row("Mon 6 Jan 2020")).to_contain_text("Overtime 4 → 20 h")
    desk.fill({"From when?": "2020-01-13"})
    expect(desk.dialog).not_to_contain_text("Mon 6 Jan 2020")
    desk.press("Save anyway")
    expect(desk.page.get_by_role("dialog")).to_have_count(0)
    expect(desk.row("Greco")).to_contain_text("20 h")

    desk.visit(f"staff?view=hours&from={LONG_AGO}&to=2020-01-19")
    desk.press("Niccolò Greco 007")
    # Due, credited, worked and overtime.
    expect(desk.row("Mon 6 Jan 2020")).to_contain_text("36–404")
    expect(desk.row("In all")).to_contain_text("56–404")
    desk.submit("Done")

    desk.press("People")
    desk.press("Edit Niccolò Greco")
    desk.press("Take back 20 h from Mon 13 Jan 2020")
    desk.press("Save")
    expect(desk.dialog).to_contain_text("Past pay would change")
    desk.submit("Save anyway")
    assert harbour.one("employees", "007")["contracts"] == []


def test_a_break_in_earlier_work_is_not_counted(open_as, harbour):
    harbour.work_long_ago("007", days=1)
    desk = open_as(harbour, "staff?view=history")
    desk.press("Edit the work of Niccolò Greco")
    desk.fill({"Unpaid break (min)": "30"})
    desk.submit()
    expect(desk.row("Greco")).to_contain_text("7.5 h")


def test_personal_data_are_exported_and_erased_once_the_person_has_left(open_as, harbour):
    harbour.post("records", {"employees": [{"id": "031", "skills": ["driver"], "last_day": LONG_AGO}]})
    desk = open_as(harbour, "staff", role="admin")
    desk.menu("More for Anna Bruno", "Erase")
    expect(desk.toast).to_contain_text("Only someone who has left")

    desk.press("More for Dario Dini")
    name, content = desk.download(desk.page.get_by_role("menuitem", name="Export"))
    assert name == "personal-data-031.json"
    assert "vacation" in json.dumps(json.loads(content))

    desk.menu("More for Dario Dini", "Erase")
    desk.fill({"Type their id, “031”, to confirm": "031"})
    desk.submit("Erase")
    expect(desk.row("erased-")).to_be_visible()
    expect(desk.main).not_to_contain_text("Dario")


def test_a_skill_gets_its_right_name_everywhere(open_as, harbour):
    harbour.set_teams("approve")
    desk = open_as(harbour, "staff?view=skills")
    desk.press("Edit lasher")
    desk.fill({"Name": "rizzatore"})
    desk.submit()
    expect(desk.row("rizzatore")).to_contain_text("Heavy2")
    assert harbour.team("aurora", "approved")["012"] == "rizzatore"
