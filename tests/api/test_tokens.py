"""Tokens, the first token, and failed sign-ins."""

import pytest

from gateway.auth.rates import MOST_COUNTED, RateLimit
from shared.errors import InputError
from tests.records.offices import FIRST_TOKEN, Office, running_gateway
from tests.support.builders import problem


def test_a_secret_is_shown_once_and_stored_nowhere(gateway, tmp_path):
    admin = gateway.terminal(problem([], []))
    issued = admin.post("/tokens", {"office": "Gate", "role": "viewer", "name": "Night desk"}, 201)

    me = Office(gateway, issued["token"]).get("/me")

    assert (me["office"], me["name"], me["role"], me["terminal"]) == (
        "Gate",
        "Night desk",
        "viewer",
        admin.terminal,
    )
    stored = b"".join(file.read_bytes() for file in tmp_path.iterdir())
    assert b"Night desk" in stored
    assert not [secret for secret in (issued["token"], FIRST_TOKEN) if secret.encode() in stored]
    assert "token" not in admin.items("/tokens")[-1]


def test_a_revoked_token_stops_at_once_and_the_trail_shows_it(gateway):
    admin = gateway.terminal(problem([], []))
    planner = admin.colleague("South")
    planner.get("/me")

    admin.call("DELETE", f"/tokens/{admin.items('/tokens')[-1]['key']}", 204)

    planner.get("/me", 401)
    assert admin.items("/tokens")[-1]["revoked_at"]
    entry = admin.items("audit", kind="tokens")[0]
    assert (entry["action"], entry["label"], entry["office"]) == ("revoked", "South", "North")


def test_a_token_for_every_terminal_is_never_made_by_omission(gateway):
    assert (
        "terminal: is required"
        in gateway.admin.post("/tokens", {"office": "x", "role": "admin"}, 422)["message"]
    )


def test_a_new_first_token_replaces_the_old_and_a_revoked_one_stays_revoked(tmp_path):
    with running_gateway(tmp_path) as gateway:
        gateway.admin.call("DELETE", "/tokens/1", 204)
    with running_gateway(tmp_path) as gateway:
        gateway.admin.get("/me", 401)
    for token, earlier in (("second", FIRST_TOKEN), ("third", "second")):
        with running_gateway(tmp_path, admin_token=token) as gateway:
            assert Office(gateway, token).get("/me")["role"] == "admin"
            Office(gateway, earlier).get("/me", 401)
    with running_gateway(tmp_path, admin_token=None) as gateway:
        Office(gateway, "third").get("/me")


def test_a_first_token_that_no_header_can_carry_is_refused(tmp_path):
    with (
        pytest.raises(InputError, match="QUAYCREW_ADMIN_TOKEN"),
        running_gateway(tmp_path, admin_token="però"),
    ):
        pass


def test_failed_sign_ins_are_limited_by_address_and_never_lock_out_a_valid_token(tmp_path):
    with running_gateway(tmp_path, failed_sign_ins_a_minute=3) as gateway:
        guesser = Office(gateway, "guess")
        # Without a proxy of our own, this header is only the caller's word.
        answers = [guesser.send("GET", "/me", headers={"X-Forwarded-For": f"192.0.2.{n}"}) for n in range(4)]

        assert [answer.status_code for answer in answers] == [401, 401, 401, 429]
        assert 0 < int(answers[-1].headers["Retry-After"]) <= 60
        gateway.admin.get("/me")
        assert guesser.send("GET", "/me", environ_base={"REMOTE_ADDR": "192.0.2.9"}).status_code == 401


def test_behind_a_proxy_each_caller_has_their_own_count(tmp_path):
    with running_gateway(tmp_path, failed_sign_ins_a_minute=1, proxies=1) as gateway:
        answers = [
            Office(gateway, "guess").send("GET", "/me", headers={"X-Forwarded-For": address})
            for address in ("192.0.2.1", "192.0.2.2", "192.0.2.1")
        ]
    assert [answer.status_code for answer in answers] == [401, 401, 429]


def test_failures_are_forgotten_after_a_minute_and_their_memory_is_bounded():
    seconds = 0
    failures = RateLimit(1, clock=lambda: seconds)
    assert [failures.add("a"), failures.add("a")] == [0, 60]
    seconds = 60
    assert not any(failures.add(str(number)) for number in range(MOST_COUNTED))
    assert [failures.add("one more"), failures.add("and another")] == [0, 60]
