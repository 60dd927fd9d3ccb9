"""What the records ask of the workers. `gateway/jobs` lies above the records, and supplies it."""

from typing import Any, Protocol

from flask import current_app

from gateway.auth.caller import Caller
from shared.documents import Document


class Workers(Protocol):
    def run_check(self, document: Document, caller: Caller, terminal: str | None) -> Document:
        """The result of a request made from the records. Raises a 503 if no worker answers."""

    def find(self, job_id: str, caller: Caller) -> Any:
        """A job's record. Raises a 404."""

    def result(self, job: Any) -> Document | None: ...


def current_workers() -> Workers:
    return current_app.extensions["jobs"]
