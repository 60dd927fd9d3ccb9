"""Jobs: their records, their way through the workers, and their routes."""

from flask import Flask
from flask_smorest import Api


def register(app: Flask, api: Api) -> None:
    # Imported here, so that the tables can be used without the routes.
    from gateway.jobs.desk import Desk
    from gateway.jobs.routes import blueprint
    from gateway.jobs.settings import JobSettings

    database, redis_url = app.extensions["database"], app.extensions["settings"].redis_url
    app.extensions["jobs"] = Desk(database, redis_url, JobSettings.from_environment())
    api.register_blueprint(blueprint)
