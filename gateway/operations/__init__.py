"""What an operator watches: health, readiness, metrics and the log of requests."""

from flask import Flask
from flask_smorest import Api


def register(app: Flask, api: Api) -> None:
    from gateway.operations import health, metrics
    from gateway.operations.traffic import watch_traffic

    watch_traffic(app)
    api.register_blueprint(health.blueprint)
    api.register_blueprint(metrics.blueprint)
