"""The same jobs, on a gateway."""

import json
import math
import time
import uuid
from contextlib import suppress
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError
from urllib.parse import quote, urlsplit
from urllib.request import HTTPRedirectHandler, Request, build_opener

from quaycrew.encoding import Given, OnProgress, encoded
from shared import limits
from shared.documents import Document
from shared.errors import InputError, TooLargeError
from shared.language import language_of

ENDED = ("succeeded", "failed", "cancelled")
BAD_INPUT = (400, 413, 422)
PASSING = (None, 502, 503, 504)
LONG_POLL_SECONDS, PROGRESS_POLL_SECONDS = 20, 0.5
ANSWER_WITHIN_SECONDS = 120
PAUSE_SECONDS = 0.5


class GatewayError(Exception):
    """The gateway refused, or could not be reached. `status` is the HTTP status, if there was one."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status


class JobError(Exception):
    """A job ended with no result."""

    def __init__(self, job: Document) -> None:
        super().__init__(job)
        self.job = job

    def __str__(self) -> str:
        return f"job {self.job['id']}: {self.job['error'] or self.job['state']}"


class Client:
    """Safe to share among threads. It outlasts `patience` seconds in which a gateway is away."""

    def __init__(self, url: str, token: str, *, patience: float = 60) -> None:
        if urlsplit(url).scheme not in ("http", "https") or not urlsplit(url).hostname:
            raise InputError("url: must be an address like http://127.0.0.1:8000")
        self.url, self.patience, self._token = url.rstrip("/"), patience, token.strip()
        if not (self._token.isascii() and self._token.isprintable()):
            raise InputError("token: holds a sign that no token has")
        self._opener = build_opener(_NoRedirects)
        self._reached = False

    def solve(self, problem: Given, *, on_progress: OnProgress | None = None) -> Document:
        """Like `quaycrew.solve`."""
        return self.run({"kind": "solve", "problem": problem}, on_progress=on_progress)

    def check(self, problem: Given, plan: Given) -> Document:
        """Like `quaycrew.check`."""
        return self.run({"kind": "check", "problem": problem, "plan": plan})

    def candidates(self, problem: Given, plan: Given, seat: Given) -> Document:
        """Like `quaycrew.candidates`."""
        return self.run({"kind": "candidates", "problem": problem, "plan": plan, "seat": seat})

    def simulate(self, problem: Given, *, on_progress: OnProgress | None = None) -> Document:
        """Like `quaycrew.simulate`."""
        return self.run({"kind": "simulate", "problem": problem}, on_progress=on_progress)

    def run(self, request: Given, *, on_progress: OnProgress | None = None) -> Document:
        """The result of any job, such as one that names a terminal's records."""
        return self.result(self.submit(request), on_progress=on_progress)

    def submit(self, request: Given, *, idempotency_key: str | None = None) -> str:
        """Start a job, and return its id. However often it must be sent, it is one job."""
        body = encoded(request)
        if len(body) > limits.DOCUMENT_BYTES:
            raise TooLargeError(f"the request: larger than {limits.DOCUMENT_BYTES // 2**20} MB")
        key = quote(idempotency_key or uuid.uuid4().hex)
        headers = {"Idempotency-Key": key, "Accept-Language": language_of(request.get("problem"))}
        return self._ask("POST", "", body, headers)["id"]

    def job(self, job_id: str) -> Document:
        """The job as it is now."""
        return self._ask("GET", _path(job_id))

    def cancel(self, job_id: str) -> Document:
        """Tell a job to stop, and return it. `result` then gives its best plan so far."""
        return self._ask("POST", f"{_path(job_id)}/cancel")

    def result(
        self, job_id: str, *, timeout: float | None = None, on_progress: OnProgress | None = None
    ) -> Document:
        """Wait for a job's result. After a TimeoutError the job goes on, and may be waited for again."""
        deadline = time.monotonic() + (math.inf if timeout is None else timeout)
        poll = PROGRESS_POLL_SECONDS if on_progress else LONG_POLL_SECONDS
        while True:
            asked_at = time.monotonic()
            wait = max(0, min(poll, deadline - asked_at))
            job = self._ask("GET", f"{_path(job_id)}?wait={wait:.3f}", deadline=deadline)
            if on_progress:
                on_progress(job["progress"], job["stage"] or job["state"])
            if job["state"] in ENDED:
                if job["result"] is None:
                    raise JobError(job)
                return job["result"]
            if time.monotonic() >= deadline:
                raise TimeoutError(f"job {job_id} is still {job['state']} after {timeout} s")
            # A gateway with no thread to spare answers at once.
            time.sleep(max(0, min(asked_at + PAUSE_SECONDS, deadline) - time.monotonic()))

    def _ask(
        self,
        method: str,
        path: str,
        body: bytes | None = None,
        headers: dict[str, str] | None = None,
        deadline: float = math.inf,
    ) -> Document:
        headers = {
            "Authorization": f"Bearer {self._token}",
            "Content-Type": "application/json",
            **(headers or {}),
        }
        request = Request(f"{self.url}/api/v1/jobs{path}", body, headers, method=method)
        while True:
            try:
                return self._send(request)
            except GatewayError as error:
                deadline = min(deadline, time.monotonic() + self.patience)
                # An address that has never answered is more likely wrong than away.
                if error.status not in PASSING or not self._reached or time.monotonic() >= deadline:
                    raise
            time.sleep(PAUSE_SECONDS)

    def _send(self, request: Request) -> Document:
        try:
            with self._opener.open(request, timeout=ANSWER_WITHIN_SECONDS) as response:
                text = response.read()
        except HTTPError as refusal:
            self._reached = True
            raise _refused(refusal) from None
        except (OSError, HTTPException) as error:
            self._reached |= isinstance(error, ConnectionResetError)
            raise GatewayError(f"no answer from {self.url}: {getattr(error, 'reason', error)}") from error
        self._reached = True
        if "state" not in (job := _object_in(text)):
            raise GatewayError(f"what answers at {self.url} is no Quaycrew gateway", response.status)
        return job


class _NoRedirects(HTTPRedirectHandler):
    """A redirect would take the token elsewhere, and turn a POST into a GET."""

    def redirect_request(self, *_: Any) -> None:
        return None


def _path(job_id: str) -> str:
    return f"/{quote(job_id, safe='')}"


def _object_in(text: bytes) -> Document:
    with suppress(ValueError):
        if isinstance(document := json.loads(text), dict):
            return document
    return {}


def _refused(refusal: HTTPError) -> Exception:
    told: Document = {}
    with refusal, suppress(OSError, HTTPException):
        told = _object_in(refusal.read())
    message = told.get("message") or f"{refusal.code} {refusal.reason}"
    if refusal.code in BAD_INPUT:
        faults = told.get("faults", [])
        return InputError(faults if faults and isinstance(faults[0], str) else message)
    if elsewhere := refusal.headers.get("Location"):
        message += f"; it points to {elsewhere}"
    return GatewayError(message, refusal.code)
