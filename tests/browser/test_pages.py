"""What holds for every page, the printed sheets, and the API's reference."""

import re
from datetime import date

from playwright.sync_api import expect

from shared.demo import make_terminal
from tests.browser.harbour import HTML_NAME, MONDAY, TEAMS

VIEWS = [
    *["plan", "week", "teams", "attention", "simulation", "import", "export"],
    *["crew", "crew?ahead=all", "crew?view=links"],
    *["ships", "ships?view=pool", "ships?view=templates"],
    *["staff", "staff?view=matrix", "staff?view=skills", "staff?view=history", "staff?view=hours"],
    *["absences", "absences?view=leave", "absences?view=wishes", "activity", "activity?view=changes"],
    *["settings", "settings?view=rules", "settings?view=holidays"],
]
OVERFLOWING = """[document.documentElement, ...document.querySelectorAll("main, .top-bar, .pane-scroll")]
    .filter(box => box.scrollWidth > box.clientWidth).map(box => box.className || box.tagName)"""
NAMELESS = re.compile(r"^\s*- (button|link|checkbox|textbox|combobox|searchbox|spinbutton)(?! \")", re.M)


def test_every_page_fits_a_small_screen_names_its_controls_and_keeps_text_as_text(open_as, harbour):
    harbour.set_teams("approve")
    desk = open_as(harbour, role="admin", office="<img src=x> An office with a very long name " * 3)
    for address in VIEWS:
        desk.visit(address)
        expect(desk.main.get_by_role("heading", level=1)).to_be_visible()
        assert desk.page.evaluate(OVERFLOWING) == [], address
        assert NAMELESS.findall(desk.page.locator("body").aria_snapshot()) == [], address
        assert desk.page.locator("img:not(.brand img)").count() == 0, address


def test_the_week_shows_work_drafts_and_absence_in_words_and_leads_to_the_shift(open_as, harbour):
    harbour.set_teams("approve", {"aurora": TEAMS["aurora"]})
    harbour.set_teams("draft", {"borea": TEAMS["borea"]})
    desk = open_as(harbour, "week")
    expect(desk.row(HTML_NAME).get_by_role("cell").first).to_have_text(
        "06:00–14:00Crucial skillchecker · Aurora"
    )
    expect(desk.row("Greco")).to_contain_text("draft")
    expect(desk.row("Dario Dini").get_by_role("cell").first).to_have_text("Vacation", use_inner_text=True)
    desk.row("Greco").get_by_role("link").click()
    expect(desk.shift.get_by_role("heading", level=1)).to_have_text("Borea")


def test_team_sheets_print_one_to_a_page_without_the_controls(open_as, harbour):
    harbour.set_teams("approve", {"aurora": TEAMS["aurora"]})
    harbour.set_teams("draft", {"borea": {}})
    desk = open_as(harbour, "teams")
    desk.page.emulate_media(media="print")
    aurora, borea = desk.main.get_by_role("article").all()
    expect(aurora).to_contain_text(HTML_NAME)
    expect(borea).to_contain_text(re.compile("Open seat.*Draft: not yet approved"))
    expect(desk.page.get_by_role("button")).to_have_count(0)
    assert len(re.findall(rb"/Type /Page\b", desk.page.pdf())) == 2


def test_with_1300_people_a_page_draws_a_screenful_and_search_finds_the_rest(open_as, new_harbour):
    records = make_terminal(staff=1300, days=7, first=date.fromisoformat(MONDAY))
    records["employees"][-1]["name"] = "Zeno Zuliani"
    desk = open_as(new_harbour(records))
    searches = {"Week": "Find a person or a vessel", "Staff": "Find a name, id or skill"}
    for title, search in {"Planning": "Find a person", **searches}.items():
        desk.open(title)
        desk.settle()
        assert desk.page.locator("*").count() < 6000, title
        desk.fill({search: "zuliani"})
        expect(desk.main).to_contain_text("Zeno Zuliani")


def test_the_api_reference_works_with_nothing_from_another_site(new_window, stack):
    desk = new_window()
    desk.page.goto("/api/docs")
    desk.press("Authorize")
    desk.page.locator(".auth-container input").fill(stack.token)
    desk.page.locator(".auth-container").get_by_role("button", name="Authorize").click()
    desk.page.locator(".auth-container").get_by_role("button", name="Close").click()
    operation = desk.page.locator(".opblock", has=desk.page.locator('[data-path="/api/v1/me"]'))
    operation.locator(".opblock-summary-control").click()
    operation.get_by_role("button", name="Try it out").click()
    operation.get_by_role("button", name="Execute").click()
    expect(operation.locator(".live-responses-table")).to_contain_text('"role": "admin"')
