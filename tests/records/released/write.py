"""Wrote the files beside it. Run it from the root of a checkout of 11dab98, with that checkout's Python.

The terminal is made up. It has what that release let through: overlaps, shared absences and lapsed skills.
"""

import gzip
import json
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path

sys.path.insert(0, "")

from benchmarks.client import checked
from benchmarks.stack import Stack
from tests.support.builders import away, person, problem, shift, span, worked
from tests.support.postgres import PostgresServer

HERE = Path(__file__).parent
TOKEN = "the-first-token-of-these-tests"
PAST = [f"2025-11-{day:02}" for day in range(3, 8)]
READ = ["skills", "employees", "shifts", "absences", "leave-requests", "history", "audit"]
READ += ["hours?from=2025-11-03&to=2025-11-09"]


def fill(client):
    def send(method, path, body=None):
        response = client.request(method, f"terminals/old/{path}", json=body)
        return checked(response) if response.content else None

    def step(name, key, *members, **more):
        version = send("GET", f"shifts?id={key}")["items"][0]["version"]
        team = [{"skill": "driver"} | ({"employee": row} if isinstance(row, str) else row) for row in members]
        body = {"shifts": [{"id": key, "version": version, "team": team}]} | more
        return client.post(f"terminals/old/plans/{name}", json=body).json()

    def grant(row):
        request = send("POST", "leave-requests", row)
        return send("POST", f"leave-requests/{request['key']}/decision", {"version": 1, "state": "granted"})

    people = [person("ada", name="Ada Neri"), person("bo", regular_weekly_hours=32), "cy", "di"]
    shifts = [shift(day, f"{day} 06-14", driver=3) for day in PAST]
    shifts += [
        shift(key, f"2040-05-{day} 06-14") for key, day in (("lapsed", 15), ("sick", 16), ("waived", 22))
    ]
    send("POST", "records", problem(people, shifts))
    for day in PAST:
        step("approve", day, "ada", "bo", "cy")
    step("correct", PAST[4], "ada", {"employee": "bo"} | span(f"{PAST[4]} 06-16"), "cy", reason="overrun")
    clocked = worked("cy", *(f"{day} 05:54-14:06" for day in PAST))
    send("POST", "records", {"history": clocked + worked("di", f"{PAST[0]} 06-14", f"{PAST[0]} 06-16")})

    step("approve", "lapsed", "bo")
    step("approve", "sick", "ada")
    send("POST", "records", {"employees": [{"id": "bo", "expires": {"driver": "2040-05-01"}}]})
    send("POST", "absences", away("ada", "2040-05-16", "2040-05-22")[0] | {"reason": "surgery"})
    despite = [row["id"] for row in step("approve", "waived", "ada")["violations"]]
    step("approve", "waived", "ada", reason="called back", despite=despite)

    grant(away("cy", "2040-06-04")[0])
    send("POST", "absences", away("di", "2040-06-05")[0] | {"reason": "sick"})
    grant(away("di", "2040-06-05")[0])
    send("DELETE", f"absences/{grant(away('bo', '2040-06-06')[0])['absence']}?version=1")
    gone = send("POST", "shifts", span("2040-06-07 06-14") | {"needs": {"driver": 1}})
    send("DELETE", f"shifts/{gone['key']}?version=1")

    client.finish(
        checked(client.post("jobs", json={"kind": "check", "terminal": "old", "shifts": ["sick"]}))["id"]
    )
    return {path: send("GET", path)["items"] for path in READ}


def write(name, url, dump):
    environment = {"QUAYCREW_DATABASE_URL": url, "QUAYCREW_ADMIN_TOKEN": TOKEN}
    with tempfile.TemporaryDirectory() as folder:
        with Stack(Path(folder), environment=environment) as stack:
            answers = fill(stack.client())
        files = {"answers.json": json.dumps(answers).encode(), "sql": dump().encode()}
        if name == "postgresql":
            subprocess.run(
                [sys.executable, "-m", "cli", "backup", f"{folder}/backup"], env=environment, check=True
            )
            files["backup"] = Path(folder, "backup").read_bytes()
    for ending, content in files.items():
        (HERE / f"{name}.{ending}.gz").write_bytes(gzip.compress(content, mtime=0))


def sqlite_dump(path):
    with closing(sqlite3.connect(path)) as connection:
        return "\n".join(connection.iterdump())


def postgresql_dump(url):
    text = subprocess.check_output(["pg_dump", "--inserts", "--no-owner", "--no-privileges", url], text=True)
    return "\n".join(line for line in text.splitlines() if not line.startswith(("\\", "SET ", "--")))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as place, PostgresServer() as server:
        write("sqlite", f"sqlite:///{place}/old", lambda: sqlite_dump(f"{place}/old"))
        address = server.new_database()
        write("postgresql", address, lambda: postgresql_dump(address))
