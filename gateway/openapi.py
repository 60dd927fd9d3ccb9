"""The OpenAPI description: sign-in, path parameters and the errors that any route can give."""

from http import HTTPStatus
from importlib.metadata import version
from typing import Any

import flask_smorest
from apispec import BasePlugin
from flask import Flask

from gateway.errors import ErrorSchema
from gateway.routing import API_PREFIX, LARGEST_KEY, TERMINAL_ID, KeyConverter, TerminalConverter
from shared.documents import Document

COMMON_ERRORS = (401, 403, 404, 429, 503)
BODY_ERRORS = (400, 413)


class Api(flask_smorest.Api):
    ERROR_SCHEMA = ErrorSchema


class SignInPlugin(BasePlugin):
    def operation_helper(self, path: str | None = None, operations: Document | None = None, **_: Any) -> None:
        if not (path and operations and path.startswith(API_PREFIX)):
            return
        for operation in operations.values():
            operation["security"] = [{"token": []}]
            for code in COMMON_ERRORS + (BODY_ERRORS if "requestBody" in operation else ()):
                operation.setdefault("responses", {}).setdefault(str(code), HTTPStatus(code).name)


def make_api(app: Flask) -> Api:
    app.config.update(
        API_TITLE="Quaycrew",
        API_VERSION=version("quaycrew"),
        OPENAPI_VERSION="3.0.3",
        OPENAPI_URL_PREFIX="/",
    )
    app.url_map.converters.update(terminal=TerminalConverter, key=KeyConverter)
    api = Api(app, spec_kwargs={"extra_plugins": [SignInPlugin()]})
    api.spec.components.security_scheme("token", {"type": "http", "scheme": "bearer"})
    api.register_converter(
        TerminalConverter, lambda _: {"type": "string", "pattern": f"^{TERMINAL_ID}$", "example": "demo"}
    )
    api.register_converter(KeyConverter, lambda _: {"type": "integer", "minimum": 1, "maximum": LARGEST_KEY})
    return api
