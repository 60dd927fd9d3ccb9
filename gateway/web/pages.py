"""The pages and their files. They hold no data, so they need no sign-in."""

from flask import Blueprint, Response, make_response, render_template, send_from_directory
from swagger_ui_bundle import swagger_ui_path

from gateway.web.headers import REFERENCE_POLICY

blueprint = Blueprint("pages", __name__, static_folder="static", template_folder="templates")


@blueprint.get("/")
def workbench() -> str:
    return render_template("workbench.html")


@blueprint.get("/sign-in")
def sign_in() -> str:
    return render_template("sign-in.html")


@blueprint.get("/api/docs")
def reference() -> Response:
    response = make_response(render_template("reference.html"))
    response.headers["Content-Security-Policy"] = REFERENCE_POLICY
    return response


@blueprint.get("/api/docs/<any('swagger-ui.css', 'swagger-ui-bundle.js'):name>")
def reference_file(name: str) -> Response:
    return send_from_directory(swagger_ui_path, name)
