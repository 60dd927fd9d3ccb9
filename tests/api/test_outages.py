"""The database stops, freezes, is locked or fills its disk. Requests are answered; no record is spoilt."""

import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from sqlalchemy import event, text

from benchmarks.client import eventually
from tests.records.offices import running_gateway
from tests.support.builders import person, problem
from tests.support.postgres import PostgresServer

# The promise is 3 s. The rest allows for a loaded machine, and is far short of a wait with no limit.
PATIENCE_SECONDS = 9
STAFF = {"employees": [person(str(number), name="x" * 500) for number in range(500)]}


@pytest.fixture(scope="module")
def server():
    with PostgresServer() as own:
        yield own


@pytest.fixture
def on_postgresql(server, tmp_path):
    with running_gateway(tmp_path, server.new_database()) as gateway:
        yield gateway.terminal(problem(["ada"], []))


def assert_all_refused_soon(office, requests):
    """More requests than threads, as in a real gateway, so that slow refusals would queue up."""
    started = time.monotonic()
    with ThreadPoolExecutor(4) as pool:
        answers = list(
            pool.map(lambda body: office.send("POST" if body else "GET", "skills", json=body), requests)
        )
    assert time.monotonic() - started < PATIENCE_SECONDS
    assert {(answer.status_code, answer.headers["Retry-After"]) for answer in answers} == {(503, "2")}
    assert "127.0.0.1" not in answers[0].text


def assert_recovers(office):
    eventually(lambda: office.send("POST", "skills", json={"id": "after"}).status_code == 201, "the database")
    assert office.items("skills", id="during") == []


@pytest.mark.parametrize("outage", ["stopped", "frozen"])
def test_requests_are_answered_while_postgresql_is_down_and_served_once_it_is_back(
    server, on_postgresql, outage
):
    with getattr(server, outage)():
        assert_all_refused_soon(on_postgresql, [None, {"id": "during"}] * 12)
    assert_recovers(on_postgresql)


def test_a_restart_of_postgresql_between_requests_goes_unnoticed(server, on_postgresql):
    with server.stopped():
        pass
    on_postgresql.post("skills", {"id": "after"}, 201)


def test_while_another_program_locks_sqlite_reading_goes_on_and_writing_is_refused(gateway, tmp_path):
    office = gateway.terminal(problem(["ada"], []))
    with closing(sqlite3.connect(tmp_path / "quaycrew.sqlite3", isolation_level=None)) as other:
        other.execute("BEGIN EXCLUSIVE")
        assert_all_refused_soon(office, [{"id": "during"}] * 12)
        assert office.get("employees")["total"] == 1
    assert_recovers(office)


def test_a_full_disk_under_sqlite_gives_an_error_and_half_a_change_is_never_kept(gateway):
    office, engine = gateway.terminal(problem(["ada"], [])), gateway.database.engine
    before = office.get(""), office.items("audit")

    def leave_little_room(connection, *_):
        (pages,) = connection.execute("PRAGMA page_count").fetchone()
        connection.execute(f"PRAGMA max_page_count = {pages + 120}")

    # SQLite fails as on a full disk: after the people are written, and before their audit trail is.
    event.listen(engine, "checkout", leave_little_room)
    assert "disk is full" in office.post("records", STAFF, 507)["message"]
    assert (office.get(""), office.items("audit")) == before

    event.remove(engine, "checkout", leave_little_room)
    engine.dispose()
    assert office.post("records", STAFF)["counts"]["employees"]["created"] == 500
    with gateway.database.reading() as session:
        assert session.scalar(text("PRAGMA integrity_check")) == "ok"


def test_a_full_disk_under_postgresql_gives_an_error_and_half_a_change_is_never_kept(on_postgresql):
    office, before = on_postgresql, on_postgresql.get("")
    with office.gateway.database.writing() as session:
        session.execute(
            text(
                "CREATE FUNCTION full_disk() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END'"
            )
        )
        session.execute(text("CREATE TRIGGER full_disk BEFORE INSERT ON audit EXECUTE FUNCTION full_disk()"))

    assert "disk is full" in office.post("records", STAFF, 507)["message"]
    assert office.get("") == before
