"""Spreadsheets in and out. `quaycrew import` uses this package too, so only its routes load Flask."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from flask import Flask
    from flask_smorest import Api


def register(app: "Flask", api: "Api") -> None:
    from gateway.sheets.routes import exports, imports

    api.register_blueprint(imports.blueprint)
    api.register_blueprint(exports.blueprint)
