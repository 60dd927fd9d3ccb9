"""Which Redis server the launcher starts."""

import os
import shutil
from pathlib import Path

import pytest

from benchmarks.stack import REDIS, Stack
from cli.launcher.redis_program import SERVER_NAMES, bundled_program, redis_program
from tests.services.problems import ONE_DAY, solved_here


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
    assert redis_program() == program


@pytest.mark.parametrize(
    "text", [saying("Redis server v=6.2.14"), saying("no such library"), "not a program"]
)
def test_an_old_or_broken_server_is_passed_over(tmp_path, monkeypatch, text):
    monkeypatch.setenv("PATH", str(tmp_path))
    install(tmp_path, "valkey-server", text)
    assert redis_program() == bundled_program()
    sound = install(tmp_path, "redis-server", saying("Redis server v=7.4.0"))
    assert redis_program() == sound


def test_jobs_outlast_a_change_from_the_bundled_server_to_an_installed_one_and_back(tmp_path):
    installed = redis_program()
    if installed == bundled_program():
        assert not os.environ.get("CI"), "Redis is not installed"
        pytest.skip("Redis is not installed")
    folders = [
        path for path in os.get_exec_path() if not any(shutil.which(n, path=path) for n in SERVER_NAMES)
    ]
    bundled, own = (bundled_program(), os.pathsep.join(folders)), (installed, os.environ["PATH"])
    stack, jobs = Stack(tmp_path), []
    for program, path in (bundled, own, bundled):
        stack.environment["PATH"] = path
        with stack:
            assert Path(stack.process(REDIS).exe()).samefile(program)
            client = stack.client()
            assert client.run("solve", ONE_DAY) == solved_here(ONE_DAY)
            assert [client.finish(job)["result"] for job in jobs] == [solved_here(ONE_DAY)] * len(jobs)
            jobs.append(client.submit("solve", ONE_DAY))
