"""A gateway that is started with few open files allowed, as on macOS."""

from collections import Counter
from contextlib import ExitStack
from http.client import HTTPConnection

import pytest

from benchmarks.client import Client, eventually
from benchmarks.stack import QUAYCREW, free_port
from gateway.auth.tokens import new_secret
from gateway.jobs.settings import LISTENERS
from tests.services.problems import ONE_DAY
from tests.services.programs import running

STREAMS = LISTENERS // 2


@pytest.mark.parametrize(("limit", "served"), [("-S -n 256", STREAMS), ("-n 256", 34)])
def test_an_offices_streams_are_served_or_refused_and_other_requests_go_on(
    tmp_path, redis_url, limit, served
):
    port, token = free_port(), new_secret()
    command = ["sh", "-c", f'ulimit {limit} && exec "$@"', "sh", *QUAYCREW, "gateway", "--port", str(port)]
    settings = {
        "QUAYCREW_DATA_DIR": str(tmp_path),
        "QUAYCREW_REDIS_URL": redis_url,
        "QUAYCREW_ADMIN_TOKEN": token,
    }
    with running(command, settings) as gateway, ExitStack() as streams:
        eventually(lambda: gateway.children(), "the gateway to start")
        client, statuses = Client(f"http://127.0.0.1:{port}", token), Counter()
        # With no worker, it stays queued.
        job_id = client.submit("solve", ONE_DAY)
        serving = gateway.children()
        for _ in range(STREAMS):
            stream = HTTPConnection("127.0.0.1", port, timeout=60)
            streams.callback(stream.close)
            stream.request("GET", f"/api/v1/jobs/{job_id}/events", headers=client.headers)
            answer = streams.enter_context(stream.getresponse())
            statuses[answer.status] += 1
            if answer.status != 200:
                answer.close()
                stream.close()
        assert statuses == Counter({200: served, 429: STREAMS - served})
        assert client.job(job_id)["state"] == "queued"
        assert gateway.children() == serving
