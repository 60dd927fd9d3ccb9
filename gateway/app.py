"""The one place where the gateway is wired together."""

from flask import Flask, Response, request
from werkzeug.middleware.proxy_fix import ProxyFix

from gateway import auth, crew, jobs, operations, records, sheets, ships, web
from gateway.errors import register_error_handlers
from gateway.language import follow_the_reader
from gateway.migrations import open_database
from gateway.openapi import make_api
from gateway.routing import API_PREFIX
from gateway.settings import Settings
from shared import limits

# Operations come first, so that their logs and metrics also see a request that sign-in refuses.
FEATURES = (operations, auth, jobs, records, ships, crew, sheets, web)


def create_app(settings: Settings) -> Flask:
    """Raises InputError for a bad setting, and StorageError if the database cannot be reached."""
    app = Flask(__name__, static_folder=None)
    # A body sent in chunks is cut off at this length; the extra byte shows that it was too long.
    app.config["MAX_CONTENT_LENGTH"] = limits.DOCUMENT_BYTES + 1
    app.json.sort_keys = False  # type: ignore[attr-defined]
    app.url_map.merge_slashes = False
    app.extensions["settings"] = settings
    app.extensions["database"] = open_database(settings)
    if settings.proxies:
        hops = settings.proxies
        app.wsgi_app = ProxyFix(app.wsgi_app, x_for=hops, x_proto=hops, x_host=hops)  # type: ignore[method-assign]
    api = make_api(app)
    follow_the_reader(app)
    register_error_handlers(app)
    app.after_request(_keep_private)
    for feature in FEATURES:
        feature.register(app, api)
    return app


def _keep_private(response: Response) -> Response:
    response.headers.setdefault("X-Content-Type-Options", "nosniff")
    if request.path.startswith(API_PREFIX):
        response.headers.setdefault("Cache-Control", "no-store")
    return response
