"""The workbench in Italian, by the browser's wish or by the switch."""

import re

from playwright.sync_api import expect

from shared.language.catalogue import CONTEXT_MARK, catalogue
from tests.browser.harbour import MONDAY
from tests.browser.test_pages import OVERFLOWING, VIEWS

TYPED_BY_PLANNERS = {"Vacation"}
TEXTS = """() => [...document.querySelectorAll("body *:not(noscript, script)")].flatMap(each => [
    ...[...each.childNodes].filter(node => node.nodeType === Node.TEXT_NODE).map(node => node.data),
    ...["aria-label", "title", "placeholder"].map(name => each.getAttribute(name) ?? ""),
]).map(text => text.trim())"""

DECIMAL_INPUT = """async () => {
    const { numberInput } = await import("/static/js/ui/fields.js");
    document.querySelector(".door form").append(numberInput(null));
}"""
DATES = """async () => {
    const { dayName, monthName, rangeName } = await import("/static/js/core/time.js");
    return [dayName("2027-09-03"), monthName("2027-09"), rangeName("2027-08-30", "2027-09-05")];
}"""


def test_an_italian_browser_plans_in_italian_until_the_switch_says_otherwise(new_window, harbour):
    desk = new_window()
    page = desk.page
    page.set_extra_http_headers({"Accept-Language": "it-IT,it;q=0.9,en;q=0.8"})
    page.goto("/sign-in")
    expect(desk.main).to_contain_text("traduzione è stata fatta da un modello")
    desk.fill({"Token di accesso": harbour.token("Banchina", "planner")})
    desk.press("Accedi")

    expect(page).to_have_title(f"Pianificazione · {harbour.id} · Quaycrew")
    expect(desk.main).to_contain_text("14–20 giu 2027")
    expect(desk.main).to_contain_text("lun 14 giu 2027 · 06:00–14:00")
    expect(desk.main).to_contain_text("3 posti da coprire.")
    desk.visit(f"plan?day={MONDAY}&shift=borea")
    expect(desk.main).to_contain_text("1 posto da coprire.")

    desk.menu("Banchina · pianificatore", "English")
    expect(desk.main).to_contain_text("1 seat to fill.")
    page.goto("/sign-in")
    expect(desk.button("Sign in")).to_be_visible()
    assert page.evaluate(DATES) == ["Fri 3 Sep", "Sep 2027", "30 Aug – 5 Sep 2027"]


def test_an_english_browser_switched_to_italian_writes_dates_and_reads_decimals_in_italian(new_window):
    desk = new_window()
    desk.page.goto("/sign-in")
    desk.press("Italiano")
    expect(desk.button("Accedi")).to_be_visible()
    assert desk.page.evaluate(DATES) == ["ven 3 set", "set 2027", "30 ago – 5 set 2027"]

    desk.page.evaluate(DECIMAL_INPUT)
    hours = desk.page.get_by_role("spinbutton")
    hours.press_sequentially("7,5")
    expect(hours).to_have_value("7.5")


def english_messages():
    """Matches a message of the workbench, whatever fills its blanks, unless Italian says it alike."""
    italian = catalogue("it")
    alike = {form for forms in italian.forms.values() for form in forms}
    messages = {key.split(CONTEXT_MARK)[-1] for key in italian.browser_keys} - alike
    patterns = (".+".join(map(re.escape, re.split(r"\{\w+\}", message))) for message in messages)
    return re.compile("|".join(pattern for pattern in patterns if re.search("[a-z]{2}", pattern)))


def test_every_italian_page_fits_and_shows_no_english_message(open_as, harbour):
    harbour.set_teams("approve")
    desk = open_as(harbour, role="admin")
    english = english_messages()

    def in_english():
        return set(filter(english.fullmatch, desk.page.evaluate(TEXTS)))

    assert in_english() >= {"Planning", "More for this shift"}
    desk.menu("North quay · admin", "Italiano")
    expect(desk.main).to_contain_text("14–20 giu 2027")
    for address in VIEWS:
        desk.visit(address)
        expect(desk.main.get_by_role("heading", level=1)).to_be_visible()
        assert in_english() <= TYPED_BY_PLANNERS, address
        assert desk.page.evaluate(OVERFLOWING) == [], address


def test_the_audit_trail_tells_of_remembered_answers_in_italian(open_as, harbour):
    harbour.post("imports/answers", {"code": ["M=06:00-14:00"], "date_order": "dmy"})
    desk = open_as(harbour, "activity?view=changes")
    desk.menu("North quay · planner", "Italiano")
    expect(desk.row("Risposte alle importazioni")).to_contain_text(re.compile("codici:", re.IGNORECASE))
