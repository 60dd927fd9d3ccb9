"""A gateway in this process, and offices that call it. Every answer is held to the OpenAPI description."""

import json
from contextlib import contextmanager
from copy import copy
from datetime import datetime, timedelta
from functools import cache, cached_property
from itertools import count
from zoneinfo import ZoneInfo

from benchmarks.client import eventually
from gateway.app import create_app
from gateway.settings import Settings
from shared.domain.clock import monday_of

FIRST_TOKEN = "the-first-token-of-these-tests"
_terminal_numbers = count(1)


class Gateway:
    def __init__(self, app):
        self.app, self.database = app, app.extensions["database"]
        self.admin = Office(self, FIRST_TOKEN)

    @cached_property
    def description(self):
        return _description(self.app.test_client().get("/openapi.json").text)

    def terminal(self, document):
        """A new terminal with these records, and its admin."""
        terminal = f"quay-{next(_terminal_numbers)}"
        self.admin.post(f"/terminals/{terminal}/records", document)
        return self.office(terminal, "North", "admin")

    def office(self, terminal, name, role="planner"):
        issued = self.admin.post("/tokens", {"office": name, "role": role, "terminal": terminal}, 201)
        return Office(self, issued["token"], terminal)


@contextmanager
def running_gateway(folder, database_url=None, redis_url=None, **settings):
    app = create_app(Settings(folder, database_url, redis_url, **{"admin_token": FIRST_TOKEN} | settings))
    courier = app.extensions["jobs"].courier
    if courier:
        courier.start()
    app.extensions["postman"].start()
    try:
        yield Gateway(app)
    finally:
        app.extensions["postman"].stop()
        if courier:
            courier.stop()
        app.extensions["database"].close()


class Office:
    """A path with a leading slash is under /api/v1, and any other under the office's terminal."""

    def __init__(self, gateway, token, terminal=None):
        self.gateway, self.token, self.terminal = gateway, token, terminal
        self.headers = {}

    def speaking(self, language):
        twin = copy(self)
        twin.headers = self.headers | {"Accept-Language": language}
        return twin

    def colleague(self, name, role="planner"):
        return self.gateway.office(self.terminal, name, role)

    def send(self, method, path, **options):
        path = "/api/v1" + (
            path if path.startswith("/") else f"/terminals/{self.terminal}/{path}".rstrip("/")
        )
        headers = {"Authorization": f"Bearer {self.token}"} | self.headers | options.pop("headers", {})
        response = self.gateway.app.test_client().open(path, method=method, headers=headers, **options)
        if operation := self.gateway.description.find_operation_by_path(method, path):
            operation.validate_response(response)
        return response

    def call(self, method, path, status, body=None, **query):
        query = {key.rstrip("_"): value for key, value in query.items()}
        response = self.send(method, path, json=body, query_string=query)
        assert response.status_code == status, response.text
        return response.get_json(silent=True)

    def get(self, path, status=200, **query):
        return self.call("GET", path, status, **query)

    def post(self, path, body, status=200, **query):
        return self.call("POST", path, status, body, **query)

    def items(self, path, **query):
        return self.get(path, page_size=10_000, **query)["items"]

    def one(self, kind, key):
        (record,) = self.items(kind, id=key)
        return record

    def patch(self, kind, record, status=200, /, **fields):
        return self.call("PATCH", f"{kind}/{record['key']}", status, {"version": record["version"]} | fields)

    def delete(self, kind, record, status=204):
        return self.call("DELETE", f"{kind}/{record['key']}", status, version=record["version"])

    def plan(self, shift):
        return self.one("shifts", shift)["plan"]

    def flags(self):
        """Each flagged shift's rules, once no recheck is owed."""
        eventually(lambda: not self.get("shifts", checked=False)["total"], "the rechecks", 60)
        flagged = self.items("shifts", flagged=True)
        return {row["id"]: sorted({flag["rule"] for flag in row["plan"]["flags"]}) for row in flagged}

    def change(self, kind, key, status=200, **fields):
        return self.patch(kind, self.one(kind, key), status, **fields)

    def settings(self, status=200, dry_run=False, **fields):
        body = {"version": self.get("")["version"]} | {
            key.rstrip("_"): value for key, value in fields.items()
        }
        return self.call("PATCH", "", status, body, dry_run=dry_run)

    def hours(self, first, last, employee="ada", **query):
        (row,) = self.items("hours", from_=first, to=last, employee=employee, **query)
        return row

    def decide(self, request, state, status=200, **more):
        body = {"version": request["version"], "state": state} | more
        return self.post(f"leave-requests/{request['key']}/decision", body, status)

    def step(self, name, shifts, status=200, **more):
        """`shifts` is a list of ids, or has a team for each id. The versions are the current ones."""
        versions = {shift["id"]: shift["version"] for shift in self.items("shifts")}
        rows = [{"id": key, "version": versions.get(key, 1)} for key in shifts]
        if isinstance(shifts, dict):
            rows = [row | {"team": shifts[row["id"]]} for row in rows]
        return self.post(f"plans/{name}", {"shifts": rows} | more, status)

    def job(self, kind, **keys):
        body = {"kind": kind, "terminal": self.terminal} | {
            key.rstrip("_"): value for key, value in keys.items()
        }
        job = self.post("/jobs", body, 202)
        for _ in range(5):
            job = self.get(f"/jobs/{job['id']}", wait=60)
            if job["state"] not in ("queued", "running"):
                break
        assert job["state"] == "succeeded", job
        return job

    def snapshot(self, kind="solve", **keys):
        return self.get(f"/jobs/{self.job(kind, **keys)['id']}/snapshot")

    def solve_and_approve(self, day):
        job = self.job("solve", from_=day, to=day)
        drafts = self.post("plans/from-job", {"job": job["id"]})["items"]
        self.step("approve", [shift["id"] for shift in drafts])
        return job["result"]


def team(*members):
    """From employees, who are drivers, or (employee, skill)."""
    seats = [(member, "driver") if isinstance(member, str) else member for member in members]
    return [{"employee": employee, "skill": skill} for employee, skill in seats]


def names(members):
    return [member["employee"] for member in members]


@cache
def _description(text):
    """By its text, so that all gateways share one reading and its compiled validators."""
    import schemathesis

    return schemathesis.openapi.from_dict(json.loads(text))


def waive(refusal):
    return {"reason": "agreed with the union", "despite": [found["id"] for found in refusal["violations"]]}


def ago(days):
    """The ISO date so many days before this week's Monday."""
    return str(monday_of(datetime.now(ZoneInfo("Europe/Rome")).date()) - timedelta(days))


def one_of_each_other_kind(employee):
    """Records for the routes that take the key of a wish, a call or a gang template."""
    rate = {"kind": "car", "skill": "driver", "vehicles_an_hour": 3}
    return {
        "wishes": [{"employee": employee, "start": "2027-05-07", "end": "2027-05-07", "want": "off"}],
        "calls": [
            {"id": "V1", "vessel": "Aurora", "arrival": "2027-05-03T05:00", "departure": "2027-05-03T23:00"}
        ],
        "gang_templates": [
            {"id": "cars", "rates": [rate], "shift_times": [{"start": "06:00", "end": "14:00"}]}
        ],
    }
