"""Questions in the import's preview, and the answers that the terminal keeps."""

from playwright.sync_api import expect

GRID = "Nominativo;14;15;16\nBruno Anna;M;F;F\n"
STAFF = "Matricola;Nome;driver;Mensa\n012;Anna Bruno;x;Sì\n"


def test_a_grid_is_asked_about_once(open_as, harbour):
    desk = open_as(harbour, "import")
    for _ in range(3):
        desk.expect_refusal(422)
    desk.upload("Earlier work", "turni.csv", GRID)
    desk.fill({"Month, like 2027-06": "2027-01"})
    desk.press("Use")
    leave = desk.main.locator(".question").filter(has_text="What does 'F' mean?")
    expect(leave.locator(".meant")).to_have_text("F")
    leave.get_by_role("button", name="An absence").click()
    expect(desk.main.locator(".question")).to_have_count(1)
    desk.fill({"Times, like 06:00-14:00": "6-14"})
    desk.press("Use")
    desk.press("Import 2 records")
    expect(desk.main.get_by_role("region", name="Codes and answers")).to_contain_text("F: An absence")
    assert [row["end"] for row in harbour.rows("absences", employee="012")] == ["2027-01-16"]

    desk.upload("Earlier work", "turni.csv", f"Febbraio 2027\n{GRID}")
    expect(desk.button("Import 2 records")).to_be_visible()
    desk.expect_refusal(422)
    desk.press("Take back M: 6-14")
    expect(desk.main).to_contain_text("What does 'M' mean?")
    desk.fill({"Code": "M", "Meaning": "off"})
    desk.press("Add code")
    expect(desk.button("Import 1 record")).to_be_visible()


def test_a_column_that_may_be_no_skill(open_as, harbour):
    desk = open_as(harbour, "import")
    desk.expect_refusal(422)
    desk.upload("Staff", "personale.csv", STAFF)
    expect(desk.main.get_by_role("group", name="The sheet's cells")).to_contain_text("Anna Bruno")
    desk.press("Works no nights")
    desk.press("Import 1 record")
    expect(desk.main).to_contain_text("Imported: 1 record")
    assert harbour.rows("employees", id="012")[0]["no_nights"]
