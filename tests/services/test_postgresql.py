"""A PostgreSQL of the operator's own: locks that are held long, rights, and a late start."""

import re
import secrets
from concurrent.futures import ThreadPoolExecutor
from configparser import ConfigParser

import psycopg
import pytest
from sqlalchemy import make_url

from benchmarks.client import eventually
from benchmarks.stack import ROOT
from gateway import writer_lines
from gateway.engines import MOST_CONNECTIONS
from gateway.errors import StorageError
from tests.records.offices import running_gateway
from tests.services.programs import refusal
from tests.support.builders import problem

WRITERS = MOST_CONNECTIONS + 10


@pytest.mark.parametrize("kind", ["skills", "records", "tokens"])
def test_writers_that_wait_for_one_terminal_leave_the_others_alone(tmp_path, postgres_url, kind):
    with running_gateway(tmp_path, postgres_url) as gateway:
        held, other = (gateway.terminal(problem(["ada"], [])) for _ in range(2))

        def write(number):
            skill = {"id": f"skill {number}"}
            path, body = {
                "skills": ("skills", skill),
                "records": ("records", {"skills": [skill]}),
                "tokens": ("/tokens", {"office": "South", "role": "viewer", "terminal": held.terminal}),
            }[kind]
            return held.send("POST", path, json=body).status_code

        with ThreadPoolExecutor(WRITERS) as pool, psycopg.connect(postgres_url) as holder:
            holder.execute("SELECT FROM terminals WHERE id = %s FOR UPDATE", [held.terminal])
            writes = [pool.submit(write, number) for number in range(WRITERS)]
            eventually(lambda: gateway.database._lines._lengths[held.terminal] == WRITERS, "all to wait", 50)
            other.post("skills", {"id": "meanwhile"}, 201)
            assert held.get("employees")["total"] == 1
        assert {write.result() for write in writes} <= {200, 201}


def test_a_line_has_an_end_and_leaves_nothing_behind(monkeypatch):
    monkeypatch.setattr(writer_lines, "LONGEST_LINE", 1)
    lines = writer_lines.WriterLines()
    with (
        lines.turn("north"),
        lines.turn("south"),
        pytest.raises(StorageError, match="too many"),
        lines.turn("north"),
    ):
        pass
    assert not lines._locks


def test_a_user_without_the_rights_is_told_what_it_needs(tmp_path, postgres_server, postgres_url):
    name = f"guest_{secrets.token_hex(4)}"
    postgres_server.execute(f"CREATE USER {name} PASSWORD '{name}'")
    with psycopg.connect(postgres_url) as owner:
        # As it is by itself from version 15 on.
        owner.execute("REVOKE CREATE ON SCHEMA public FROM PUBLIC")
    guest = make_url(postgres_url).set(username=name, password=name).render_as_string(hide_password=False)
    assert "must own the database" in refusal(
        "up", "--data", tmp_path, "--port", 0, QUAYCREW_DATABASE_URL=guest
    )
    with running_gateway(tmp_path, postgres_url):
        assert "must own the database" in refusal("token", "list", QUAYCREW_DATABASE_URL=guest)


def test_a_database_that_only_reads_is_not_ready(tmp_path, postgres_server, postgres_url):
    with running_gateway(tmp_path, postgres_url) as gateway:
        name = make_url(postgres_url).database
        postgres_server.execute(f"ALTER DATABASE {name} SET default_transaction_read_only = on")
        gateway.database.close()
        assert "can only be read" in gateway.app.test_client().get("/readyz").json["message"]
        gateway.admin.post("/tokens", {"office": "South", "role": "viewer", "terminal": None}, 503)


def test_the_manuals_systemd_unit_never_gives_up():
    unit = ConfigParser()
    unit.read_string(
        re.search(r"```ini\n(.*?)```", (ROOT / "docs/deployment.md").read_text("utf-8"), re.S)[1]
    )
    assert (unit["Unit"]["StartLimitIntervalSec"], unit["Service"]["Restart"]) == ("0", "always")
