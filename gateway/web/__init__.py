"""The planner's workbench: its pages and the browser's session. All its data come through the API."""

from flask import Flask
from flask_smorest import Api


def register(app: Flask, api: Api) -> None:
    from gateway.auth.access import accept_sessions
    from gateway.web import headers, pages, session

    app.register_blueprint(pages.blueprint)
    app.register_blueprint(session.blueprint)
    accept_sessions(app, session.session_token)
    app.after_request(headers.confine)
