"""A log line and a measurement for each request. Neither holds a header, a query or a body."""

import logging
import time
from urllib.parse import quote

from flask import Flask, Response, g, request
from prometheus_client import Counter, Histogram

from gateway.routing import API_PREFIX

METHODS = ("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE")
LONGEST_PATH_LOGGED = 200

ANSWERED = Counter("quaycrew_http_requests", "Requests answered.", ["method", "route", "status"])
TOOK = Histogram("quaycrew_http_request_seconds", "Time to the answer's first byte.", ["method", "route"])

log = logging.getLogger(__name__)


def watch_traffic(app: Flask) -> None:
    app.before_request(_note_start)
    app.after_request(_note_end)


def _note_start() -> None:
    g.started = time.monotonic()


def _note_end(response: Response) -> Response:
    seconds = time.monotonic() - g.get("started", time.monotonic())
    # Labels come from our own short lists, so that no client can make the metrics grow.
    method = request.method if request.method in METHODS else "OTHER"
    route = request.url_rule.rule if request.url_rule else "unknown"
    ANSWERED.labels(method, route, response.status_code).inc()
    if "wait" not in request.args:
        TOOK.labels(method, route).observe(seconds)
    # Polls, pages and probes that go well would drown everything else.
    routine = method in ("GET", "HEAD") and (response.status_code < 400 or not route.startswith(API_PREFIX))
    level = logging.DEBUG if routine and response.status_code != 500 else logging.INFO
    if log.isEnabledFor(level):
        path = quote(request.path[:LONGEST_PATH_LOGGED], errors="replace")
        office = f" office={g.caller.office!r}" if "caller" in g else ""
        log.log(level, "%s %s %d seconds=%.3f%s", method, path, response.status_code, seconds, office)
    return response
