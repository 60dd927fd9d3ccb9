"""`quaycrew backup`, `restore` and `token`, beside a running gateway."""

import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from threading import Event

import pytest
from click.testing import CliRunner
from sqlalchemy import text

from cli.main import main
from gateway.database import Database
from gateway.migrations import migrate, revision_of
from gateway.settings import Settings
from tests.records.offices import Office, running_gateway, team
from tests.support.builders import away, day, person, problem, shift

DOCUMENT = problem([person("a/1", name="Niccolò"), "bo"], [shift("a", "Mon 06-14"), shift("b", "Tue 06-14")])


def quaycrew(url, *arguments, status=0):
    result = CliRunner().invoke(
        main, list(map(str, arguments)), env={"QUAYCREW_DATABASE_URL": url}, catch_exceptions=False
    )
    assert result.exit_code == status, result.output
    return result.output


@pytest.fixture
def url(new_database):
    return new_database()


@pytest.fixture
def office(url, stack, tmp_path):
    with running_gateway(tmp_path, url, stack.redis_url) as gateway:
        yield gateway.terminal(DOCUMENT)


@pytest.fixture
def file(tmp_path):
    (tmp_path / "backups").mkdir()
    return tmp_path / "backups" / "monday #1?.backup"


def everything(office):
    return [
        office.get(""),
        *(office.items(kind) for kind in ("employees", "shifts", "absences", "audit", "/tokens")),
    ]


@pytest.mark.parametrize("into", ["sqlite", "postgresql"])
def test_a_backup_restores_into_either_database(office, url, file, into, request, tmp_path):
    office.solve_and_approve(day("Mon"))
    office.step("draft", {"b": team("bo")})
    job = office.job("check", shifts=["b"])
    quaycrew(url, "backup", file)
    target = (
        request.getfixturevalue("postgres_url") if into == "postgresql" else f"sqlite:///{tmp_path}/new/db"
    )

    quaycrew(target, "restore", file)

    assert (list(file.parent.iterdir()), file.stat().st_mode & 0o777) == ([file], 0o600)
    with running_gateway(tmp_path, target) as gateway:
        restored = Office(gateway, office.token, office.terminal)
        assert everything(restored) == everything(office)
        assert restored.get(f"/jobs/{job['id']}") == job
        assert restored.post("employees", person("cy"), 201)["key"] > office.one("employees", "bo")["key"]


def test_a_restore_under_a_running_gateway_needs_consent_and_revives_no_token(office, url, file):
    revoked = office.colleague("South")
    quaycrew(url, "backup", file)
    saved = office.get("records")
    office.post("absences", away("bo", "Mon")[0], 201)
    office.call("DELETE", f"/tokens/{office.items('/tokens')[-1]['key']}", 204)

    assert "--replace" in quaycrew(url, "restore", file, status=2)
    assert office.get("absences")["total"] == 1
    quaycrew(url, "restore", file, "--replace")

    assert office.get("records") == saved
    revoked.get("/me", 401)
    office.solve_and_approve(day("Mon"))


def test_a_restore_leaves_the_configured_token_working(office, url, file, new_database, tmp_path):
    quaycrew(url, "backup", file)
    target = new_database()
    with running_gateway(tmp_path, target, admin_token="of the new machine") as gateway:
        quaycrew(target, "restore", file)
        assert Office(gateway, "of the new machine").get("/terminals")["total"] == 1
        gateway.admin.get("/me", 401)


def test_a_backup_taken_amid_writes_shows_one_moment(office, url, file):
    done = Event()

    def keep_writing():
        for number in range(100_000):
            office.post(
                "records", {"employees": [person(f"new {number}")], "absences": away(f"new {number}", "Mon")}
            )
            if done.is_set():
                return

    with ThreadPoolExecutor() as pool:
        writer = pool.submit(keep_writing)
        try:
            for _ in range(3):
                quaycrew(url, "backup", file, "--replace")
                with closing(sqlite3.connect(file)) as backup:
                    people, absences, noted = (
                        backup.execute(f"SELECT count(*) FROM {rows}").fetchone()[0]
                        for rows in (
                            "employees WHERE id LIKE 'new%'",
                            "absences",
                            "audit WHERE kind = 'absences'",
                        )
                    )
                assert people == absences == noted
        finally:
            done.set()
        writer.result()
    assert people > 0


@pytest.mark.parametrize("damage", ["cut short", "no database", "empty", "newer", "table lost"])
def test_a_bad_backup_is_refused_and_nothing_is_lost(office, url, file, damage):
    quaycrew(url, "backup", file)
    whole, before = file.read_bytes(), everything(office)
    if damage in ("newer", "table lost"):
        with closing(sqlite3.connect(file)) as backup, backup:
            backup.execute(
                "DROP TABLE skills"
                if damage == "table lost"
                else "UPDATE alembic_version SET version_num = '9'"
            )
    else:
        file.write_bytes(
            {"cut short": whole[: len(whole) // 2], "no database": b"id;name\n" * 99, "empty": b""}[damage]
        )

    assert "Quaycrew" in quaycrew(url, "restore", file, "--replace", status=2)
    assert everything(office) == before


def test_a_backup_before_an_upgrade_changes_nothing_and_restores_after_it(url, file, new_database):
    with closing(Database(Settings(database_url=url))) as old:
        with old.writing() as session:
            migrate(session.connection(), "0001")
            session.execute(text("INSERT INTO terminals VALUES ('old', 'Old', 'UTC', '{}', 1, 0)"))
        quaycrew(url, "backup", file)
        with old.reading() as session:
            assert revision_of(session.connection()) == "0001"

    target = new_database()
    quaycrew(target, "restore", file)
    quaycrew(target, "token", "create", "--office", "North", "--terminal", "old")


def test_a_backup_is_refused_rather_than_lose_a_file_or_save_nothing(office, url, file, tmp_path):
    assert "no database" in quaycrew("", "backup", file, "--data", tmp_path / "misspelt", status=2)
    assert "cannot write" in quaycrew(url, "backup", tmp_path / "no folder" / "file", status=2)
    file.write_text("precious")
    assert "--replace" in quaycrew(url, "backup", file, status=2)
    assert file.read_text() == "precious"


def test_the_token_command_makes_lists_and_revokes(office, url):
    secret = quaycrew(url, "token", "create", "--office", "Gate 4", "--terminal", office.terminal).strip()
    holder = Office(office.gateway, secret)
    assert (holder.get("/me")["office"], holder.get("/me")["role"]) == ("Gate 4", "planner")

    listing = quaycrew(url, "token", "list")
    assert secret not in listing
    quaycrew(url, "token", "revoke", listing.splitlines()[-1].split()[0])
    holder.get("/me", 401)

    assert "--all-terminals" in quaycrew(url, "token", "create", "--office", "x", status=2)
    assert "no terminal 'x'" in quaycrew(url, "token", "create", "--office", "x", "--terminal", "x", status=2)
