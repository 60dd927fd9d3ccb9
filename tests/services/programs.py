"""Single services, started as an operator would start them."""

import subprocess
from contextlib import contextmanager, suppress

import psutil
import requests
from redis import RedisError

from benchmarks.client import eventually
from benchmarks.stack import QUAYCREW, ROOT, clean_environment, kill_all
from shared.queue.broker import connect


@contextmanager
def running(command, environment):
    process = psutil.Popen(command, env=clean_environment() | environment, cwd=ROOT, stdin=subprocess.DEVNULL)
    try:
        yield process
    finally:
        with suppress(psutil.NoSuchProcess):
            kill_all([process, *process.children(recursive=True)])
        process.poll()


def wait_until_ready(client):
    def is_ready():
        with suppress(requests.ConnectionError):
            return client.get("/readyz").ok

    eventually(is_ready, "the gateway to be ready")


def refusal(*arguments, **environment):
    done = subprocess.run(
        [*QUAYCREW, *map(str, arguments)],
        env=clean_environment() | environment,
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert done.returncode == 2
    assert "Traceback" not in done.stderr
    return done.stderr


def answers(url):
    try:
        with connect(url) as client:
            return client.ping()
    except RedisError:
        return False
