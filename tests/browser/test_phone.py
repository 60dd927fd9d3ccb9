"""The workbench on a phone."""

from playwright.sync_api import expect

from tests.browser.harbour import TEAMS, TUESDAY

CUT_OFF = """[...document.querySelectorAll(".seat .name, .vessel, .clock, .shift-title *, .person b, main")]
    .filter(box => box.scrollWidth > box.clientWidth + 1 && box.clientWidth).map(box => box.textContent)"""


def test_a_sick_call_is_made_on_a_phone_with_every_step_in_view(open_as, harbour):
    harbour.change("employees", "020", {"name": "Maria Concetta Costa di San Ferdinando"})
    harbour.set_teams("approve")
    desk = open_as(harbour)
    desk.page.set_viewport_size({"width": 390, "height": 664})
    desk.seat("driver").click()
    expect(desk.candidate("Elsa Ferri")).to_be_in_viewport()
    expect(desk.seat("driver")).to_be_in_viewport()
    assert desk.page.evaluate(CUT_OFF) == []

    for words in ("Sick call", "Mark absent and find cover", "Accept"):
        expect(desk.button(words)).to_be_in_viewport(ratio=1)
        desk.press(words)
    expect(desk.seat("driver")).to_contain_text("Elsa Ferri")
    assert harbour.team("borea", "approved") == TEAMS["borea"]


def test_a_tables_last_columns_and_the_current_pages_link_are_in_view_on_a_phone(open_as, harbour):
    harbour.set_teams("approve")
    harbour.post("leave-requests", {"employee": "044", "start": TUESDAY, "end": TUESDAY})
    desk = open_as(harbour)
    desk.page.set_viewport_size({"width": 390, "height": 664})
    desk.menu("More for this shift", "Record what was worked")
    until = desk.field("Carla Costa until").bounding_box()
    assert until["width"] > 200 and until["x"] + until["width"] < 390

    desk.visit("absences?view=leave")
    expect(desk.button("Grant: Elsa Ferri")).to_be_in_viewport(ratio=1)
    expect(desk.page.get_by_role("link", name="Absences", exact=True)).to_be_in_viewport(ratio=1)
