"""What every route shares: its prefix, its path parameters and the reading of its arguments."""

from collections.abc import Callable
from functools import wraps
from typing import Any, NoReturn

import flask_smorest
from flask import Request, Response, jsonify, request
from marshmallow import Schema, ValidationError
from webargs.flaskparser import FlaskParser
from werkzeug.routing import BaseConverter, IntegerConverter, Map

from gateway.errors import ApiError
from shared.documents import Document, parse_document
from shared.errors import InputError
from shared.language import tr
from shared.schemas.shape import faults_in

API_PREFIX = "/api/v1"
TERMINAL_PREFIX = f"{API_PREFIX}/terminals/<terminal:terminal>"
TERMINAL_ID = "[A-Za-z0-9][A-Za-z0-9_-]{0,62}"
LARGEST_KEY = 2**53 - 1


class TerminalConverter(BaseConverter):
    regex = TERMINAL_ID


class KeyConverter(IntegerConverter):
    """A record's number. The bounds keep it within what the database and JavaScript can hold."""

    regex = "[0-9]{1,16}"

    def __init__(self, url_map: Map) -> None:
        super().__init__(url_map, min=1, max=LARGEST_KEY)


def json_body() -> Document:
    """The request's body as a JSON object, within the limits on size and nesting."""
    if not request.is_json:
        raise ApiError(
            400, tr("the body must be JSON, sent with the header 'Content-Type: application/json'")
        )
    return parse_document(request.get_data(), tr("the request's body"))


class Parser(FlaskParser):
    """Refuses unknown keys in queries too, and tells faults as sentences."""

    DEFAULT_UNKNOWN_BY_LOCATION = FlaskParser.DEFAULT_UNKNOWN_BY_LOCATION | {"query": None}

    def load_json(self, req: Request, schema: Schema) -> Document:
        return json_body()

    def handle_error(self, error: ValidationError, *_: Any, **__: Any) -> NoReturn:
        by_location: Any = error.messages
        raise InputError([fault for part in by_location.values() for fault in faults_in(part, error.data)])


class Blueprint(flask_smorest.Blueprint):
    ARGUMENTS_PARSER = Parser()

    def answers(self, code: int, schema: type[Schema]) -> Callable[[Callable[..., Any]], Any]:
        """Like `response`, for a view that builds its own document. Dumping a long roster is slow."""

        def decorate(view: Callable[..., Any]) -> Any:
            @wraps(view)
            def send(*args: Any, **kwargs: Any) -> tuple[Response, int]:
                return jsonify(view(*args, **kwargs)), code

            return self.response(code, schema)(send)

        return decorate
