import subprocess

import pytest

from benchmarks.client import eventually
from cli.launcher.embedded_redis import embedded_redis
from shared.queue import pulses
from shared.queue.broker import connect
from tests.services.programs import answers


@pytest.fixture(scope="session")
def bare_redis(tmp_path_factory):
    """The address of a Redis that no worker listens to."""
    with (
        embedded_redis(tmp_path_factory.mktemp("redis")) as (recipe, url),
        subprocess.Popen(recipe.command, stdout=subprocess.DEVNULL) as server,
    ):
        try:
            eventually(lambda: answers(url), "Redis to start")
            yield url
        finally:
            server.kill()


@pytest.fixture
def redis_url(bare_redis):
    with connect(bare_redis) as client:
        client.flushall()
    return bare_redis


@pytest.fixture
def hasty_roll_call(monkeypatch):
    """Every look counts as a call, and no pulse fades by itself, so a test need not wait or hurry."""
    monkeypatch.setattr(pulses, "BEAT_SECONDS", 0)
    monkeypatch.setattr(pulses, "PULSE_LASTS_SECONDS", 3600)
