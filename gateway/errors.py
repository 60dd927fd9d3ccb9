"""One shape for every error: JSON with a `message` that a person can act on."""

import logging
from collections.abc import Mapping
from typing import Any

from flask import Flask, Response, jsonify, request
from marshmallow import INCLUDE, Schema, fields
from werkzeug.exceptions import HTTPException

from shared import limits
from shared.errors import InputError, TooLargeError
from shared.language import tr

log = logging.getLogger(__name__)
MOST_FAULTS_LISTED = 200


class ErrorSchema(Schema):
    class Meta:
        unknown = INCLUDE

    code = fields.Integer(required=True, metadata={"description": "The HTTP status."})
    message = fields.String(required=True)
    faults = fields.List(fields.Raw(), metadata={"description": "For bad input: each fault by itself."})
    conflict = fields.String(metadata={"description": "For a 409: its kind, such as stale or clash."})


class ApiError(Exception):
    """A refusal. `details` become further fields of the answer."""

    def __init__(
        self, code: int, message: str, headers: Mapping[str, str] | None = None, **details: Any
    ) -> None:
        super().__init__(message)
        self.code, self.message, self.headers, self.details = code, message, headers or {}, details


class NotFoundError(ApiError):
    def __init__(self, message: str) -> None:
        super().__init__(404, message)


class ConflictError(ApiError):
    def __init__(self, conflict: str, message: str, **details: Any) -> None:
        super().__init__(409, message, conflict=conflict, **details)


class StorageError(Exception):
    """The database cannot be used now. The text is for the operator, since it may name hosts."""

    def __init__(self, cause: str, disk_full: bool = False) -> None:
        super().__init__(f"the database cannot be used: {cause}")
        self.disk_full = disk_full


def register_error_handlers(app: Flask) -> None:
    app.register_error_handler(ApiError, _refusal)
    app.register_error_handler(InputError, _bad_input)
    app.register_error_handler(StorageError, _storage_failure)
    app.register_error_handler(HTTPException, _http_error)


def _refusal(error: ApiError) -> Response:
    response = jsonify(code=error.code, message=error.message, **error.details)
    response.status_code = error.code
    response.headers.update(error.headers)
    return response


def _bad_input(error: InputError) -> Response:
    code = 413 if isinstance(error, TooLargeError) else 422
    return _refusal(ApiError(code, str(error), faults=error.faults[:MOST_FAULTS_LISTED]))


def _storage_failure(error: StorageError) -> Response:
    log.error("%s", error)
    if error.disk_full:
        return _refusal(ApiError(507, tr("the database's disk is full; nothing was changed")))
    message = tr("the database is not available; try again shortly")
    return _refusal(ApiError(503, message, {"Retry-After": "2"}))


def _http_error(error: HTTPException) -> Response:
    code = error.code or 500
    plain = {
        400: tr("the request is incomplete or cannot be read"),
        404: tr("there is nothing at this address"),
        405: tr("{method} is not allowed at this address", method=request.method),
        413: tr("the request is too large; the limit is {most} MB", most=limits.DOCUMENT_BYTES // 2**20),
        416: tr("the range asked for lies outside the file"),
        500: tr("the gateway failed; its log has the cause"),
    }
    given = getattr(error, "data", {})
    other = tr("the request cannot be met: HTTP {code}, {name}", code=code, name=error.name)
    message = given.get("message") or plain.get(code, other)
    headers = {name: value for name, value in error.get_headers() if name != "Content-Type"}
    return _refusal(ApiError(code, message, headers | (given.get("headers") or {})))
