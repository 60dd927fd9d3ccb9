"""The routes that follow the ships, and the form that those with a preview share."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from marshmallow import Schema

from gateway.auth.access import current_caller
from gateway.database import current_database
from gateway.routing import Blueprint
from gateway.ships.rescheduling.running import reschedule
from gateway.ships.schemas.answers import OutcomeSchema
from gateway.ships.schemas.requests import PreviewQuerySchema
from shared.documents import Document


def rescheduling(
    blueprint: Blueprint, path: str, schema: type[Schema]
) -> Callable[[Callable[..., None]], Any]:
    """For a view that edits shifts. It gets the job and the path's other parts, and may run several times."""

    def route(edit: Callable[..., None]) -> Any:
        @blueprint.post(path)
        @blueprint.arguments(schema)
        @blueprint.arguments(PreviewQuerySchema, location="query")
        @blueprint.answers(200, OutcomeSchema)
        @blueprint.alt_response(409, "CONFLICT")
        @wraps(edit)
        def view(body: Document, query: Document, terminal: str, **parts: int) -> Document:
            return reschedule(
                current_database(),
                terminal,
                current_caller(),
                lambda job: edit(job, **parts),
                body,
                query["dry_run"],
            )

        return view

    return route
