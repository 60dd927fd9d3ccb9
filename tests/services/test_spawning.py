"""Workers whose children are spawned, as on macOS, and readiness while no child can work."""

import os

import pytest

from benchmarks import faults
from benchmarks.client import eventually
from benchmarks.stack import Stack, kill_all
from tests.services.problems import FORTNIGHT, ONE_DAY, fortnight_result, solved_here
from tests.services.programs import wait_until_ready

# Python runs this at its start. A child waits for as long as the file `hold` is there.
AS_ON_MACOS = """
import pathlib, sys, time
from billiard import context
context._default_context._default_context = context._concrete_contexts["spawn"]
while "--billiard-fork" in sys.argv and pathlib.Path(__file__).with_name("hold").exists():
    time.sleep(0.1)
"""


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    folder = tmp_path_factory.mktemp("spawning")
    (folder / "sitecustomize.py").write_text(AS_ON_MACOS)
    path = os.pathsep.join(filter(None, [str(folder), os.environ.get("PYTHONPATH")]))
    with Stack(folder, environment={"PYTHONPATH": path}) as running:
        yield running


def child_of(stack, worker):
    [child] = [each for each in stack.process(worker).children() if "--billiard-fork" in each.cmdline()]
    return child


def test_a_spawned_child_runs_jobs_and_one_that_is_killed_is_replaced(stack):
    client = stack.client()
    assert client.run("solve", ONE_DAY) == solved_here(ONE_DAY)
    with faults.held_in_mid_job(stack, "solve", FORTNIGHT) as job_id:
        assert faults.child_running(stack, job_id) == child_of(stack, "solver --lane long")
        faults.kill_child(stack, job_id)
    assert client.finish(job_id)["result"] == fortnight_result()
    assert len(faults.takers(stack, job_id, "solver")) == 2


def test_the_service_is_not_ready_while_a_child_cannot_start(stack):
    client, hold = stack.client(), stack.folder / "hold"
    hold.touch()
    kill_all([child_of(stack, "explainer --lane quick")])
    eventually(lambda: client.get("/readyz").json()["missing"] == ["explainer"], "the gateway to notice")
    job_id = client.submit("solve", ONE_DAY)
    hold.unlink()
    wait_until_ready(client)
    assert client.finish(job_id)["result"] == solved_here(ONE_DAY)
