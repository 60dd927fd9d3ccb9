"""Two offices share the records, and each reads them in its own language."""

import pytest

from tests.records.offices import ago, team, waive
from tests.support.builders import away, person, problem, shift

TUE, WED = "2040-05-08", "2040-05-09"
CHRISTMAS, FESTIVAL = f"{int(ago(0)[:4]) + 1}-12-25", f"{int(ago(0)[:4]) + 1}-07-09"


@pytest.fixture
def english(gateway):
    shifts = [shift("night", f"{TUE} 22-06"), shift("next", f"{WED} 14-22")]
    office = gateway.terminal(problem([person("ada", name="Ada")], shifts))
    office.step("approve", {"night": team("ada")})
    return office


@pytest.fixture
def italian(english):
    return english.speaking("it")


def messages(rows):
    return [row["message"] for row in rows]


def holidays(terminal):
    return {row["date"]: row["name"] for row in terminal["holidays"]}


@pytest.mark.parametrize("cause", ["en", "it"])
def test_a_flag_is_in_the_readers_language_whoever_caused_it(english, italian, cause):
    english.speaking(cause).change("employees", "ada", no_nights=True)
    english.flags()

    (ours,), (theirs,) = (reader.plan("night")["flags"] for reader in (english, italian))

    assert "works no nights" in ours["message"]
    assert "nott" in theirs["message"] and "mar 8 mag" in theirs["message"]
    assert ours | {"message": None} == theirs | {"message": None}


def test_an_absence_is_flagged_in_italian(english, italian):
    english.post("absences", away("ada", TUE)[0], 201)
    assert messages(italian.plan("night")["flags"]) == ["Ada è assente mar 8 mag."]


def test_a_preview_is_in_italian(italian):
    (broken,) = italian.settings(dry_run=True, policy={"max_daily_hours": 7})["would_break"]
    assert "mar 8 mag" in broken["flags"][0]["message"]


def test_a_violation_keeps_its_id_and_its_waiver_is_told_to_each_reader(english, italian):
    ours, theirs = (reader.step("approve", {"next": team("ada")}, 409) for reader in (english, italian))
    assert "riposo" in theirs["message"] and "rest" in ours["message"]
    assert theirs["violations"][0]["suggestions"] != ours["violations"][0]["suggestions"]

    italian.step("approve", {"next": team("ada")}, **waive(ours))

    for reader, refusal in ((english, ours), (italian, theirs)):
        (entry,) = [row for row in reader.items("audit", action="approved") if row["label"] == "next"]
        for stored in (reader.plan("next")["approval"], entry["after"]):
            assert messages(stored["waived"]) == messages(refusal["violations"])
    assert english.flags() == {}


def test_a_flag_follows_a_renamed_skill(english, italian):
    english.change("employees", "ada", skills=[])
    english.flags()
    english.change("skills", "driver", id="autista")
    assert "autista" in italian.plan("night")["flags"][0]["message"]


@pytest.mark.parametrize("kind", ["solve", "check"])
def test_a_job_takes_the_requests_language_unless_its_options_name_one(english, italian, kind):
    def result(office, **options):
        return str(office.job(kind, shifts=["next"], options=options)["result"])

    assert "mer 9 mag" in result(italian) and "mer 9 mag" in result(english, language="it")
    assert "mer 9 mag" not in result(english) + result(italian, language="en")


def test_why_leave_is_pending_again_is_told_to_each_reader(english, italian):
    request = italian.post("leave-requests", away("ada", "2040-06-01")[0], 201)
    italian.decide(request, "granted")
    italian.delete("absences", italian.items("absences")[0])
    assert [reader.items("leave-requests")[0]["note"] for reader in (english, italian)] == [
        "its absence was deleted",
        "la sua assenza è stata eliminata",
    ]


def test_holidays_are_named_for_each_reader_and_keep_their_names(english, italian):
    listed = italian.settings(holiday_calendar={"country": "IT"})["holidays"]
    italian.settings(holidays=[*listed, {"date": FESTIVAL, "name": "Festa del porto"}])
    italian.post("records", {"holidays": [CHRISTMAS, FESTIVAL, "2040-03-03"]})

    for reader, christmas in ((english, "Christmas Day"), (italian, "Natale")):
        latest = max(reader.items("audit", kind="terminal"), key=lambda entry: entry["key"])
        for settings in (reader.get(""), latest["before"], latest["after"]):
            assert [holidays(settings)[day] for day in (CHRISTMAS, FESTIVAL)] == [
                christmas,
                "Festa del porto",
            ]


def test_holidays_sent_back_as_shown_change_nothing(italian):
    before = italian.settings(holiday_calendar={"country": "IT"})
    assert italian.settings(holidays=before["holidays"])["version"] == before["version"]


def test_a_calendar_without_italian_keeps_its_english_names(italian):
    assert holidays(italian.settings(holiday_calendar={"country": "DE"}))[CHRISTMAS] == "Christmas Day"
