"""A terminal's records: its people, shifts, plans and history."""

from flask import Flask
from flask_smorest import Api


def register(app: Flask, api: Api) -> None:
    # Imported here, so that the tables can be used without the routes.
    from gateway.records.routes import people, plans, records, reports, settings, terminals
    from gateway.records.terminals.zones import follow_zone_rules

    follow_zone_rules(app.extensions["database"])
    for module in (terminals, settings, records, people, plans, reports):
        api.register_blueprint(module.blueprint)
