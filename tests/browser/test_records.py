"""The pages that keep the records: staff, absences, import and export."""

import io

from openpyxl import load_workbook
from playwright.sync_api import expect

from benchmarks.client import eventually
from tests.browser.harbour import AWKWARD_ID, HTML_NAME, MONDAY, TUESDAY


def test_an_empty_terminal_leads_to_a_first_plan_by_hand(open_as, new_harbour):
    desk = open_as(new_harbour({"timezone": "Europe/Rome"}))
    expect(desk.button("New shift")).to_be_disabled()
    desk.main.get_by_role("link", name="Add by hand").click()
    desk.press("Add a skill")
    # A name that every JavaScript object already has.
    desk.fill({"Name": "constructor"})
    desk.submit()
    desk.press("People")
    desk.press("Add a person")
    desk.fill({"Name": "Anna Bruno", "Id": "012"})
    desk.field("constructor").check()
    desk.submit()

    desk.open("Planning")
    desk.press("New shift")
    desk.fill({"Vessel": "Aurora", "constructor": "1"})
    desk.submit()
    desk.press("Plan shift")
    expect(desk.seat("constructor")).to_contain_text("Anna Bruno")


def test_a_person_is_found_and_changed_and_a_stale_change_is_refused(open_as, harbour):
    desk = open_as(harbour, "staff")
    desk.fill({"Find a name, id or skill": "niccolo"})
    expect(desk.main.get_by_role("rowheader")).to_have_text(["Niccolò Greco"])
    desk.press("Edit Niccolò Greco")
    desk.fill({"lasher valid until": "2027-06-01"})
    desk.submit()
    expect(desk.row("Greco")).to_contain_text("lasher expired")

    desk.press("Edit Niccolò Greco")
    harbour.post("records", {"employees": [{"id": "007", "skills": ["driver", "lasher", "checker"]}]})
    desk.expect_refusal(409)
    desk.press("Save")
    expect(desk.dialog).to_contain_text("Someone else")
    assert "checker" in harbour.one("employees", "007")["skills"]


def test_quick_ticks_in_the_skill_matrix_are_all_saved(open_as, harbour):
    desk = open_as(harbour, "staff?view=matrix")
    desk.row(HTML_NAME).get_by_role("checkbox").evaluate_all("boxes => boxes.forEach(box => box.click())")
    eventually(
        lambda: set(harbour.one("employees", AWKWARD_ID)["skills"]) == {"driver", "lasher"}, "the ticks"
    )
    expect(desk.main.get_by_role("columnheader", name="checker")).to_contain_text("0")


def test_an_absence_for_part_of_a_day_is_added_and_deleted(open_as, harbour):
    desk = open_as(harbour, "absences")
    desk.press("Add an absence")
    desk.field("Whole days").uncheck()
    desk.fill({"Person": "012", "From": f"{TUESDAY}T09:00", "Until": f"{TUESDAY}T11:00"})
    desk.submit()
    expect(desk.row("Anna Bruno")).to_contain_text("Tue 15 Jun 2027 09:00–11:00")

    desk.press("Edit the absence of Anna Bruno")
    desk.submit("Delete")
    expect(desk.row("Anna Bruno")).to_have_count(0)
    assert harbour.rows("absences", employee="012") == []


def test_an_ambiguous_date_is_settled_with_a_click_and_a_preview_saves_nothing(open_as, harbour):
    desk = open_as(harbour, "import")
    desk.expect_refusal(422)
    desk.upload("Absences", "ferie.csv", "Matricola;Dal;Al\n012;03/07/2027;03/07/2027\n")
    expect(desk.main).to_contain_text("row 2")
    desk.press("Day first (31/12)")
    expect(desk.row("Anna Bruno")).to_contain_text("Sat 3 Jul 2027")
    assert harbour.rows("absences", employee="012") == []

    desk.press("Import 1 record")
    expect(desk.main).to_contain_text("Imported: 1 record")
    assert [row["start"] for row in harbour.rows("absences", employee="012")] == ["2027-07-03"]


def test_exported_records_import_unchanged(open_as, harbour):
    desk = open_as(harbour, "export")
    records = desk.main.get_by_role("region", name="Records")
    name, content = desk.download(records.get_by_role("button", name="Excel"))
    desk.open("Import")
    desk.field("Or one workbook").set_input_files({"name": name, "mimeType": "", "buffer": content})
    expect(desk.main).to_contain_text("All of this is on record already.")


def test_an_italian_page_exports_italian_headings_but_for_payroll_only_if_asked(open_as, harbour):
    harbour.set_teams("approve")
    desk = open_as(harbour, "export")
    expect(desk.main.get_by_role("checkbox", name="Headings")).to_have_count(0)
    desk.menu("North quay · planner", "Italiano")
    roster, payroll = (desk.main.get_by_role("region", name=name) for name in ("Prospetto turni", "Paghe"))

    def headings(card):
        _, content = desk.download(card.get_by_role("button", name="CSV", exact=True))
        return content.decode().splitlines()[0].split(",")

    assert "Nave" in headings(roster)
    assert "Name" in headings(payroll)
    roster.get_by_label("Intestazioni in italiano").uncheck()
    payroll.get_by_label("Intestazioni in italiano").check()
    assert "Vessel" in headings(roster)
    assert "Nome" in headings(payroll)


def test_payroll_calendar_and_template_are_downloaded(open_as, harbour):
    harbour.set_teams("approve")
    desk = open_as(harbour, "export")
    _, payroll = desk.download(
        desk.main.get_by_role("region", name="Payroll").get_by_role("button", name="Excel")
    )
    rows = [row for row in load_workbook(io.BytesIO(payroll)).active.values if "Niccolò Greco" in row]
    assert 8 in rows[0]

    desk.fill({"Person": "o'neil"})
    name, calendar = desk.download(desk.button("iCalendar"))
    assert name.endswith(".ics")
    assert MONDAY.replace("-", "").encode() in calendar

    desk.open("Import")
    _, template = desk.download(desk.button("Template: Staff"))
    assert "lasher" in next(load_workbook(io.BytesIO(template)).active.values)
