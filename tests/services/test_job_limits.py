"""A job past its time or memory ends with a reason, and its worker goes on."""

import sys

import pytest

from benchmarks import faults
from benchmarks.checker import Score
from shared.demo import make_terminal
from tests.language.twins import in_italian
from tests.services.problems import QUARTER

TINY = make_terminal(staff=20, days=1)


def error_in_italian(client, job):
    return client.get(f"jobs/{job['id']}", headers={"Accept-Language": "it"}).json()["error"]


def test_a_job_out_of_time_hands_in_its_best_and_one_that_cannot_is_ended(start_stack):
    stack = start_stack(QUAYCREW_JOB_SECONDS="1")
    client = stack.client()
    result = client.run("solve", QUARTER)
    assert result["stopped"] == "time_limit"
    assert Score(QUARTER, result["assignments"]).legal

    stuck = client.submit("solve", in_italian(QUARTER))
    with faults.frozen(faults.child_running(stack, stuck)):
        job = client.finish(stuck)
    assert job["state"] == "failed"
    assert "limit of 1 s" in job["error"]
    assert "limite di 1 s" in error_in_italian(client, job)
    assert client.run("simulate", TINY)["assignments"]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux caps a process's memory")
def test_a_job_out_of_memory_fails_with_the_limit_named(start_stack):
    client = start_stack(QUAYCREW_JOB_MEMORY_MB="40").client()
    large = make_terminal(staff=5_000, days=1)
    for document in (large, in_italian(large)):
        job = client.finish(client.submit("solve", document))
        assert job["state"] == "failed"
        assert "40 MB of memory" in job["error"]
        assert "40 MB di memoria" in error_in_italian(client, job)
    assert client.run("solve", TINY)["assignments"]
