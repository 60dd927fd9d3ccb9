"""The calendar that a phone subscribes to."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from icalendar import Calendar

from tests.crew.quay import MONDAY, Phone, delay
from tests.records.offices import team


def test_an_event_follows_its_seat_under_one_uid_and_a_rising_sequence(office):
    office.step("approve", {"a": team("ada")})
    office.step("draft", {"b": team("ada")})
    phone, editions = Phone(office, "ada"), []
    for change in (
        lambda: None,
        lambda: delay(office, "a", 60),
        lambda: office.change("shifts", "a", berth="7"),
        lambda: office.step("approve", {"a": team("bo")}),
        lambda: office.step("approve", {"a": team("ada")}),
        lambda: office.step("withdraw", ["a"]),
        lambda: office.delete("shifts", office.one("shifts", "a")),
    ):
        change()
        editions += phone.events()
    six = datetime.fromisoformat(f"{MONDAY}T06:00").replace(tzinfo=ZoneInfo("Europe/Rome"))
    assert [
        (event["status"], (event.start - six) / timedelta(hours=1), event["location"][-1])
        for event in editions
    ] == [
        ("CONFIRMED", 0, "4"),
        ("CONFIRMED", 1, "4"),
        ("CONFIRMED", 1, "7"),
        ("CANCELLED", 1, "7"),
        ("CONFIRMED", 1, "7"),
        ("CANCELLED", 1, "7"),
        ("CANCELLED", 1, "7"),
    ]
    assert len({event["uid"] for event in editions}) == 1
    *sequences, last = (event["sequence"] for event in editions)
    assert (sequences, last) == (sorted(set(sequences)), sequences[-1])


def test_the_feed_stays_the_same_while_their_work_does(office):
    office.step("approve", {"a": team("ada")})
    phone = Phone(office, "ada")
    before = phone.get(phone.feed).data
    office.step("approve", {"a": team("ada", ("cy", "foreman")), "b": team("bo")})
    office.change("shifts", "a", notes="wind")
    assert phone.get(phone.feed, headers={"Accept-Language": "it"}).data == before


def test_an_empty_feed_has_a_component(office):
    phone = Phone(office, "ada")
    answer = phone.get(phone.feed)
    assert answer.content_type == "text/calendar; charset=utf-8"
    assert [part.name for part in Calendar.from_ical(answer.data).subcomponents] == ["VTIMEZONE"]
    assert b"\r\nREFRESH-INTERVAL;VALUE=DURATION:PT1H\r\n" in answer.data


def test_names_stay_text_in_folded_lines(office):
    vessel = "Né; STATUS:CANCELLED, \\ END:VEVENT " + "città " * 20
    office.change("shifts", "a", vessel=vessel.strip())
    office.change("employees", "ada", name="Neri; Ada, \\x")
    office.step("approve", {"a": team("ada")})
    phone = Phone(office, "ada")
    (event,) = phone.events()
    assert (event["summary"], event["status"]) == (f"driver, {vessel.strip()}", "CONFIRMED")
    data = phone.get(phone.feed).data
    assert max(map(len, data.split(b"\r\n"))) <= 75
    assert rb"X-WR-CALNAME:Neri\; Ada\, \\x" in data
