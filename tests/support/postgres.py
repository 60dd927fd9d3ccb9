"""A throw-away PostgreSQL server on loopback, from the binaries that are installed."""

import os
import pwd
import secrets
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

import pytest

PATIENCE_SECONDS = 60
ELSEWHERE = ("usr/lib/postgresql/*/bin", "usr/pgsql-*/bin", "opt/homebrew/opt/postgresql*/bin")


def server_binaries():
    """Skips the test where there are none, or fails it in CI, which must never pass by skipping."""
    on_path = shutil.which("initdb")
    folders = [Path(on_path).resolve().parent] if on_path else []
    folders += sorted((folder for pattern in ELSEWHERE for folder in Path("/").glob(pattern)), reverse=True)
    for folder in folders:
        if (folder / "initdb").exists() and (folder / "postgres").exists():
            return folder
    give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
    return give_up("PostgreSQL is not installed (no initdb was found), so the tests on it cannot run")


class PostgresServer:
    def __init__(self):
        self._binaries = server_binaries()
        # Not under pytest's folder, which the postgres user may not enter.
        self._folder = Path(tempfile.mkdtemp(prefix="quaycrew-postgres-"))
        self._password, self._names, self._process = secrets.token_hex(8), count(1), None
        (self._folder / "password").write_text(self._password)
        self._as_owner = {"cwd": self._folder}
        if os.geteuid() == 0:
            # PostgreSQL refuses to run as root.
            owner = pwd.getpwnam("postgres")
            self._as_owner |= {"user": owner.pw_uid, "group": owner.pw_gid, "extra_groups": []}
            for path in (self._folder, self._folder / "password"):
                os.chown(path, owner.pw_uid, owner.pw_gid)
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self._port = probe.getsockname()[1]

    def __enter__(self):
        options = [
            "-U",
            "quaycrew",
            "-A",
            "scram-sha-256",
            "--pwfile=password",
            "-E",
            "UTF8",
            "--locale=C",
            "-N",
        ]
        subprocess.run(
            [self._binaries / "initdb", "-D", "data", *options],
            check=True,
            stdout=subprocess.DEVNULL,
            **self._as_owner,
        )
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()
        shutil.rmtree(self._folder)

    def url(self, database="postgres"):
        return f"postgresql://quaycrew:{self._password}@127.0.0.1:{self._port}/{database}"

    def new_database(self):
        name = f"test_{next(self._names)}"
        self.execute(f"CREATE DATABASE {name}")
        return self.url(name)

    def execute(self, statement):
        import psycopg

        with psycopg.connect(self.url(), autocommit=True) as connection:
            connection.execute(statement)

    def start(self):
        import psycopg

        options = ["-h", "127.0.0.1", "-p", str(self._port), "-k", "", "-F", "-N", "200"]
        log = self._folder / "log"
        with log.open("a") as output:
            self._process = subprocess.Popen(
                [self._binaries / "postgres", "-D", "data", *options], stderr=output, **self._as_owner
            )
        deadline = time.monotonic() + PATIENCE_SECONDS
        while self._process.poll() is None and time.monotonic() < deadline:
            with suppress(psycopg.OperationalError):
                return self.execute("SELECT 1")
            time.sleep(0.05)
        self.stop()
        raise RuntimeError(f"PostgreSQL did not start:\n{log.read_text()}")

    def stop(self):
        if self._process.poll() is None:
            self._process.send_signal(signal.SIGINT)
            self._process.wait(PATIENCE_SECONDS)

    @contextmanager
    def stopped(self):
        self.stop()
        try:
            yield
        finally:
            self.start()

    @contextmanager
    def frozen(self):
        """Its sockets stay open, and nothing answers."""
        import psutil

        server = psutil.Process(self._process.pid)
        server.suspend()
        children = server.children()
        try:
            for child in children:
                with suppress(psutil.NoSuchProcess):
                    child.suspend()
            yield
        finally:
            for process in [*children, server]:
                with suppress(psutil.NoSuchProcess):
                    process.resume()


@pytest.fixture(scope="session")
def postgres_server():
    """Shared by the session. A test that stops or freezes a server starts its own PostgresServer."""
    with PostgresServer() as server:
        yield server


@pytest.fixture
def postgres_url(postgres_server):
    """An empty database."""
    return postgres_server.new_database()
