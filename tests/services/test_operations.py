"""What an operator sees: readiness, metrics and the log."""

import socket
import stat
from contextlib import ExitStack
from pathlib import Path

import requests
from prometheus_client.parser import text_string_to_metric_families

from benchmarks.client import eventually
from benchmarks.stack import REDIS
from gateway.app import create_app
from gateway.settings import Settings
from shared.queue.broker import connect
from shared.queue.names import QUEUES
from shared.queue.pulses import Pulse, Pulses
from tests.services.problems import ONE_DAY


def sample(client, name, **labels):
    families = text_string_to_metric_families(client.get("/metrics").text)
    return sum(
        each.value
        for family in families
        for each in family.samples
        if each.name == name and labels.items() <= each.labels.items()
    )


def test_probes_and_the_spec_need_no_token_but_the_metrics_do(stack):
    statuses = [
        requests.get(stack.url + path).status_code for path in ("/healthz", "/readyz", "/openapi.json")
    ]
    assert statuses == [200, 200, 200]
    assert requests.get(f"{stack.url}/metrics").status_code == 401
    assert stack.office("Demo", "admin", "demo").get("/metrics").status_code == 403
    assert stack.office("Prometheus", "viewer").get("/metrics").status_code == 200


def test_readiness_names_what_is_missing(tmp_path, redis_url, hasty_roll_call):
    def readiness(url):
        answer = create_app(Settings(tmp_path, redis_url=url)).test_client().get("/readyz")
        assert answer.status_code == 503
        return answer.json

    assert readiness(f"unix://{tmp_path}/nothing")["missing"] == ["redis"]
    assert readiness(redis_url)["missing"] == ["solver", "explainer"]
    for queue in QUEUES[:3]:
        Pulses(connect(redis_url)).beat(str(queue), Pulse(queue, None, "here"))
    assert readiness(redis_url)["message"] == "no explainer worker is running for long jobs"


def test_metrics_count_jobs_durations_and_workers(stack):
    client = stack.client()
    ended = sample(client, "quaycrew_jobs_ended_total", kind="solve", state="succeeded")
    timed = sample(client, "quaycrew_job_run_seconds_count", kind="solve")
    client.run("solve", ONE_DAY)
    eventually(lambda: sample(client, "quaycrew_job_run_seconds_count", kind="solve") > timed, "a duration")
    assert sample(client, "quaycrew_jobs_ended_total", kind="solve", state="succeeded") > ended
    assert sample(client, "quaycrew_queue_workers") == len(QUEUES)


def test_every_service_logs_the_job_id_and_none_logs_a_token(stack):
    client = stack.client()
    client.get("jobs", params={"token": stack.token})
    client.get("jobs/one%0Aforged line")
    job_id = client.submit("solve", ONE_DAY)
    eventually(lambda: f"job={job_id} succeeded" in stack.log(), "the job's end in the log")
    services = {
        line.split()[2].partition("[")[0] for line in stack.log().splitlines() if f"={job_id}" in line
    }
    assert services == {"gateway", "solver-quick", "explainer-quick"}
    assert stack.token not in stack.log()
    assert "\nforged" not in stack.log()


def test_the_embedded_redis_is_closed_to_other_users(stack):
    assert stack.process(REDIS).net_connections("inet") == []
    ours = Path(stack.redis_url.removeprefix("unix://"))
    assert [stat.S_IMODE(path.stat().st_mode) for path in (ours, ours.parent)] == [0o600, 0o700]


def test_clients_that_are_slow_to_hang_up_hold_nobody_up(stack):
    with ExitStack() as held:
        clients = [
            held.enter_context(socket.create_connection(("127.0.0.1", stack.port), 20)) for _ in range(20)
        ]
        for client in clients:
            client.sendall(b"GET /healthz HTTP/1.1\r\nHost: here\r\nConnection: close\r\n\r\n")
        for client in clients:
            assert client.recv(1, socket.MSG_PEEK) == b"H"
        # One after another, their closing would take 40 s.
        assert stack.client().get("/healthz", timeout=20).ok
