"""Real processes broken in mid-job. `python -m benchmarks.soak` does the same at length, and times it."""

import resource
import sys
import time

import pytest

from benchmarks import faults
from benchmarks.client import eventually
from benchmarks.stack import REDIS, Stack, kill_all
from tests.services.problems import FORTNIGHT, ONE_DAY, QUARTER, fortnight_result, solved_here

TRIES = 2


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    environment = {"QUAYCREW_JOB_TRIES": str(TRIES)}
    with Stack(tmp_path_factory.mktemp("faults"), "--solvers", "2", environment=environment) as running:
        yield running


def strike(stack, fault):
    """Hold the solver in mid-job while the fault strikes, and return how often the job was started."""
    with faults.held_in_mid_job(stack, "solve", FORTNIGHT) as job_id:
        fault(stack, job_id)
    job = stack.client().finish(job_id)
    assert (job["state"], job["result"]) == ("succeeded", fortnight_result())
    eventually(lambda: stack.log().count(f"job={job_id} succeeded") == 1, "the job's one end in the log")
    return len(faults.takers(stack, job_id, "solver"))


def test_two_solvers_share_a_job_and_give_the_plan_of_one(stack):
    problem = FORTNIGHT | {"scenarios": [{"name": name, "demand_factor": 0.9} for name in "ABC"]}
    job_id = stack.client().submit("simulate", problem)
    assert stack.client().finish(job_id)["result"] == solved_here(problem, "simulate")
    assert f"job={job_id} helping" in stack.log()
    assert [len(stack.processes(f"explainer --lane {lane}")) for lane in ("quick", "long")] == [1, 2]


@pytest.mark.parametrize("fault", [faults.kill_child, faults.kill_worker, faults.kill_everything])
def test_a_job_whose_solver_dies_is_run_again(stack, fault):
    assert strike(stack, fault) == 2


@pytest.mark.parametrize("fault", [faults.restart_redis, faults.empty_redis, faults.kill_gateway])
def test_a_job_whose_solver_lives_is_not_run_again(stack, fault):
    assert strike(stack, fault) == 1


def test_a_solver_that_is_silent_in_a_long_call_keeps_its_job(stack):
    assert strike(stack, lambda *_: time.sleep(faults.FROZEN_SECONDS)) == 1


def test_while_redis_is_frozen_requests_are_answered_and_jobs_are_accepted(stack):
    client, accepted = stack.client(), []

    def freeze_redis(_, job_id):
        with faults.frozen(stack.process(REDIS)):
            assert client.get("/readyz").json()["missing"] == ["redis"]
            accepted.append(client.submit("solve", ONE_DAY))
            assert client.job(accepted[0], wait=faults.FROZEN_SECONDS)["state"] == "queued"
            assert client.job(job_id)["state"] in ("queued", "running")

    assert strike(stack, freeze_redis) == 1
    assert client.finish(accepted[0])["result"] == solved_here(ONE_DAY)


def test_a_job_that_keeps_killing_its_worker_fails_and_others_go_on(stack):
    client = stack.client()
    poison = client.submit("solve", QUARTER)
    for tries in range(1, TRIES + 1):
        eventually(lambda tries=tries: len(faults.takers(stack, poison)) == tries, "the next try")
        faults.kill_child(stack, poison)
    job = client.finish(poison)
    assert (job["state"], job["result"]) == ("failed", None)
    assert f"died {TRIES} times" in job["error"]
    assert client.run("solve", FORTNIGHT) == fortnight_result()


def test_a_worker_that_is_shut_down_gives_its_job_back_at_no_cost(stack):
    def shut_down(stack, job_id):
        faults.worker_running(stack, job_id)[0].terminate()
        eventually(lambda: f"job={job_id} interrupted cause=order_lost" in stack.log(), "the job to return")

    assert strike(stack, shut_down) == 2


def test_redis_starts_empty_when_its_file_is_damaged(stack):
    redis = stack.process(REDIS)
    with faults.frozen(redis):
        for file in (stack.data / "redis" / "appendonlydir").glob("*.aof"):
            file.write_bytes(b"*9\r\n$not a command\r\n")
        kill_all([redis])
    assert stack.client().run("solve", ONE_DAY) == solved_here(ONE_DAY)


@pytest.mark.skipif(sys.platform != "linux", reason="needs prlimit")
def test_a_gateway_that_cannot_write_refuses_new_jobs_and_loses_no_old_one(stack):
    client = stack.client()

    def fill_the_disk(stack, job_id):
        [server] = stack.process("gateway").children()
        server.rlimit(resource.RLIMIT_FSIZE, (1, resource.RLIM_INFINITY))
        try:
            refusal = client.post("jobs", json={"kind": "simulate", "problem": ONE_DAY})
            assert refusal.status_code in (503, 507)
            assert "database" in refusal.json()["message"]
        finally:
            server.rlimit(resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY, resource.RLIM_INFINITY))
        eventually(lambda: client.get(f"jobs/{job_id}").ok, "the database to be usable")

    simulations = client.get("jobs?kind=simulate").json()["total"]
    assert strike(stack, fill_the_disk) == 1
    assert client.get("jobs?kind=simulate").json()["total"] == simulations
