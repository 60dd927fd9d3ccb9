"""Tokens, and what their holders may do."""

from flask import Flask
from flask_smorest import Api


def register(app: Flask, api: Api) -> None:
    # Imported here, so that the tables can be used without the routes.
    from gateway.auth.access import guard_api
    from gateway.auth.discretion import keep_discreet
    from gateway.auth.routes import blueprint
    from gateway.auth.tokens import adopt_first_token

    if secret := app.extensions["settings"].admin_token:
        adopt_first_token(app.extensions["database"], secret)
    guard_api(app)
    app.after_request(keep_discreet)
    api.register_blueprint(blueprint)
