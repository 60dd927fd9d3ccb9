"""The workbench in Italian, by the browser's wish or by the switch."""

from playwright.sync_api import expect

from tests.browser.harbour import MONDAY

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
