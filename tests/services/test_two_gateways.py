"""Two gateways on one PostgreSQL and one Redis."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from benchmarks import faults
from benchmarks.client import Client, eventually
from benchmarks.load import marked
from benchmarks.stack import QUAYCREW, Stack, free_port, kill_all
from tests.services.problems import FORTNIGHT, ONE_DAY, fortnight_result
from tests.services.programs import running, wait_until_ready
from tests.support.postgres import PostgresServer


@pytest.fixture(scope="module")
def postgres():
    with PostgresServer() as server:
        yield server


@pytest.fixture(scope="module")
def stack(tmp_path_factory, postgres):
    environment = {"QUAYCREW_DATABASE_URL": postgres.new_database()}
    with Stack(tmp_path_factory.mktemp("first"), environment=environment) as first:
        yield first


@pytest.fixture
def second_gateway(stack):
    port = free_port()
    environment = stack.environment | {"QUAYCREW_REDIS_URL": stack.redis_url}
    with running([*QUAYCREW, "gateway", "--port", str(port)], environment) as process:
        client = Client(f"http://127.0.0.1:{port}", stack.token)
        wait_until_ready(client)
        yield process, client.url


def test_each_gateway_answers_for_the_others_jobs_and_finishes_them_when_it_dies(stack, second_gateway):
    process, url = second_gateway
    urls = [stack.url, url]

    def send_to_one_and_follow_at_the_other(number):
        one, other = (Client(urls[(number + step) % 2], stack.token) for step in (0, 1))
        *_, (_, job) = other.events(one.submit("solve", marked(ONE_DAY, f"#{number}")))
        assert {row["shift"].split()[0] for row in job["result"]["assignments"]} == {f"#{number}"}
        return job["id"]

    with ThreadPoolExecutor(6) as pool:
        job_ids = list(pool.map(send_to_one_and_follow_at_the_other, range(12)))
    eventually(lambda: all(len(faults.takers(stack, job_id)) == 2 for job_id in job_ids), "one run a step")

    orphan = Client(url, stack.token).submit("solve", FORTNIGHT)
    kill_all([process, *process.children()])
    assert stack.client().finish(orphan)["result"] == fortnight_result()


@pytest.mark.parametrize("outage", ["stopped", "frozen"])
def test_a_job_that_ends_while_the_database_is_away_is_kept(stack, postgres, outage):
    client = stack.client()
    with faults.held_in_mid_job(stack, "solve", FORTNIGHT) as job_id, getattr(postgres, outage)():
        assert client.get(f"jobs/{job_id}").status_code == 503
        assert client.get("/readyz").json()["missing"] == ["database"]
        assert client.get("/healthz").ok
        faults.child_running(stack, job_id).resume()
        eventually(lambda: f"job={job_id} done" in stack.log(), "the solver to finish")
    wait_until_ready(client)
    assert client.finish(job_id)["result"] == fortnight_result()
    assert len(faults.takers(stack, job_id, "solver")) == 1
