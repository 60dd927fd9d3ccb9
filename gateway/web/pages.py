"""The pages and their files. They hold no data, so they need no sign-in."""

from flask import (
    Blueprint,
    Response,
    abort,
    jsonify,
    make_response,
    render_template,
    request,
    send_from_directory,
)
from swagger_ui_bundle import swagger_ui_path

from gateway.web.headers import REFERENCE_POLICY
from gateway.web.inlining import STATIC, inlined
from shared.language import languages
from shared.language.catalogue import catalogue

blueprint = Blueprint("pages", __name__, static_folder="static", template_folder="templates")
blueprint.add_app_template_global(inlined)

SHARED_STYLES = ["tokens", "base", "controls", "surfaces", "tables", "shell"]
# These adapt all the others, so they come last.
MEDIA_STYLES = ["phone", "print"]


def _workbench_styles() -> list[str]:
    found = {sheet.stem for sheet in (STATIC / "css").glob("*.css")}
    return SHARED_STYLES + sorted(found - {*SHARED_STYLES, *MEDIA_STYLES}) + MEDIA_STYLES


@blueprint.get("/")
def workbench() -> str:
    return render_template("workbench.html", styles=_workbench_styles())


@blueprint.get("/sign-in")
def sign_in() -> str:
    return render_template("sign-in.html", styles=SHARED_STYLES)


@blueprint.get("/words/<code>.json")
def words(code: str) -> Response:
    if code not in languages()[1:]:
        abort(404)
    response = jsonify(catalogue(code).for_browser())
    response.cache_control.no_cache = True
    response.add_etag()
    response.make_conditional(request)
    return response


@blueprint.get("/api/docs")
def reference() -> Response:
    response = make_response(render_template("reference.html"))
    response.headers["Content-Security-Policy"] = REFERENCE_POLICY
    return response


@blueprint.get("/api/docs/<any('swagger-ui.css', 'swagger-ui-bundle.js'):name>")
def reference_file(name: str) -> Response:
    return send_from_directory(swagger_ui_path, name)
