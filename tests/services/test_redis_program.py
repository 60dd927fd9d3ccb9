"""Which Redis server the launcher starts."""

import os
import shutil
import socket
from pathlib import Path

import pytest

from benchmarks.stack import REDIS, Stack
from cli.launcher.redis_program import SERVER_NAMES, VALKEY_VERSION, redis_program
from shared.errors import InputError
from tests.services.problems import ONE_DAY, solved_here
from tests.services.programs import refusal


def install(folder, name, text):
    program = folder / name
    program.write_text(text)
    program.chmod(0o755)
    return str(program)


def saying(words):
    return f"#!/bin/sh\necho '{words}'\n"


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("redis-server", "Redis server v=7.0.15 sha=00000000:0"),
        ("redis-server", "Redis server v=10.1.0 sha=00000000:0"),
        ("valkey-server", "Valkey server v=8.1.1 sha=00000000:0"),
    ],
)
def test_an_installed_server_comes_first(tmp_path, monkeypatch, name, words):
    monkeypatch.setenv("PATH", str(tmp_path))
    program = install(tmp_path, name, saying(words))
    assert redis_program(tmp_path) == program


@pytest.mark.parametrize(
    "text", [saying("Redis server v=6.2.14"), saying("no such library"), "not a program"]
)
def test_an_old_or_broken_server_is_passed_over(tmp_path, monkeypatch, text):
    monkeypatch.setenv("PATH", str(tmp_path))
    install(tmp_path, "valkey-server", text)
    sound = install(tmp_path, "redis-server", saying("Redis server v=7.4.0"))
    assert redis_program(tmp_path) == sound


@pytest.fixture
def no_server():
    """A PATH with no Redis on it."""
    folders = [
        path for path in os.get_exec_path() if not any(shutil.which(n, path=path) for n in SERVER_NAMES)
    ]
    return {"PATH": os.pathsep.join(folders)}


@pytest.fixture
def offline():
    """Settings that send every download to a port of ours that takes no connection."""
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        proxy = f"http://127.0.0.1:{closed.getsockname()[1]}"
        yield {"HTTPS_PROXY": proxy, "https_proxy": proxy, "NO_PROXY": "", "no_proxy": ""}


def test_offline_it_says_what_to_install_and_does_not_trust_half_a_download(tmp_path, no_server, offline):
    folder = tmp_path / "quaycrew" / f"valkey-{VALKEY_VERSION}" / "bin"
    folder.mkdir(parents=True)
    install(folder, "valkey-server", saying(f"Valkey server v={VALKEY_VERSION}"))
    settings = no_server | offline | {"XDG_CACHE_HOME": str(tmp_path)}
    assert "apt install redis-server" in refusal("up", "--data", tmp_path / "data", "--port", 0, **settings)


def test_a_user_with_no_cache_keeps_the_server_in_the_spare_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", os.devnull)
    folder = tmp_path / f"valkey-{VALKEY_VERSION}"
    (folder / "bin").mkdir(parents=True)
    (folder / "whole").touch()
    program = install(folder / "bin", "valkey-server", saying(f"Valkey server v={VALKEY_VERSION}"))
    assert redis_program(tmp_path) == program


def test_valkey_is_fetched_once_and_jobs_outlast_a_change_of_server(
    tmp_path, monkeypatch, no_server, offline
):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    try:
        installed = redis_program(tmp_path)
        with monkeypatch.context() as patch:
            patch.setenv("PATH", no_server["PATH"])
            fetched = redis_program(tmp_path)
    except InputError as error:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(str(error))
    assert fetched == str(tmp_path.resolve() / f"quaycrew/valkey-{VALKEY_VERSION}/bin/valkey-server")
    stack, jobs = Stack(tmp_path, environment=offline), []
    for program, path in [(fetched, no_server["PATH"]), (installed, os.environ["PATH"])]:
        stack.environment["PATH"] = path
        with stack:
            assert Path(stack.process(REDIS).exe()).samefile(program)
            client = stack.client()
            assert client.run("solve", ONE_DAY) == solved_here(ONE_DAY)
            assert [client.finish(job)["result"] for job in jobs] == [solved_here(ONE_DAY)] * len(jobs)
            jobs.append(client.submit("solve", ONE_DAY))
