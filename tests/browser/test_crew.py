"""A planner hands out links and rings round, and a docker uses their page on a phone."""

from datetime import date, timedelta
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.browser.harbour import HTML_NAME, TEAMS, small_terminal

# The gateway's clock is not set, and it tells only of work that is still to come.
DAY = str(date.today() + timedelta(days=10))


@pytest.fixture
def harbour(new_harbour):
    records = small_terminal() | {"absences": []}
    records["shifts"] = [
        shift | {end: DAY + shift[end][10:] for end in ("start", "end")} for shift in records["shifts"][:2]
    ]
    records["employees"][2]["phone"] = "+44 7700 900123"
    harbour = new_harbour(records)
    harbour.set_teams("approve")
    return harbour


def group(desk, name):
    return desk.main.get_by_role("region", name=name, exact=True)


def test_a_link_leads_to_a_page_whose_answers_reach_the_planner(open_as, new_window, harbour):
    desk = open_as(harbour, "crew?view=links")
    desk.press("Make Carla Costa's link")
    expect(desk.dialog.get_by_role("img", name="QR code of Carla Costa's link")).to_be_visible()
    link = desk.field("Personal link").input_value()
    desk.page.keyboard.press("Escape")
    desk.visit(f"crew?day={DAY}")
    number = group(desk, "To ring").get_by_role("link", name="+44 7700 900123")
    expect(number).to_have_attribute("href", "tel:+447700900123")

    phone = new_window()
    phone.page.set_viewport_size({"width": 390, "height": 844})
    phone.page.goto(urlsplit(link).path)
    expect(phone.main).to_contain_text("1 change since you last looked")
    expect(group(desk, "Told, not confirmed")).to_contain_text("Opened their page")
    phone.press("I will be there")
    expect(phone.main).to_contain_text("You have confirmed")
    expect(group(desk, "Confirmed")).to_contain_text("Carla Costa")

    phone.page.get_by_text("Ask for leave").click()
    phone.page.locator("#leave").get_by_label("First day").fill(DAY)
    phone.press("Send the request")
    expect(phone.page.locator("#leave")).to_contain_text("Waiting")
    assert [(row["employee"], row["end"]) for row in harbour.rows("leave-requests")] == [("020", DAY)]
    phone.press("Italiano")
    expect(phone.main).to_contain_text("Hai confermato")
    assert phone.page.evaluate("document.documentElement.scrollWidth") == 390


def test_a_refusal_is_in_sight_wherever_the_last_answer_left_the_page(new_window, harbour):
    (link,) = harbour.post("links", {"employees": ["020"]})["items"]
    phone = new_window()
    phone.page.set_viewport_size({"width": 390, "height": 400})
    phone.page.goto(urlsplit(link["url"]).path)
    phone.press("I will be there")
    phone.page.get_by_text("Ask for leave").click()
    leave = phone.page.locator("#leave")
    leave.get_by_label("First day").fill(DAY)
    leave.get_by_label("Last day").fill(str(date.fromisoformat(DAY) - timedelta(days=1)))
    phone.expect_refusal(422)
    phone.press("Send the request")
    expect(leave.get_by_role("alert")).to_be_in_viewport()


def test_after_paper_only_a_change_is_left_to_ring(open_as, harbour):
    desk = open_as(harbour, f"crew?day={DAY}")
    expect(group(desk, "To ring")).to_contain_text(HTML_NAME)
    desk.press("All were told…")
    desk.submit("All were told")
    expect(group(desk, "To ring")).to_have_count(0)

    harbour.set_teams("approve", {"borea": {"044": "driver"}})

    rows = group(desk, "To ring").get_by_role("listitem")
    expect(rows).to_contain_text(["Niccolò Greco", "Elsa Ferri"])
    expect(rows.first).to_contain_text("Cancelled")
    desk.press("Niccolò Greco has confirmed")
    desk.press("Elsa Ferri was told")
    expect(rows).to_have_count(0)
    desk.field("Shift").select_option("aurora")
    expect(group(desk, "Told, not confirmed").get_by_role("listitem")).to_have_count(len(TEAMS["aurora"]))


def test_the_missing_links_print_as_cards_and_nothing_else(open_as, harbour):
    harbour.post("links", {"employees": ["007"]})
    desk = open_as(harbour, "crew?view=links")
    desk.press("Make the 5 missing links")
    desk.page.evaluate("() => { window.print = () => {}; }")
    desk.press("Print")
    desk.page.emulate_media(media="print")
    expect(desk.page.locator(".link-card:visible")).to_have_count(5)
    expect(desk.page.locator("body > :visible")).to_have_count(1)
    expect(desk.page.locator("body > :visible")).to_contain_text(HTML_NAME)
