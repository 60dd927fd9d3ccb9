"""The session's cookie, its CSRF token and the pages' headers. These need no browser."""

import pytest

from gateway.app import create_app
from gateway.settings import Settings

TOKEN = 'a secret; with "any" printable.text'
TERMINAL = {"id": "north", "name": "North", "timezone": "Europe/Rome"}


@pytest.fixture
def gateway(tmp_path):
    apps = []

    def start():
        apps.append(create_app(Settings(data_dir=tmp_path, admin_token=TOKEN)))
        return apps[-1].test_client()

    yield start
    for app in apps:
        app.extensions["database"].close()


def sign_in(client):
    return {"X-CSRF-Token": client.post("/session", json={"token": TOKEN}).json["csrf_token"]}


@pytest.mark.parametrize(("scheme", "name"), [("http", "quaycrew"), ("https", "__Host-quaycrew")])
def test_the_cookie_is_closed_to_scripts_and_other_sites(gateway, scheme, name):
    client = gateway()
    answer = client.post("/session", json={"token": TOKEN}, base_url=f"{scheme}://localhost")
    cookie = client.get_cookie(name)
    assert (cookie.http_only, cookie.same_site, cookie.secure) == (True, "Strict", scheme == "https")
    assert answer.headers["Cache-Control"] == "no-store"
    assert "secret" not in answer.text


def test_a_change_needs_this_sessions_csrf_token(gateway):
    client, other = gateway(), gateway()
    own, others = sign_in(client), sign_in(other)
    for headers in ({}, {"X-CSRF-Token": "è"}, others):
        assert client.post("/api/v1/terminals", json=TERMINAL, headers=headers).status_code == 403
        assert client.delete("/session", headers=headers).status_code == 403
    assert client.get("/api/v1/terminals").json["items"] == []
    assert client.post("/api/v1/terminals", json=TERMINAL, headers=own).status_code == 201


def test_a_form_cannot_sign_in(gateway):
    client = gateway()
    assert client.post("/session", data={"token": TOKEN}).status_code == 400
    assert client.get_cookie("quaycrew") is None


def test_a_second_gateway_serves_the_same_session(gateway):
    first, second = gateway(), gateway()
    headers = sign_in(first)
    second.set_cookie("quaycrew", first.get_cookie("quaycrew").value)
    assert second.post("/api/v1/terminals", json=TERMINAL, headers=headers).status_code == 201


def test_revoking_the_token_ends_the_session(gateway):
    client = gateway()
    headers = sign_in(client)
    client.delete(f"/api/v1/tokens/{client.get('/session').json['caller']['token']}", headers=headers)
    assert client.get("/api/v1/me").status_code == 401
    assert client.get("/session").json == {"signed_in": False}
    assert client.get_cookie("quaycrew") is None


@pytest.mark.parametrize("value", ["", "x", "a.b.c", "a.A", "a.__8=", "a.è", "a."])
def test_a_damaged_cookie_is_no_session(gateway, value):
    client = gateway()
    client.set_cookie("quaycrew", value)
    assert client.get("/api/v1/me").status_code == 401
    assert client.get("/session").json == {"signed_in": False}


@pytest.mark.parametrize("path", ["/", "/sign-in", "/api/docs"])
def test_a_page_may_load_nothing_inline_and_nothing_from_elsewhere(gateway, path):
    answer = gateway().get(path)
    policy = dict(part.split(" ", 1) for part in answer.headers["Content-Security-Policy"].split("; "))
    assert answer.status_code == 200
    assert policy["default-src"] == policy["frame-ancestors"] == "'none'"
    assert policy["script-src"] == policy["style-src"] == policy["connect-src"] == "'self'"
