"""What the sections that go through `quaycrew up` have in common."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.client import ENDED, Client, checked
from benchmarks.contenders import WrongResultError
from benchmarks.stack import Stack
from shared.demo import make_terminal
from shared.documents import Document

LONGEST_JOB_SECONDS = 900


@contextmanager
def running(solvers: int) -> Iterator[Client]:
    with TemporaryDirectory() as folder, Stack(Path(folder), "--solvers", str(solvers)) as stack:
        client = stack.client()
        # An office meets a service that has run a job before.
        timed(client, "solve", make_terminal(staff=10, days=1))
        yield client


def timed(client: Client, kind: str, problem: Document, **more: Any) -> tuple[float, Document]:
    """The seconds from sending a job to holding its result, and the result."""
    started = time.perf_counter()
    job = checked(client.post("jobs", params={"wait": 30}, json={"kind": kind, "problem": problem, **more}))
    if job["state"] not in ENDED:
        job = client.finish(job["id"], LONGEST_JOB_SECONDS)
    if job["state"] != "succeeded":
        raise WrongResultError(f"a {kind} job ended as {job['state']}: {job['error']}")
    return time.perf_counter() - started, job["result"]
