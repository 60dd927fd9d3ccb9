"""What a docker reads and does on their page."""

import re
from base64 import b64encode
from hashlib import sha256

import pytest

from gateway.crew.page.actions import MOST_PENDING
from tests.crew.quay import ADA, BO, MONDAY, TUESDAY, WEDNESDAY, Phone, cancel, delay, later, named, states
from tests.records.offices import ago, team

FULL_TEAM = team("ada", ("cy", "foreman"), ("di", "checker"))


def test_it_shows_their_approved_work_and_of_others_only_the_foremans_name(office):
    office.step("approve", {"a": FULL_TEAM, "b": team("bo")})
    office.step("draft", {"c": team("ada"), "a": team("bo")})
    phone = Phone(office, "ada")
    words = phone.read()
    assert f"{named(MONDAY)} New 06:00-14:00 driver · Aurora, berth 4 Foreman: Cy Conti" in words
    assert [secret for secret in (BO, "Dini", "Borea", "Calipso", "Office only") if secret in words] == []
    assert ADA in words
    assert "<b>Neri" not in phone.get().text
    assert "Foreman:" not in Phone(office, "cy").read()


def test_it_brings_its_style_and_script_and_allows_no_others(office):
    page = Phone(office, "ada").get()
    policy = dict(part.split(" ", 1) for part in page.headers["Content-Security-Policy"].split("; "))
    for element in ("style", "script"):
        [text] = re.findall(rf"<{element}[^>]*>(.*?)</{element}>", page.text, re.DOTALL)
        assert policy[f"{element}-src"] == f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"
    assert re.findall(r'"/static/([^"]+)"', page.text) == ["logo.svg"]


def test_a_named_berth_and_a_part_of_a_day_read_plainly(office):
    office.change("shifts", "a", berth="Berth 5")
    office.step("approve", {"a": team("ada")})
    office.post(
        "wishes",
        {"employee": "ada", "start": f"{TUESDAY}T17:00", "end": f"{TUESDAY}T23:00", "want": "off"},
        201,
    )
    words = Phone(office, "ada").read()
    assert ("Aurora, Berth 5" in words, f"{named(TUESDAY)} 17:00-23:00" in words) == (True, True)


def test_the_terminal_says_which_role_leads_and_a_renaming_follows(office):
    office.step("approve", {"a": FULL_TEAM})
    assert "foreman_skill" in office.settings(422, foreman_skill="boss")["message"]
    office.settings(foreman_skill="checker")
    office.change("skills", "checker", id="tally")
    words = Phone(office, "ada").read()
    assert ("Foreman: Di Dini" in words, "Conti" in words) == (True, False)


def test_it_marks_what_changed_since_they_last_looked(office):
    office.step("approve", {"a": team("ada"), "b": team("ada")})
    phone = Phone(office, "ada")
    # A chat app's preview of the link is no look.
    assert "2 changes since you last looked" in phone.read()
    assert "2 changes since you last looked" in phone.look()
    assert "since you last looked" not in phone.read()

    delay(office, "a", 120)
    cancel(office, "b")
    office.step("approve", {"c": team("ada")})

    words = phone.look()
    assert "3 changes since you last looked" in words
    assert f"Changed 08:00-16:00 driver · Aurora, berth 4 It was {named(MONDAY)} 06:00-14:00" in words
    assert f"{named(TUESDAY)} Cancelled" in words
    assert f"{named(WEDNESDAY)} New" in words
    words = phone.read()
    assert ("It was" in words, "Do not come for this shift." in words) == (False, True)


def test_a_confirmation_is_of_what_was_read_and_lapses_with_a_change(office):
    office.step("approve", {"a": team("ada"), "b": team("ada"), "c": team("bo")})
    phone, stranger = Phone(office, "ada"), Phone(office, "bo")
    first, second = phone.marks()
    stranger.do("confirm", 422, shift=first)
    phone.do("confirm", shift=first)
    assert states(office) == {("ada", "a"): "confirmed", ("ada", "b"): "ring", ("bo", "c"): "ring"}

    delay(office, "a", 60)
    delay(office, "b", 60)

    assert "Read them again" in phone.do("confirm", 422, shift=second)
    assert set(states(office).values()) == {"ring"}
    assert "You have confirmed" not in phone.look()


def test_their_hours_are_payrolls(office):
    office.step("approve", {"a": team("ada"), "b": team("ada")})
    office.step("draft", {"c": team("ada")})
    office.post("history", {"employee": "ada", "start": f"{ago(7)}T06:00", "end": f"{ago(7)}T13:30"}, 201)
    due = office.hours(MONDAY, later(MONDAY, 6))["due_hours"]
    words = Phone(office, "ada").read()
    assert f"{named(ago(7))} 7.5 {due:g} 0 {named(ago(0))} 0 {due:g} 0 {named(MONDAY)} 16 {due:g} 0" in words


def test_leave_is_asked_for_once_and_withdrawn_until_it_is_decided(office):
    phone, asked = Phone(office, "ada"), {"start": TUESDAY, "end": WEDNESDAY, "kind": "vacation"}
    for _ in range(2):
        phone.do("ask", **asked, reason="<i>wedding</i>", employee="bo", state="granted")
    (request,) = office.items("leave-requests")
    assert (
        request.items()
        >= (asked | {"employee": "ada", "state": "pending", "reason": "<i>wedding</i>"}).items()
    )
    assert office.items("audit")[0]["office"] == "Personal page"

    Phone(office, "bo").do("withdraw", key=request["key"])
    office.decide(request, "denied", note="Bo is off then")
    assert "already decided" in phone.do("withdraw", 422, key=request["key"])
    words = phone.read()
    assert (f"{named(TUESDAY)} – {named(WEDNESDAY)} Denied" in words, "Bo is off" in words) == (True, False)

    phone.do("ask", **asked)
    phone.do("withdraw", key=office.items("leave-requests", state="pending")[0]["key"])
    assert [row["state"] for row in office.items("leave-requests")] == ["denied"]


def test_a_wish_is_entered_turned_and_removed(office):
    phone = Phone(office, "ada")
    for want in ("off", "work"):
        phone.do("wish", start=TUESDAY, want=want)
    (wish,) = office.items("wishes")
    assert (wish["employee"], wish["start"], wish["end"], wish["want"]) == ("ada", TUESDAY, TUESDAY, "work")
    Phone(office, "bo").do("unwish", key=wish["key"])
    assert office.items("wishes") == [wish]
    phone.do("unwish", key=wish["key"])
    assert office.items("wishes") == []


@pytest.mark.parametrize(
    ("form", "told"),
    [
        ({"start": ""}, "Choose the first day"),
        ({"end": MONDAY}, "The last day is before the first"),
        ({"start": ago(1)}, "from today to two years ahead"),
        ({"end": "9999-12-31"}, "from today to two years ahead"),
        ({"kind": "sick"}, "Choose a kind of leave"),
        ({"reason": "x" * 201}, "200 characters"),
        ({"reason": "a\x00b"}, "cannot be printed"),
    ],
)
def test_a_bad_request_is_explained_and_keeps_what_was_typed(office, form, told):
    phone, form = (
        Phone(office, "ada"),
        {"do": "ask", "start": TUESDAY, "kind": "vacation", "reason": "mine"} | form,
    )
    answer = phone.browser.post(phone.page, data=form)
    assert (answer.status_code, told in answer.text, f'value="{form["reason"]}"' in answer.text) == (
        422,
        True,
        True,
    )
    assert office.items("leave-requests") == []


def test_a_link_cannot_bury_the_office_in_requests(office):
    phone = Phone(office, "ada")
    for days in range(MOST_PENDING):
        phone.do("ask", start=later(MONDAY, days), kind="other")
    assert "Too many" in phone.do("ask", 422, start=later(MONDAY, 99), kind="other")


def test_an_absence_is_shown_in_place_of_the_button(office):
    office.step("approve", {"a": team("ada")})
    office.post("absences", {"employee": "ada", "start": MONDAY, "end": MONDAY}, 201)
    words = Phone(office, "ada").read()
    assert ("recorded as absent" in words, "I will be there" in words) == (True, False)


def test_it_follows_the_browser_until_they_choose(office):
    office.post("history", {"employee": "ada", "start": f"{ago(7)}T06:00", "end": f"{ago(7)}T13:30"}, 201)
    phone, italian = Phone(office, "ada"), {"Accept-Language": "it-IT,it;q=0.9"}
    assert [
        word for word in ("I miei turni", ">7,5<", ">lun ") if word not in phone.get(headers=italian).text
    ] == []
    phone.do("language", language="en")
    assert "My shifts" in phone.get(headers=italian).text
    assert office.one("employees", "ada")["language"] == "en"
    assert "I miei turni" in Phone(office, "bo").read()
