"""The guard before every API route. A route is closed by default, and need do nothing to be so.

Reading takes a viewer and anything else a planner, unless the route says otherwise with `requires`.
A `terminal` in the path must be one that the caller reaches.
"""

from collections.abc import Callable
from typing import Any, TypeVar

from flask import Flask, current_app, g, request

from gateway.auth.caller import PLANNER, VIEWER, Caller
from gateway.auth.rates import RateLimit
from gateway.auth.tokens import caller_for
from gateway.database import current_database
from gateway.errors import ApiError
from gateway.routing import API_PREFIX
from gateway.terminal import no_such_terminal
from shared.language import marked, tr

View = TypeVar("View", bound=Callable[..., Any])
CHALLENGE = {"WWW-Authenticate": "Bearer"}
TAKES_ROLE = marked("this takes the role {needed}, and this token has the role {held}")


def guard_api(app: Flask) -> None:
    app.extensions["failed_sign_ins"] = RateLimit(app.extensions["settings"].failed_sign_ins_a_minute)
    app.before_request(_guard)


def accept_sessions(app: Flask, session_token: Callable[[], str | None]) -> None:
    """Let a browser's session stand for a bearer token on requests with no Authorization header.

    `session_token` returns the token's secret, or None. It raises ApiError if its CSRF check fails.
    """
    app.extensions["session_token"] = session_token


def requires(role: str) -> Callable[[View], View]:
    """Set the least role for a view. It stands anywhere below the `route` decorator."""

    def mark(view: View) -> View:
        view.least_role = role  # type: ignore[attr-defined]
        return view

    return mark


def current_caller() -> Caller:
    return g.caller


def sign_in(secret: str) -> Caller:
    """The token is looked up first, so that others' failures never lock out its holder."""
    with current_database().reading() as session:
        caller = caller_for(session, secret)
    if caller:
        return caller
    if seconds := current_app.extensions["failed_sign_ins"].add(request.remote_addr or ""):
        message = tr(
            "too many failed sign-ins from this address; wait {seconds} s, or use a valid token",
            seconds=seconds,
        )
        raise ApiError(429, message, {"Retry-After": str(seconds)})
    raise ApiError(401, tr("this token is not known, or has been revoked"), CHALLENGE)


def not_signed_in() -> ApiError:
    return ApiError(401, tr("sign in with the header 'Authorization: Bearer TOKEN'"), CHALLENGE)


def require_role(role: str, refusal: str = TAKES_ROLE) -> None:
    caller = current_caller()
    if not caller.has_role(role):
        raise ApiError(403, tr(refusal, needed=tr(role), held=tr(caller.role)))


def require_terminal(terminal: str) -> None:
    """Another's terminal gets the same answer as one that does not exist."""
    if not current_caller().reaches(terminal):
        raise no_such_terminal(terminal)


def require_installation(refusal: str) -> None:
    if not current_caller().reaches(None):
        raise ApiError(403, tr(refusal))


def _guard() -> None:
    if not f"{request.path}/".startswith(f"{API_PREFIX}/"):
        return
    g.caller = sign_in(_presented_secret())
    if request.endpoint is None:
        return
    if terminal := (request.view_args or {}).get("terminal"):
        require_terminal(terminal)
    view: Any = current_app.view_functions[request.endpoint]
    method = "get" if request.method == "HEAD" else request.method.lower()
    handler = getattr(view.view_class, method, None) if hasattr(view, "view_class") else view
    require_role(getattr(handler, "least_role", VIEWER if method in ("get", "options") else PLANNER))


def _presented_secret() -> str:
    header = request.headers.get("Authorization")
    if header is None:
        secret = current_app.extensions.get("session_token", lambda: None)()
    else:
        scheme, _, secret = header.strip().partition(" ")
        secret = secret.strip() if scheme.lower() == "bearer" else None
    if not secret:
        raise not_signed_in()
    return secret
