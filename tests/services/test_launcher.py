"""`quaycrew up` as its user meets it."""

import signal
import socket

import pytest
import requests

from benchmarks.client import eventually
from benchmarks.stack import REDIS, Stack, is_alive, kill_all
from tests.services.problems import ONE_DAY
from tests.services.programs import refusal


def test_it_prints_a_token_that_lasts_and_leaves_nothing_running_however_it_ends(tmp_path):
    # Too long for a socket's path, and with signs that mean something in a URL.
    folder = tmp_path / ("Terminal #1 – 100% of a name? " * 4)
    with Stack(folder, environment={"QUAYCREW_ADMIN_TOKEN": ""}) as stack:
        assert f"{stack.url}/sign-in#token={stack.token}" in stack.console()
        first_client = stack.client()
        job = first_client.finish(first_client.submit("solve", ONE_DAY))
        services = stack.launcher.children(recursive=True)
        stack.launcher.send_signal(signal.SIGINT)
        assert stack.launcher.wait(60) == 0
        assert not any(map(is_alive, services))
        assert "Traceback" not in stack.console() + stack.log()

        stack.start()
        assert first_client.job(job["id"]) == stack.client().job(job["id"]) == job
        services = stack.launcher.children(recursive=True)
        kill_all([stack.launcher])
        eventually(lambda: not any(map(is_alive, services)), "the orphans to end")


def test_an_outside_redis_takes_the_place_of_the_embedded_one(start_stack, redis_url):
    stack = start_stack(QUAYCREW_REDIS_URL=f"{redis_url}?db=3")
    assert stack.processes(REDIS) == []
    assert stack.client().run("solve", ONE_DAY)["assignments"]


def test_a_data_folder_in_use_is_refused(stack):
    told = refusal("up", "--data", stack.data, "--port", 0)
    assert f"{stack.data} is in use" in told
    assert str(stack.launcher.pid) in told
    assert requests.get(f"{stack.url}/readyz").ok


def test_a_port_in_use_is_refused(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"port {port} is in use" in refusal("up", "--data", tmp_path, "--port", port)


@pytest.mark.parametrize(
    ("variable", "value"),
    [("QUAYCREW_JOB_MEMORY_MB", "4 GB"), ("QUAYCREW_LOG_LEVEL", "loud"), ("QUAYCREW_REDIS_URL", "localhost")],
)
def test_a_bad_setting_is_refused_by_name(tmp_path, variable, value):
    assert variable in refusal("up", "--data", tmp_path, "--port", 0, **{variable: value})


def test_a_faulty_site_rule_stops_the_start_with_its_line(tmp_path, redis_url):
    (tmp_path / "ours.lp").write_text("% Our own rule.\nthis is not a rule\n")
    settings = {"QUAYCREW_RULES_DIR": str(tmp_path), "QUAYCREW_REDIS_URL": redis_url}
    for command in [("up", "--data", tmp_path / "data", "--port", 0), ("worker", "solver")]:
        told = refusal(*command, **settings)
        assert "ours.lp" in told
        assert "line 2" in told
