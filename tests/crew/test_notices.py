"""Notices reach a real mail server and a webhook's receiver, both on loopback."""

from contextlib import ExitStack
from datetime import timedelta

import pytest
from sqlalchemy import func, select, update

from benchmarks.client import eventually
from benchmarks.receiver import Receiver
from gateway.crew.models import Notice, Posting
from gateway.crew.notices import outbox
from gateway.crew.notices.gathering import MOST_DELAYS, gather
from gateway.crew.settings import CrewSettings
from gateway.database import now
from tests.crew.mailbox import Mailbox
from tests.crew.quay import (
    ADA,
    MONDAY,
    RECORDS,
    TUESDAY,
    WEDNESDAY,
    Phone,
    cancel,
    delay,
    knowing,
    named,
    shift,
    states,
)
from tests.records.offices import ago, running_gateway, team, waive

MINUTE = timedelta(minutes=1)


@pytest.fixture
def mailbox():
    with Mailbox().serving() as box:
        box.settings = {
            "QUAYCREW_SMTP_URL": f"smtp://127.0.0.1:{box.port}",
            "QUAYCREW_MAIL_FROM": "Planning <planning@example.org>",
        }
        yield box


@pytest.fixture
def receiver():
    with Receiver() as running:
        yield running


@pytest.fixture(scope="module")
def url(new_database):
    return new_database()


@pytest.fixture(scope="module")
def silent(url, stack, tmp_path_factory):
    with running_gateway(tmp_path_factory.mktemp("notices"), url, stack.redis_url) as gateway:
        yield gateway


@pytest.fixture
def office(silent):
    """Its gateway has no channel. The test sends by hand, or starts gateways that do."""
    office = silent.terminal(RECORDS)
    yield office
    silent.admin.call("DELETE", f"/terminals/{office.terminal}", 204, confirm=office.terminal)


@pytest.fixture
def start_sender(url, office, receiver, monkeypatch, tmp_path):
    with ExitStack() as gateways:

        def start(settings):
            for name, value in settings.items():
                monkeypatch.setenv(name, value)
            return gateways.enter_context(running_gateway(tmp_path, url))

        yield start
        receiver.answering.set()


def send_all(office, settings, delay=timedelta(0)):
    """One round of all that the gateway's threads do, with no pause before a retry."""
    database, channels = office.gateway.database, CrewSettings.from_environment(settings).channels
    gather(database, channels, delay)
    with database.writing() as session:
        session.execute(update(Notice).where(Notice.next_try_at.is_not(None)).values(next_try_at=now()))
    for channel in channels:
        while outbox.send_next(database, channel, "en"):
            pass


def texts(receiver):
    return [notice["text"].split("\n", 1)[1] for notice in receiver.notices()]


def test_a_persons_changes_come_as_one_message_by_each_channel_in_their_language(office, mailbox, receiver):
    settings = mailbox.settings | receiver.settings(0)
    office.step("approve", {"a": team("ada", ("cy", "foreman")), "b": team("ada")})
    send_all(office, settings)
    delay(office, "a", 90)
    office.step("approve", {"b": team("bo"), "c": team("ada")})
    send_all(office, settings)

    (_, first), (recipients, second) = mailbox.mails
    assert (first["Subject"], recipients) == (f"{office.terminal}: 2 new shifts", ["ada@example.org"])
    lines = [
        f"{ADA}, this is {office.terminal}.",
        f"Changed: now {named(MONDAY)} 07:30-15:30, driver, Aurora, berth 4. "
        f"It was {named(MONDAY)} 06:00-14:00, driver, Aurora, berth 4.",
        f"Cancelled: {named(TUESDAY)} 06:00-14:00, driver, Borea. Do not come for it.",
        f"New shift: {named(WEDNESDAY)} 06:00-14:00, driver, Calipso.",
    ]
    assert second.get_content().splitlines() == lines
    ada, bo = sorted(receiver.notices()[1:], key=lambda notice: notice["employee"])
    assert (ada["phone"], ada["text"].splitlines()) == ("+44 7700 900001", lines)
    assert [change["change"] for change in ada["changes"]] == ["changed", "cancelled", "new"]
    assert (bo["language"], "Nuovo turno: mar " in bo["text"]) == ("it", True)
    assert [seat for seat, state in states(office).items() if state != "told"] == [("cy", "a")]


def test_a_notice_is_no_call_to_work_for_someone_absent_unless_they_are_called_back(office, receiver):
    office.step("approve", {"a": team("ada"), "c": team("ada")})
    office.post("absences", {"employee": "ada", "start": MONDAY, "end": TUESDAY, "kind": "sick"}, 201)
    office.step("approve", {"b": team("ada")}, **waive(office.step("approve", {"b": team("ada")}, 409)))
    send_all(office, receiver.settings(0))

    (notice,) = receiver.notices()
    assert [change["away"] for change in notice["changes"]] == [True, False, False]
    assert notice["text"].splitlines()[1:] == [
        f"New shift: {named(MONDAY)} 06:00-14:00, driver, Aurora, berth 4. "
        "You are recorded as absent at this time.",
        f"New shift: {named(TUESDAY)} 06:00-14:00, driver, Borea.",
        f"New shift: {named(WEDNESDAY)} 06:00-14:00, driver, Calipso.",
    ]


def test_drafts_past_work_and_a_change_taken_back_send_nothing(office, receiver):
    office.step("approve", {"a": team("ada"), "b": team("ada")})
    cancel(office, "b")
    send_all(office, receiver.settings(0))
    office.post("shifts", shift("old", ago(7), "Delta"), 201)
    office.step("approve", {"old": team("ada")})
    office.step("draft", {"c": team("ada")})
    office.step("withdraw", ["a"])
    office.step("approve", ["a"])
    send_all(office, receiver.settings(0))
    assert texts(receiver) == [f"New shift: {named(MONDAY)} 06:00-14:00, driver, Aurora, berth 4."]


def test_someone_who_saw_a_passing_state_on_their_page_is_put_right(office, receiver):
    office.step("approve", {"b": team("ada")})
    Phone(office, "ada").look()
    office.step("approve", {"b": team("di")})
    send_all(office, receiver.settings(0))
    assert texts(receiver) == [f"Cancelled: {named(TUESDAY)} 06:00-14:00, driver, Borea. Do not come for it."]


@pytest.mark.parametrize(("first_change", "last_change", "sent"), [(2, 0, 0), (2, 1, 1), (MOST_DELAYS, 0, 1)])
def test_a_notice_waits_for_quiet_but_not_for_ever(office, receiver, first_change, last_change, sent):
    office.step("approve", {"a": team("ada")})
    times = {
        "owed_since": now() - 10 * first_change * MINUTE,
        "changed_at": now() - 10 * last_change * MINUTE,
    }
    with office.gateway.database.writing() as session:
        session.execute(update(Posting).values(times))
    send_all(office, receiver.settings(0), 10 * MINUTE)
    assert len(receiver.notices()) == sent


def test_a_failed_notice_is_tried_again_under_its_id_and_before_the_next(office, receiver, mailbox):
    settings, receiver.status, mailbox.answer = receiver.settings(0) | mailbox.settings, 503, "451 later"
    office.step("approve", {"a": team("ada")})
    send_all(office, settings)
    assert (states(office), knowing(office)["ada", "a"]["notice"]) == ({("ada", "a"): "ring"}, "failing")
    cancel(office, "a")
    send_all(office, settings)
    assert len(set(receiver.asked)) == 1
    receiver.status, mailbox.answer = 200, "250 OK"
    send_all(office, settings)
    assert [text.partition(":")[0] for text in texts(receiver)] == ["New shift", "Cancelled"]
    assert (receiver.received[0][0], len(mailbox.mails)) == (receiver.asked[0], 2)
    assert states(office) == {("ada", "a"): "told"}


def test_a_refused_notice_is_given_up_and_the_person_stays_to_be_rung(office, receiver, mailbox, caplog):
    settings, receiver.status = receiver.settings(0) | mailbox.settings, 422
    mailbox.answer = "550 there is no ada@example.org"
    office.step("approve", {"a": team("ada")})
    for _ in range(2):
        send_all(office, settings)
    row = knowing(office)["ada", "a"]
    assert (row["state"], row["notice"], len(receiver.asked)) == ("ring", "failed", 1)
    assert ("answered 550" in caplog.text, "ada@" in caplog.text) == (True, False)


def test_a_redirect_is_not_followed(office, receiver):
    receiver.status = 302
    office.step("approve", {"a": team("ada")})
    send_all(office, receiver.settings(0))
    assert (len(receiver.asked), knowing(office)["ada", "a"]["notice"]) == (1, "failing")


def test_a_waiting_notice_goes_to_the_number_of_now_or_to_none(office, receiver):
    receiver.status = 503
    office.step("approve", {"a": team("ada"), "b": team("bo")})
    send_all(office, receiver.settings(0))
    office.change("employees", "ada", phone="+44 7700 900009")
    office.change("employees", "bo", phone=None)
    receiver.status = 200
    send_all(office, receiver.settings(0))
    assert [notice["phone"] for notice in receiver.notices()] == ["+44 7700 900009"]


def test_names_stay_text_in_a_mail(office, mailbox):
    office.settings(name="Città =?utf-8?q?x=0D=0ABcc:_spy@example.org?= " + "long " * 9 + "quay")
    office.change("shifts", "b", vessel=". From <Borea>")
    office.step("approve", {"b": team("ada")})
    send_all(office, mailbox.settings)
    ((recipients, mail),) = mailbox.mails
    assert (recipients, mail["Bcc"], mail.get_content_type()) == (["ada@example.org"], None, "text/plain")
    assert mail["Subject"].startswith("Città = ?utf-8?q?x=0D=0ABcc")
    assert ". From <Borea>." in mail.get_content()


def test_nothing_is_sent_until_a_channel_is_set_and_two_gateways_send_it_once(office, receiver, start_sender):
    office.step("approve", {"a": team("ada"), "b": team("bo")})
    assert office.get("who-knows")["channels"] == []
    with office.gateway.database.reading() as session:
        assert session.scalar(select(func.count(Notice.key))) == 0
    for _ in range(2):
        start_sender(receiver.settings(0))
    office.step("approve", {"c": team("bo")})
    eventually(lambda: set(states(office).values()) == {"told"}, "the notices")
    assert len(receiver.asked) == len(set(receiver.asked))
    assert sum(len(notice["changes"]) for notice in receiver.notices()) == 3


def test_a_receiver_that_hangs_holds_up_no_approval_and_no_mail(office, receiver, mailbox, start_sender):
    receiver.answering.clear()
    sender = start_sender(receiver.settings(0) | mailbox.settings)
    office.step("approve", {"a": team("ada")})
    eventually(lambda: receiver.asked, "the first notice")
    sender.office(office.terminal, "South").post(
        "wishes", {"employee": "bo", "start": MONDAY, "end": MONDAY, "want": "off"}, 201
    )
    office.step("approve", {"b": team("ada")})
    eventually(lambda: len(mailbox.mails) == 2, "both mails")
    assert receiver.received == []


def test_a_notice_outlives_a_gateway_that_dies_in_sending_it(office, receiver):
    office.step("approve", {"a": team("ada")})
    database, (channel,) = (
        office.gateway.database,
        CrewSettings.from_environment(receiver.settings(0)).channels,
    )
    gather(database, [channel], timedelta(0))

    class Dying:
        name, field = channel.name, channel.field

        def send(self, _message):
            raise SystemExit

    with pytest.raises(SystemExit):
        outbox.send_next(database, Dying(), "en")
    assert not outbox.send_next(database, channel, "en")
    send_all(office, receiver.settings(0))
    assert len(receiver.notices()) == 1


def test_a_persons_notices_are_in_their_export_and_erasure_removes_them(office, receiver):
    office.step("approve", {"a": team("ada"), "b": team("bo")})
    send_all(office, receiver.settings(0))
    ada, bo = (f"employees/{office.one('employees', key)['key']}" for key in ("ada", "bo"))
    [notice] = office.get(f"{ada}/data")["notices"]
    assert [change["shift"] for change in notice["changes"]] == ["a"]

    office.post(f"{ada}/erase", {"version": office.change("employees", "ada", last_day=ago(1))["version"]})

    assert [len(office.get(f"{person}/data")["notices"]) for person in (ada, bo)] == [0, 1]
