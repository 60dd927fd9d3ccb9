"""What goes wrong after approval shows by itself on every page, and goes by itself."""

import re
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from playwright.sync_api import expect

from tests.browser.harbour import MONDAY, TEAMS, person, shift, small_terminal

LAPSED, RENEWED = {"expires": {"lasher": "2027-06-01"}}, {"expires": {}}


def attention(desk):
    return desk.page.get_by_role("link", name="Needs attention")


@pytest.mark.parametrize("page", ["plan", "week", "teams", "attention"])
def test_a_lapsed_licence_is_flagged_and_cleared_with_no_reload(open_as, harbour, page):
    harbour.set_teams("approve")
    desk = open_as(harbour, page)
    harbour.change("employees", "012", LAPSED)
    expect(desk.main.locator(".notice.bad, .attention li").first).to_contain_text("Anna Bruno")
    expect(desk.button("Find cover")).to_be_visible()
    expect(attention(desk)).to_have_text("1")

    harbour.change("employees", "012", RENEWED)
    expect(desk.button("Find cover")).to_have_count(0)
    expect(attention(desk)).to_have_accessible_name("Needs attention: no approved shift is flagged")


def test_cover_for_a_broken_rule_is_found_from_the_one_list(open_as, harbour):
    harbour.change("shifts", "aurora", {"include": [{"employee": "012", "skill": "lasher"}]})
    harbour.set_teams("approve", {"aurora": TEAMS["aurora"]})
    harbour.change("employees", "012", LAPSED)
    desk = open_as(harbour)
    expect(desk.in_calendar("Aurora").get_by_role("img", name="Breaks a rule")).to_be_visible()
    attention(desk).click()
    expect(desk.main.get_by_role("region", name="Not approved for today or tomorrow")).to_contain_text(
        "Borea"
    )
    desk.press("Find cover")
    expect(desk.dialog).to_contain_text("No longer pinned: Anna Bruno")
    desk.submit("Accept")
    expect(desk.button("Find cover")).to_have_count(0)
    assert harbour.team("aurora", "approved")["007"] == "lasher"


def test_a_flagged_team_with_edits_is_not_said_to_hold(open_as, harbour):
    harbour.set_teams("approve")
    harbour.set_teams("draft", {"aurora": {"044": "driver"}})
    harbour.change("employees", "012", LAPSED)
    desk = open_as(harbour, "attention")
    expect(desk.main.get_by_role("region", name="no longer hold")).to_contain_text("Aurora")
    expect(desk.main.get_by_role("region", name="Edits that await approval")).to_contain_text("stays booked")


def test_a_team_that_is_not_yet_checked_never_looks_fine(open_as, harbour):
    harbour.set_teams("approve", {"borea": TEAMS["borea"]})
    desk = open_as(harbour, "staff", role="viewer")

    # A recheck is over in moments, so the gateway's answers are held in the state before it.
    def owe_the_check(route):
        answer = route.fetch().json()
        for row in answer["items"]:
            row["plan"]["checked"] = False
        route.fulfill(json=answer)

    desk.page.route(re.compile(r"/shifts\?"), owe_the_check)
    desk.open("Planning")
    expect(desk.in_calendar("Borea").get_by_role("img", name="not yet checked")).to_be_visible()
    desk.open("Week")
    expect(desk.row("Greco")).to_contain_text("Not yet checked")
    desk.open("Team sheets")
    expect(desk.main.get_by_role("article")).to_contain_text("Not yet checked")
    desk.page.unroute_all(behavior="ignoreErrors")


def test_cover_for_a_shift_under_way_starts_now_and_the_hours_so_far_count(open_as, new_harbour):
    now = datetime.now(ZoneInfo("UTC")).replace(second=0, microsecond=0)
    start, end = ((now + timedelta(hours=hours)).isoformat() for hours in (-3, 5))
    under_way = {"id": "aurora", "vessel": "Aurora", "start": start, "end": end, "needs": {"driver": 1}}
    staff = [person("020", "Carla Costa", "driver"), person("044", "Elsa Ferri", "driver")]
    harbour = new_harbour(
        small_terminal() | {"timezone": "UTC", "employees": staff, "absences": [], "shifts": [under_way]}
    )
    harbour.set_teams("approve", {"aurora": {"020": "driver"}})
    desk = open_as(harbour, "staff")
    desk.page.clock.set_system_time(now)
    desk.visit(f"plan?day={start[:10]}")
    desk.seat("driver").click()
    desk.press("Sick call")
    desk.field("Whole days").uncheck()
    desk.press("Mark absent and find cover")
    expect(desk.dialog).to_contain_text("Aurora is under way, so cover starts now")
    desk.submit("Accept")
    expect(desk.seat("driver")).to_contain_text("Elsa Ferrifrom ")

    hours = {
        row["employee"]: row["hours"] for row in harbour.rows("work", **{"from": start[:10], "to": end[:10]})
    }
    assert hours == {"020": pytest.approx(3, abs=0.2), "044": pytest.approx(5, abs=0.2)}


@pytest.mark.parametrize(("clock", "offers"), [("05:00", 1), ("10:00", 0), ("23:00", 1)])
def test_nobody_who_has_come_already_is_offered_a_later_seat(open_as, new_harbour, clock, offers):
    # Only Carla can lash. Before the day began, Elsa could have freed her for it.
    staff = [person("020", "Carla Costa", "driver", "lasher"), person("044", "Elsa Ferri", "driver")]
    shifts = [
        shift("aurora", "Aurora", MONDAY, "06:00", "14:00", driver=1),
        shift("borea", "Borea", MONDAY, "14:00", "22:00", lasher=1),
    ]
    harbour = new_harbour(small_terminal() | {"employees": staff, "absences": [], "shifts": shifts})
    harbour.set_teams("approve", {"aurora": {"020": "driver"}})
    harbour.set_teams("draft", {"borea": {}})
    desk = open_as(harbour, "staff")
    desk.page.clock.set_system_time(f"{MONDAY}T{clock}:00+02:00")
    desk.visit(f"plan?day={MONDAY}&shift=borea")
    expect(desk.main.locator(".finding")).not_to_have_count(0)
    expect(desk.main.get_by_role("button", name="Apply")).to_have_count(offers)

    desk.seat("lasher").click()
    desk.page.get_by_placeholder("Find a person").fill("Carla")
    expect(desk.button("Move: Carla Costa" if offers else "Move anyway: Carla Costa")).to_be_visible()


def test_a_shift_that_is_over_is_corrected_and_not_covered(open_as, harbour):
    harbour.set_teams("approve")
    harbour.post("absences", {"employee": "020", "start": MONDAY, "end": MONDAY})
    desk = open_as(harbour, "staff")
    desk.page.clock.set_system_time(f"{MONDAY}T15:00:00+02:00")
    desk.visit(f"plan?day={MONDAY}")
    expect(desk.button("Record what was worked")).to_be_visible()
    expect(desk.button("Find cover")).to_have_count(0)
