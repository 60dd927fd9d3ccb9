"""Refusals follow the request's language, and their codes and fields do not."""

import pytest

from gateway.language import COOKIE
from tests.records.offices import Office
from tests.support.builders import problem, shift

NOTHING = {"en": "there is nothing at this address", "it": "a questo indirizzo non c'è nulla"}


@pytest.fixture
def office(gateway):
    return gateway.terminal(problem(["ada"], [shift("a", "Mon 06-14")])).speaking("it")


@pytest.mark.parametrize(
    ("accepted", "cookie", "spoken"),
    [
        ("it-IT,it;q=0.9,en;q=0.8", None, "it"),
        ("en-GB,it;q=0.9", None, "en"),
        ("de,it;q=0.5", None, "it"),
        ("it;q=0", None, "en"),
        ("", None, "en"),
        ("it", "en", "en"),
        ("en", "it", "it"),
        ("it", "klingon", "it"),
    ],
)
def test_the_switch_comes_before_the_browser(gateway, accepted, cookie, spoken):
    client = gateway.app.test_client()
    if cookie:
        client.set_cookie(COOKIE, cookie)
    answer = client.get("/nowhere", headers={"Accept-Language": accepted})
    assert (answer.json["message"], answer.headers["Content-Language"]) == (NOTHING[spoken], spoken)


@pytest.mark.parametrize(
    ("method", "path", "body", "status", "message"),
    [
        ("GET", "/terminals/x", None, 404, "il terminal 'x' non esiste"),
        ("GET", "shifts/999", None, 404, "turno con la chiave 999: non esiste"),
        ("POST", "skills", {"id": "driver"}, 409, "mansione 'driver': esiste già"),
        ("POST", "skills", {}, 422, "id: è obbligatorio"),
        ("GET", "hours?from=2027-05-03&to=2027-05-01", None, 422, "to: non può precedere from, 2027-05-03"),
        ("GET", "/jobs?terminal=-", None, 422, "terminal: può avere fino a 63"),
        ("GET", "/jobs/x?wait=-1", None, 422, "secondi"),
    ],
)
def test_a_refusal_differs_only_in_its_words(office, method, path, body, status, message):
    italian, english = (
        reader.send(method, path, json=body).json for reader in (office, office.speaking("en"))
    )
    assert (italian["code"], message in italian["message"]) == (status, True), italian
    assert message not in english["message"]
    wordless = {"message": None, "faults": None}
    assert italian | wordless == english | wordless


def test_signing_in_and_roles_are_refused_in_italian(gateway, office):
    stranger, viewer = Office(gateway, "wrong"), office.colleague("Gate", "viewer")
    assert "sconosciuto" in stranger.speaking("it").get("/terminals", 401)["message"]
    assert viewer.speaking("it").post("skills", {"id": "x"}, 403)["message"] == (
        "serve il ruolo pianificatore, e questo token ha il ruolo lettore"
    )


@pytest.mark.parametrize(
    ("method", "headers", "message"),
    [
        ("PUT", {}, "PUT non è consentito a questo indirizzo"),
        ("GET", {"Range": "bytes=99999999-"}, "l'intervallo richiesto è fuori dal file"),
    ],
)
def test_the_web_servers_own_errors_are_in_italian(gateway, method, headers, message):
    answer = gateway.app.test_client().open(
        "/static/css/base.css", method=method, headers=headers | {"Accept-Language": "it"}
    )
    assert answer.json["message"] == message


def test_why_a_job_failed_is_told_to_each_reader(gateway, office):
    job = office.post("/jobs", {"kind": "solve", "terminal": office.terminal, "shifts": ["a"]}, 202)
    desk = gateway.app.extensions["jobs"]
    english = "The job had no result to hand in 30 s after it was cancelled."
    desk.lifecycle.fail(desk.store.find(job["id"]), english)

    told = {code: office.speaking(code).get(f"/jobs/{job['id']}")["error"] for code in ("en", "it")}

    assert told["en"] == english
    assert "elaborazione" in told["it"] and "30 s" in told["it"]
