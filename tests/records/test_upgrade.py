"""Databases and a backup that release 11dab98 wrote open whole. `released/write.py` tells what they hold."""

import gzip
import json
import sqlite3
from contextlib import closing
from pathlib import Path

import psycopg
import pytest
from sqlalchemy import make_url

from gateway.backup import restore
from gateway.migrations import open_database
from gateway.settings import Settings
from tests.records.offices import running_gateway
from tests.support.builders import away, span

WEEK = "2025-11-03", "2025-11-09"


def released(name):
    return gzip.decompress((Path(__file__).parent / "released" / f"{name}.gz").read_bytes())


@pytest.fixture(scope="module", params=["database", "backup"])
def upgraded(request, new_database, stack, tmp_path_factory):
    """An admin of the old terminal, and what 11dab98 answered about it."""
    url, folder = new_database(), tmp_path_factory.mktemp("upgrade")
    source = "sqlite" if url.startswith("sqlite") and request.param == "database" else "postgresql"
    if request.param == "backup":
        (folder / "backup").write_bytes(released("postgresql.backup"))
        with closing(open_database(Settings(database_url=url))) as database:
            restore(database, folder / "backup", replace=False)
    elif source == "sqlite":
        with closing(sqlite3.connect(make_url(url).database)) as connection:
            connection.executescript(released("sqlite.sql").decode())
    else:
        with psycopg.connect(url) as connection:
            connection.execute(released("postgresql.sql"))
    with running_gateway(folder, url, stack.redis_url) as gateway:
        office = gateway.office("old", "North", "admin")
        office.flags()
        answers = json.loads(released(f"{source}.answers.json"))
        yield office, answers, {path: office.send("GET", path).json["items"] for path in answers}


def as_then(now, then):
    """Less the keys that are new."""
    if isinstance(then, dict):
        return {key: as_then(now[key], value) for key, value in then.items() if key != "flags"} | (
            {"flags": then["flags"]} if "flags" in then else {}
        )
    return [as_then(*pair) for pair in zip(now, then, strict=True)] if isinstance(then, list) else now


def test_every_record_reads_as_it_did(upgraded):
    _, then, now = upgraded
    # The newest entry is the token that this test made.
    now = now | {"audit": now["audit"][1:]}
    for path in then:
        if not path.startswith("hours"):
            assert as_then(now[path], then[path]) == then[path], path


def test_hours_stay_but_for_minutes_that_were_counted_twice(upgraded):
    _, then, now = upgraded
    path = next(path for path in then if path.startswith("hours"))

    assert as_then(now[path][:2], then[path][:2]) == then[path][:2]
    assert [[row["hours"] for row in rows[path]] for rows in (then, now)] == [
        [40, 42, 81, 18],
        [40, 42, 41, 10],
    ]


def test_what_went_wrong_in_silence_now_needs_attention(upgraded):
    office, *_ = upgraded
    attention = office.get("attention", from_=WEEK[0])

    assert office.flags() == {"lapsed": ["skill"], "sick": ["absence"]}
    assert ({row["employee"] for row in attention["overlaps"]}, attention["leave"][0]["employee"]) == (
        {"di"},
        "bo",
    )
    assert office.hours("2025-12-01", "2025-12-07", "bo")["year_overtime_hours"] == 10


def test_old_approvals_reach_the_crew(upgraded):
    office, *_ = upgraded
    postings = office.get("who-knows")["items"]

    assert [(row["shift"], row["employee"], row["seat"]["start"]) for row in postings] == [
        ("lapsed", "bo", "2040-05-15T06:00"),
        ("sick", "ada", "2040-05-16T06:00"),
        ("waived", "ada", "2040-05-22T06:00"),
    ]
    office.change("shifts", "lapsed", notes="no news for the crew")
    assert office.get("who-knows")["items"] == postings


def test_old_jobs_and_approvals_tell_a_viewer_no_reason(upgraded):
    office, *_ = upgraded
    (job,) = office.items("/jobs")
    paths = ["shifts", "audit", *(f"/jobs/{job['id']}{part}" for part in ("", "/snapshot", "/events"))]

    def telling(reader):
        client, headers = office.gateway.app.test_client(), {"Authorization": f"Bearer {reader.token}"}
        whole = ["/api/v1" + (path if path[0] == "/" else f"/terminals/old/{path}") for path in paths]
        return ["surgery" in client.get(path, headers=headers).text for path in whole]

    assert (telling(office), telling(office.colleague("Gate", "viewer"))) == ([True] * 5, [False] * 5)


def test_old_records_take_new_changes(upgraded):
    office, then, _ = upgraded
    assert office.post("records", office.get("records"))["changes"] == []

    (shared,) = office.items("absences", employee="di")
    office.delete("absences", shared)
    assert [row["reason"] for row in office.items("absences", employee="di")] == ["leave"]
    assert office.post("shifts", span("2040-06-07 06-14") | {"needs": {}}, 201)["id"] == "2040-06-07-2"
    office.post("absences", away("cy", "2040-06-04")[0] | {"kind": "sick"}, 201)
    assert [row["state"] for row in office.items("leave-requests")] == [
        row["state"] for row in then["leave-requests"]
    ]
