"""An office's view of a running gateway, for the benchmarks and the tests."""

import json
import time
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

import requests

from shared.documents import Document

ENDED = ("succeeded", "failed", "cancelled")
PATIENCE_SECONDS = 180

T = TypeVar("T")


def eventually(probe: Callable[[], T | None], what: str, seconds: float = PATIENCE_SECONDS) -> T:
    """The first value of `probe` that is true."""
    deadline = time.monotonic() + seconds
    while not (value := probe()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited {seconds} s for {what}")
        time.sleep(0.05)
    return value


class Client(requests.Session):
    """Takes paths in place of URLs. One with no leading slash is under /api/v1."""

    def __init__(self, url: str, token: str) -> None:
        super().__init__()
        self.url, self.token = url, token
        self.trust_env = False
        self.headers["Authorization"] = f"Bearer {token}"

    def request(self, method: Any, url: Any, *arguments: Any, **options: Any) -> requests.Response:
        path = url if url.startswith("/") else f"/api/v1/{url}"
        options.setdefault("timeout", PATIENCE_SECONDS)
        return super().request(method, self.url + path, *arguments, **options)

    def submit(self, kind: str, problem: Document, **more: Any) -> str:
        return checked(self.post("jobs", json={"kind": kind, "problem": problem, **more}))["id"]

    def job(self, job_id: str, wait: float = 0) -> Document:
        return checked(self.get(f"jobs/{job_id}", params={"wait": wait} if wait else {}))

    def job_when(self, job_id: str, condition: Callable[[Document], Any]) -> Document:
        return eventually(lambda: job if condition(job := self.job(job_id)) else None, f"job {job_id}")

    def finish(self, job_id: str, seconds: float = PATIENCE_SECONDS) -> Document:
        """The job, once it has ended."""

        def ended() -> Document | None:
            job = self.job(job_id, wait=10)
            return job if job["state"] in ENDED else None

        return eventually(ended, f"job {job_id} to end", seconds)

    def run(self, kind: str, problem: Document, **more: Any) -> Document:
        """The result of a job that must succeed."""
        job = self.finish(self.submit(kind, problem, **more))
        if job["state"] != "succeeded":
            raise RuntimeError(f"job {job['id']} {job['state']}: {job['error']}")
        return job["result"]

    def events(self, job_id: str) -> Iterator[tuple[str, Document]]:
        with self.get(f"jobs/{job_id}/events", stream=True) as response:
            response.raise_for_status()
            name = ""
            for line in response.iter_lines(chunk_size=None):
                field, _, value = line.decode().partition(": ")
                if field == "event":
                    name = value
                elif field == "data":
                    yield name, json.loads(value)


def checked(response: requests.Response) -> Document:
    if not response.ok:
        raise requests.HTTPError(f"{response.status_code}: {response.text}", response=response)
    return response.json()
