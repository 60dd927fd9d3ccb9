"""A browser's session: the token in a cookie that scripts cannot read, and a CSRF token made from it.

The gateway stores nothing, so any gateway serves any session, and revoking the token ends it.
"""

import hmac
import secrets
from base64 import urlsafe_b64decode, urlsafe_b64encode
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from flask import Blueprint, Response, jsonify, request

from gateway.auth.access import sign_in
from gateway.auth.caller import Caller
from gateway.errors import ApiError
from gateway.routing import json_body
from shared.language import tr
from shared.schemas.fields import StrictSchema, Text
from shared.schemas.shape import shaped

CSRF_HEADER = "X-CSRF-Token"
IDLE_LIFETIME = timedelta(days=14)
READING_METHODS = ("GET", "HEAD", "OPTIONS")

blueprint = Blueprint("session", __name__, url_prefix="/session")


class SignInSchema(StrictSchema):
    token = Text(1, required=True)


@dataclass(frozen=True)
class BrowserSession:
    salt: str
    secret: str

    @classmethod
    def from_cookie(cls) -> "BrowserSession | None":
        try:
            salt, secret = request.cookies[_cookie()["key"]].split(".")
            return cls(salt, urlsafe_b64decode(secret).decode())
        except (KeyError, ValueError):
            return None

    @property
    def cookie_value(self) -> str:
        return f"{self.salt}.{urlsafe_b64encode(self.secret.encode()).decode()}"

    @property
    def csrf_token(self) -> str:
        return hmac.new(self.secret.encode(), self.salt.encode(), "sha256").hexdigest()


def session_token() -> str | None:
    """The token that this request's session stands for. A change must come with the CSRF token."""
    session = BrowserSession.from_cookie()
    if session is None:
        return None
    given = request.headers.get(CSRF_HEADER, "").encode()
    if request.method not in READING_METHODS and not hmac.compare_digest(given, session.csrf_token.encode()):
        raise ApiError(403, tr("this page's CSRF token is missing or out of date; reload the page"))
    return session.secret


@blueprint.post("")
def open_session() -> Response:
    # Only a JSON body is taken, which another site's form cannot send.
    secret = shaped(SignInSchema(), json_body())["token"].strip()
    return _signed_in(BrowserSession(secrets.token_urlsafe(16), secret), sign_in(secret))


@blueprint.get("")
def read_session() -> Response:
    session = BrowserSession.from_cookie()
    if session is None:
        return _signed_out()
    try:
        return _signed_in(session, sign_in(session.secret))
    except ApiError:
        return _signed_out()


@blueprint.delete("")
def close_session() -> Response:
    session_token()
    return _signed_out()


@blueprint.after_request
def _never_cache(response: Response) -> Response:
    response.headers["Cache-Control"] = "no-store"
    return response


def _signed_in(session: BrowserSession, caller: Caller) -> Response:
    response = jsonify(signed_in=True, csrf_token=session.csrf_token, caller=caller)
    response.set_cookie(value=session.cookie_value, max_age=IDLE_LIFETIME, **_cookie())
    return response


def _signed_out() -> Response:
    response = jsonify(signed_in=False)
    response.delete_cookie(**_cookie())
    return response


def _cookie() -> dict[str, Any]:
    # Over HTTPS, the prefix keeps a sibling host from planting a cookie of this name.
    name = "__Host-quaycrew" if request.is_secure else "quaycrew"
    return {"key": name, "httponly": True, "samesite": "Strict", "secure": request.is_secure}
