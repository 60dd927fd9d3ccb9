"""Reaching the crew: personal pages, calendars and notices, and who knows of their work."""

from flask import Flask
from flask_smorest import Api

import gateway.ships  # noqa: F401 (its last changes to shifts come before ours)
from gateway.crew.people import PERSONAL_LISTS, follow_people
from gateway.crew.postings import follow_shifts
from gateway.records.changes import BEFORE_COMMIT
from gateway.records.people.personal_data import MORE_LISTS

BEFORE_COMMIT.extend([follow_shifts, follow_people])
MORE_LISTS.update(PERSONAL_LISTS)


def register(app: Flask, api: Api) -> None:
    # Imported here, so that the tables can be used without the routes.
    from gateway.crew import routes
    from gateway.crew.links import keep_out_of_logs
    from gateway.crew.notices.postman import Postman
    from gateway.crew.page import routes as page
    from gateway.crew.settings import CrewSettings

    settings = app.extensions["crew_settings"] = CrewSettings.from_environment()
    app.extensions["postman"] = Postman(app.extensions["database"], settings)
    keep_out_of_logs(app.logger.name, "gateway.operations.traffic", "gunicorn.error")
    api.register_blueprint(routes.blueprint)
    app.register_blueprint(page.blueprint)
