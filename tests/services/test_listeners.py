"""The places for event streams and long polls."""

from gateway.app import create_app
from gateway.auth.caller import VIEWER, Caller
from gateway.auth.tokens import FIRST_OFFICE, new_secret
from gateway.jobs.listeners import Listeners
from gateway.jobs.settings import LISTENERS
from gateway.settings import Settings
from tests.services.problems import ONE_DAY


def test_no_office_takes_every_place_and_a_place_that_is_left_is_free():
    listeners = Listeners()
    greedy = [listeners.admit(Caller("Greedy", VIEWER)) for _ in range(LISTENERS)]
    assert sum(map(bool, greedy)) == LISTENERS // 2
    others = [listeners.admit(Caller(f"Office {number}", VIEWER)) for number in range(LISTENERS)]
    assert sum(map(bool, others)) == LISTENERS // 2
    greedy[0]()
    assert listeners.admit(Caller("Late", VIEWER))


def test_with_no_place_left_a_stream_is_refused_and_a_long_poll_is_answered(tmp_path):
    token = new_secret()
    app = create_app(Settings(tmp_path, admin_token=token))
    while app.extensions["jobs"].listeners.admit(Caller(FIRST_OFFICE, VIEWER)):
        pass
    client, headers = app.test_client(), {"Authorization": f"Bearer {token}"}
    posted = client.post("/api/v1/jobs?wait=60", json={"kind": "solve", "problem": ONE_DAY}, headers=headers)
    assert (posted.status_code, posted.json["state"]) == (202, "queued")
    assert client.get(f"{posted.location}/events", headers=headers).status_code == 429
