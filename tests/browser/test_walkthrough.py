"""A newcomer's whole way, from an empty installation to an exported roster."""

import csv
import io

from playwright.sync_api import expect

from tests.browser.harbour import HTML_NAME, MONDAY

STAFF = f"""Id,Name,Skills
007,Niccolò Greco,driver
012,Anna Bruno,driver
031,Dario Dini,driver
044,{HTML_NAME},checker
"""
SHIFTS = f"Vessel,Start,End,driver,checker\nAurora,{MONDAY} 06:00,{MONDAY} 14:00,1,1\n"
ABSENCES = f"Employee,Start,End,Reason\n031,{MONDAY},{MONDAY},vacation\n"
DRIVERS = {"Niccolò Greco", "Anna Bruno"}


def test_import_solve_edit_fix_approve_sick_call_simulate_export(new_window, start_stack):
    stack = start_stack()
    desk = new_window(stack.url)
    desk.page.goto(f"/sign-in#token={stack.token}")

    desk.press("Create a terminal")
    desk.fill({"Name": "Molo Nord"})
    desk.field("Time zone").select_option("Europe/Rome")
    desk.field("Starting values").select_option("italy")
    expect(desk.dialog).to_contain_text("no legal advice")
    desk.press("Create")
    expect(desk.main).to_contain_text("Three steps to a first plan for Molo Nord")

    made = stack.client().get("terminals/molo-nord").json()
    assert made["holiday_calendar"]["country"] == "IT"
    assert made["policy"]["weights"]["night_share"] > 0

    desk.main.get_by_role("link", name="Import staff").click()
    desk.upload("Staff", "staff.csv", STAFF)
    desk.upload("Shifts", "shifts.csv", SHIFTS)
    desk.upload("Absences", "absences.csv", ABSENCES)
    expect(desk.row("044")).to_contain_text(HTML_NAME)
    # Four people, two skills, a shift and an absence.
    desk.press("Import 8 records")
    desk.main.get_by_role("link", name="Go to planning").click()

    desk.press("Plan shift")
    expect(desk.main).to_contain_text("Planned: 1 shift, 2 of 2 seats filled, no overtime.")
    expect(desk.seat("checker")).to_contain_text(HTML_NAME)
    expect(desk.shift).to_contain_text("No rule broken")

    desk.put("Dario Dini", "driver", "Seat anyway")
    expect(desk.seat("driver")).to_contain_text("Absence")
    expect(desk.shift).to_contain_text("Dario Dini is away")
    expect(desk.shift).to_contain_text("1 rule broken")

    desk.press("Apply")
    expect(desk.shift).to_contain_text("No rule broken")
    driver = desk.seat("driver").locator(".name").inner_text()
    (cover,) = DRIVERS - {driver}

    desk.press("Approve")
    expect(desk.shift).to_contain_text("Approved by")

    desk.seat("driver").click()
    desk.press("Sick call")
    desk.press("Mark absent and find cover")
    expect(desk.dialog).to_contain_text("1 seat would change")
    expect(desk.row("Aurora").get_by_role("cell")).to_contain_text(["driver", driver, cover])
    desk.submit("Accept")
    expect(desk.seat("driver")).to_contain_text(cover)
    expect(desk.in_calendar("Aurora").get_by_role("img", name="Approved")).to_be_visible()

    desk.open("Simulation")
    desk.press("Run simulation")
    expect(desk.main.locator(".headline dd")).to_have_text(["2", "0", "0 h", "16 h", "0"])
    expect(desk.row(HTML_NAME)).to_contain_text("8 h")

    desk.open("Export")
    roster = desk.main.get_by_role("region", name="Roster")
    name, content = desk.download(roster.get_by_role("button", name="CSV", exact=True))
    cells = {cell for row in csv.reader(io.StringIO(content.decode("utf-8-sig"))) for cell in row}
    assert name.endswith(".csv")
    assert {"Aurora", cover, HTML_NAME} <= cells
    assert driver not in cells
