"""Editing a team seat by seat."""

import pytest
from playwright.sync_api import expect

from tests.browser.harbour import AWKWARD_ID, HTML_NAME, TEAMS, person


@pytest.fixture
def desk(open_as, harbour):
    harbour.set_teams("draft")
    return open_as(harbour)


def test_a_seat_lists_its_candidates_in_rank_and_says_what_bars_the_others(desk):
    desk.seat("driver").click()
    expect(desk.people.locator(".rank")).to_have_text(["1", "2"])
    expect(desk.candidate("Carla Costa")).to_contain_text("Seated")
    expect(desk.candidate("Elsa Ferri")).to_contain_text("0 of 36 h")
    desk.press("Barred (4)")
    expect(desk.candidate("Dario Dini")).to_contain_text("Is away")
    expect(desk.candidate("Niccolò Greco")).to_contain_text("Borea")


def test_two_people_swap_shifts_and_undo_and_redo_take_both_along(desk, harbour):
    desk.put("Niccolò Greco", "driver", "Swap")
    assert (harbour.team("aurora")["007"], harbour.team("borea")) == ("driver", {"020": "driver"})

    desk.page.keyboard.press("Control+z")
    expect(desk.seat("driver")).to_contain_text("Carla Costa")
    assert {key: harbour.team(key) for key in TEAMS} == TEAMS

    desk.press("Redo")
    expect(desk.seat("driver")).to_contain_text("Niccolò Greco")
    assert harbour.team("borea") == {"020": "driver"}


def test_a_pinned_person_stays_through_a_fresh_run(desk, harbour):
    # Turnover would give the role to Bruno, who has never had it.
    harbour.post(
        "history",
        {"employee": "007", "skill": "lasher", "start": "2027-06-12T06:00", "end": "2027-06-12T14:00"},
    )
    desk.put("Niccolò Greco", "lasher", "Swap")
    desk.seat("lasher").click()
    desk.press("Pin")
    expect(desk.seat("lasher").get_by_role("img", name="Pinned")).to_be_visible()

    desk.press("Plan Mon 14 Jun")
    desk.submit("Replace the edits")
    expect(desk.main).to_contain_text("Planned: 2 shifts")
    assert harbour.team("aurora")["007"] == "lasher"


def test_an_open_seat_is_explained_and_filled_in_one_click(desk, harbour):
    desk.seat("checker").click()
    desk.press("Remove")
    expect(desk.seat("checker")).to_have_text("Open seat")
    expect(desk.in_calendar("Aurora")).to_contain_text("1 open")
    desk.settle()
    desk.press("Why?")
    expect(desk.dialog).to_contain_text(HTML_NAME)
    desk.submit("Done")

    desk.press("Apply")
    expect(desk.seat("checker")).to_contain_text(HTML_NAME)
    assert harbour.team("aurora") == TEAMS["aurora"]


def test_a_suggestion_that_lifts_an_exclusion_lifts_it_on_record(desk, harbour):
    desk.press("Exclude someone")
    desk.fill({"Person": "o'neil"})
    desk.submit("Exclude")
    expect(desk.seat("checker")).to_contain_text("Excluded")

    desk.press("Replan")
    expect(desk.seat("checker")).to_have_text("Open seat")
    expect(desk.shift).to_contain_text("A manager's decision")
    desk.press("Apply")
    expect(desk.shift).to_contain_text("No rule broken")
    expect(desk.seat("checker")).to_contain_text(HTML_NAME)
    assert harbour.one("shifts", "aurora")["exclude"] == []


def test_the_check_counts_the_drafts_of_other_days(desk):
    desk.choose_shift("Calipso")
    desk.put("Niccolò Greco", "driver", "Seat anyway")
    expect(desk.seat("driver")).to_contain_text("Rest")
    expect(desk.shift).to_contain_text("8 h of rest")


def test_passing_someone_over_is_told_plainly(open_as, harbour):
    harbour.post(
        "history",
        {"employee": "012", "skill": "lasher", "start": "2027-06-11T06:00", "end": "2027-06-11T14:00"},
    )
    harbour.set_teams("draft", {"aurora": TEAMS["aurora"]})
    desk = open_as(harbour)
    expect(desk.seat("lasher")).to_contain_text("Turnover")
    expect(desk.shift).to_contain_text("A change would make it better")
    desk.press("Why these people?")
    expect(desk.dialog).to_contain_text("Niccolò Greco")


def test_a_stale_edit_is_refused_and_the_other_offices_team_is_shown(desk, harbour):
    theirs = TEAMS["aurora"] | {"007": "lasher"}
    del theirs["012"]
    desk.seat("checker").click()
    desk.settle()
    # A hidden page does not look for news, so this one stays behind.
    desk.page.evaluate("Object.defineProperty(document, 'hidden', {value: true})")
    harbour.set_teams("draft", {"aurora": theirs}, harbour.office("South quay"))

    desk.expect_refusal(409)
    desk.press("Remove")
    expect(desk.toast).to_contain_text("Someone else")
    expect(desk.seat("lasher")).to_contain_text("Niccolò Greco")
    assert harbour.team("aurora") == theirs


def test_undo_never_writes_over_another_offices_later_work(desk, harbour):
    desk.put("Elsa Ferri", "driver")
    theirs = {"044": "driver", AWKWARD_ID: "checker"}
    harbour.set_teams("draft", {"aurora": theirs}, harbour.office("South quay"))
    desk.page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    expect(desk.seat("lasher")).to_have_text("Open seat")

    desk.press("Undo")
    expect(desk.toast).to_contain_text("has changed since")
    assert harbour.team("aurora") == theirs


def test_a_seat_is_changed_pinned_and_cleared_by_keyboard_alone(desk, harbour):
    keys = desk.page.keyboard
    desk.in_calendar("Aurora").focus()
    keys.press("ArrowDown")
    keys.press("Enter")
    expect(desk.seat("driver")).to_contain_text("Niccolò Greco")
    expect(desk.in_calendar("Borea")).to_be_focused()
    for _ in range(40):
        if desk.seat("driver").evaluate("seat => seat === document.activeElement"):
            break
        keys.press("Tab")

    keys.press("Enter")
    keys.type("elsa")
    expect(desk.button("Seat: Elsa Ferri")).to_be_enabled()
    keys.press("ArrowDown")
    keys.press("Enter")
    expect(desk.seat("driver")).to_contain_text("Elsa Ferri")
    expect(desk.seat("driver")).to_be_focused()

    keys.press("p")
    expect(desk.seat("driver").get_by_role("img", name="Pinned")).to_be_visible()
    keys.press("Delete")
    expect(desk.seat("driver")).to_have_text("Open seat")
    expect(desk.seat("driver")).to_be_focused()
    assert harbour.one("shifts", "borea")["include"] == []


def test_a_large_terminal_asks_for_the_barred_only_when_they_are_wanted(open_as, harbour):
    harbour.set_teams("draft")
    harbour.post("records", {"employees": [person(f"x{n}", f"Extra {n}", "lasher") for n in range(300)]})
    desk, asked = open_as(harbour), []
    desk.page.on("request", lambda sent: asked.append(sent.post_data_json) if "/jobs" in sent.url else None)

    desk.seat("driver").click()
    expect(desk.people.locator(".rank")).to_have_text(["1", "2"])
    desk.press("Barred (304)")
    expect(desk.candidate("Dario Dini")).to_contain_text("Is away")
    desk.seat("checker").click()
    expect(desk.people.locator(".rank").first).to_be_visible()
    desk.people.get_by_label("Find a person").fill("Extra 299")
    expect(desk.candidate("Extra 299")).to_contain_text("checker")

    seats = [job["seat"] for job in asked if job["kind"] == "candidates"]
    assert [seat["free_only"] for seat in seats] == [True, False, True, False]
