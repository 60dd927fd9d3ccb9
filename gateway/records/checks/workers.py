"""What the records ask of the workers. `gateway/jobs` lies above the records, and supplies it."""

from collections.abc import Iterator, Sequence
from typing import Any, Protocol

from flask import current_app
from sqlalchemy.orm import Session

from gateway.auth.caller import Caller
from shared.documents import Document


class Workers(Protocol):
    def run_check(self, document: Document, caller: Caller, terminal: str | None) -> Document:
        """The result of a request made from the records. Raises a 503 if no worker answers."""

    def find(self, job_id: str, caller: Caller) -> Any:
        """A job's record. Raises a 404."""

    def result(self, job: Any) -> Document | None: ...

    def documents_naming(
        self, session: Session, terminal: str, texts: Sequence[str]
    ) -> Iterator[tuple[Document, Document]]:
        """Each stored request or result whose JSON holds one of the texts, after a few words on its job."""

    def forget(self, session: Session, terminal: str, texts: Sequence[str]) -> None:
        """Delete the jobs that have such a document."""


def current_workers() -> Workers:
    return current_app.extensions["jobs"]
