"""A terminal's records: its people, shifts, plans and history."""

from flask import Flask
from flask_smorest import Api


def register(app: Flask, api: Api) -> None:
    # Imported here, so that the tables can be used without the routes.
    from gateway.records.routes import plans, records, reports, terminals

    for module in (terminals, records, plans, reports):
        api.register_blueprint(module.blueprint)
