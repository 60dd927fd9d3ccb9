"""Walks every route that the gateway has, so that one added later is tried too."""

import re
from io import BytesIO

import pytest

from tests.records.offices import Office, one_of_each_other_kind, running_gateway
from tests.support.builders import away, day, problem, shift, worked

SECRET = "Only-In-The-Other-Terminal"
ADMIN_ONLY = {
    ("GET", "/tokens"),
    ("POST", "/tokens"),
    ("DELETE", "/tokens/<key:key>"),
    ("POST", "/terminals"),
    ("PATCH", "/terminals/<terminal:terminal>"),
    ("DELETE", "/terminals/<terminal:terminal>"),
    ("POST", "/terminals/<terminal:terminal>/employees/<key:key>/erase"),
}
CLOSED_TO_VIEWERS = ADMIN_ONLY | {
    ("GET", "/terminals/<terminal:terminal>/employees/<key:key>/data"),
    ("GET", "/terminals/<terminal:terminal>/imports/answers"),
    ("GET", "/terminals/<terminal:terminal>/links"),
    ("GET", "/terminals/<terminal:terminal>/who-knows"),
}


def records(name):
    return problem(
        [name],
        [shift(name, "Mon 06-14")],
        skills=[{"id": "driver"}, {"id": name}],
        absences=away(name, "Tue"),
        leave_requests=away(name, "Wed"),
        history=worked(name, "Thu 06-14"),
        **one_of_each_other_kind(name),
    )


@pytest.fixture(scope="module")
def gateway(tmp_path_factory):
    with running_gateway(tmp_path_factory.mktemp("access"), failed_sign_ins_a_minute=10_000) as running:
        yield running


@pytest.fixture(scope="module")
def routes(gateway):
    found = [
        (method, rule.rule.removeprefix("/api/v1"))
        for rule in gateway.app.url_map.iter_rules()
        if rule.rule.startswith("/api/v1")
        for method in sorted(rule.methods - {"HEAD", "OPTIONS"})
    ]
    assert set(found) > ADMIN_ONLY
    return found


@pytest.fixture(scope="module")
def owner(gateway):
    return with_ended_job(gateway.terminal(records(SECRET)))


def with_ended_job(office):
    """Ended, since the event stream of a waiting job would never close."""
    job = office.post("/jobs", {"kind": "solve", "terminal": office.terminal, "shifts": [SECRET]}, 202)
    office.job_id = office.post(f"/jobs/{job['id']}/cancel", None)["id"]
    return office


@pytest.fixture(scope="module")
def stranger(gateway):
    return gateway.terminal(records("own"))


def address(rule, owner, terminal=None):
    """The rule with the ids of the owner's own things, and optionally another terminal."""
    path = rule.replace("<terminal:terminal>", terminal or owner.terminal).replace("<job_id>", owner.job_id)
    if "<key:key>" in rule:
        listed = rule.split("/<key:key>")[0].replace("<terminal:terminal>", owner.terminal)
        path = path.replace("<key:key>", str(owner.items(listed)[0]["key"]))
    assert "<" not in path, f"teach this test what to put in {rule}"
    return path


def well_formed(method, rule):
    """Enough to get past validation on a route that takes a key."""
    if method == "DELETE" and rule.startswith("/terminals"):
        return {"query_string": {"version": 1}}
    if rule.endswith("/decision"):
        return {"json": {"version": 1, "state": "granted"}}
    return {"json": {"version": 1}} if method == "PATCH" or (method == "POST" and "<key:" in rule) else {}


def test_every_route_is_in_the_description_and_marked_as_needing_a_token(gateway, routes):
    paths = gateway.app.test_client().get("/openapi.json").json["paths"]
    for method, rule in routes:
        operation = paths["/api/v1" + re.sub(r"<(?:\w+:)?(\w+)>", r"{\1}", rule)][method.lower()]
        assert operation["security"] == [{"token": []}]
        assert operation["summary"]


def test_every_route_needs_a_valid_token(gateway, routes, owner):
    revoked = owner.colleague("Gone", "admin")
    owner.call("DELETE", f"/tokens/{owner.items('/tokens')[-1]['key']}", 204)
    headers = [
        {},
        *(
            {"Authorization": value}
            for value in ("Bearer", f"Bearer {revoked.token}", f"Basic {owner.token}")
        ),
    ]

    for method, rule in [*routes, ("GET", "/no-such-route")]:
        for header in headers:
            response = gateway.app.test_client().open(
                "/api/v1" + address(rule, owner), method=method, headers=header
            )
            assert (response.status_code, response.headers["WWW-Authenticate"]) == (401, "Bearer"), (
                method,
                rule,
            )
            assert response.json["message"]


def test_a_viewer_reads_and_changes_nothing(routes, owner):
    viewer = owner.colleague("Gate", "viewer")
    for method, rule in routes:
        response = viewer.send(method, address(rule, owner))
        assert (response.status_code == 403) == (method != "GET" or (method, rule) in CLOSED_TO_VIEWERS), (
            method,
            rule,
        )


def test_a_planner_is_refused_the_admins_routes_and_no_others(gateway, routes):
    owner = gateway.terminal(records(SECRET))
    planner = with_ended_job(owner.colleague("South"))
    owner.job_id = planner.job_id
    for method, rule in routes:
        response = planner.send(method, address(rule, owner))
        assert (response.status_code == 403) == ((method, rule) in ADMIN_ONLY), (method, rule)


def test_another_terminal_looks_like_one_that_does_not_exist(routes, owner, stranger):
    for method, rule in routes:
        if "<terminal:" in rule:
            real, unreal = (
                stranger.send(method, address(rule, owner, key)) for key in (owner.terminal, "nowhere")
            )
            assert (real.status_code, unreal.status_code) == (404, 404), (method, rule)
            assert real.text.replace(owner.terminal, "nowhere") == unreal.text


def test_another_terminals_keys_and_jobs_reach_nothing(routes, owner, stranger):
    before = owner.get("")
    for method, rule in routes:
        if "<key:" in rule or "<job_id>" in rule:
            response = stranger.send(
                method, address(rule, owner, stranger.terminal), **well_formed(method, rule)
            )
            assert response.status_code == 404, (method, rule)
    assert owner.get("") == before


def test_another_terminals_ids_in_a_body_or_query_reach_nothing(owner, stranger):
    stranger.post("/jobs", {"kind": "solve", "terminal": owner.terminal, "shifts": [SECRET]}, 404)
    stranger.post("/jobs", {"kind": "solve", "terminal": stranger.terminal, "shifts": [SECRET]}, 422)
    stranger.post("plans/from-job", {"job": owner.job_id}, 404)
    stranger.gateway.admin.post(f"/terminals/{stranger.terminal}/plans/from-job", {"job": owner.job_id}, 404)
    stranger.post("absences", away(SECRET, "Fri")[0], 422)
    stranger.step("draft", {SECRET: []}, 422)
    stranger.post("shifts/copy", {"shifts": [SECRET], "to": day("Fri")}, 422)
    stranger.post("/tokens", {"office": "x", "role": "admin", "terminal": owner.terminal}, 404)
    stranger.get("/tokens", 404, terminal=owner.terminal)
    assert owner.job_id not in stranger.send("GET", "/jobs", query_string={"terminal": owner.terminal}).text
    upload = {"staff": (BytesIO(b"id,skills\nspy,driver\n"), "staff.csv")}
    assert stranger.send("POST", f"/terminals/{owner.terminal}/imports", data=upload).status_code == 404


def test_nothing_that_a_terminal_can_read_mentions_another(gateway, routes, owner, stranger):
    def all_that_is_read(office):
        for method, rule in routes:
            if method == "GET" and "<key:" not in rule and "<job_id>" not in rule:
                for query in ({"format": "csv"}, {}, {"from": day("Mon"), "to": day("Sun")}):
                    yield office.send("GET", address(rule, owner, office.terminal), query_string=query).data

    marks = [mark.encode() for mark in (SECRET, owner.job_id, f'"{owner.terminal}"')]
    for office, expected in ((owner, marks), (stranger, [])):
        read = b"".join(all_that_is_read(office))
        assert [mark for mark in marks if mark in read] == expected


def test_a_terminals_admin_cannot_rise_above_it(gateway, stranger):
    stranger.post("/tokens", {"office": "x", "role": "admin", "terminal": None}, 403)
    stranger.post("/terminals", {"id": "mine", "timezone": "UTC"}, 403)
    stranger.post("/terminals/mine/records", {"timezone": "UTC"}, 404)
    stranger.call("DELETE", f"/tokens/{gateway.admin.items('/tokens')[0]['key']}", 404)
    roaming = gateway.admin.post("/tokens", {"office": "x", "role": "planner", "terminal": None}, 201)
    Office(gateway, roaming["token"]).post("/terminals/mine/records", {"timezone": "UTC"}, 404)
