"""The page and the calendar behind a link. Reading changes nothing, since chat apps preview links."""

from flask import Blueprint, Response, abort, current_app, make_response, redirect, render_template, request
from flask.blueprints import BlueprintSetupState
from sqlalchemy.orm import InstrumentedAttribute, Session
from werkzeug.wrappers import Response as AnyResponse

from gateway.auth.caller import PLANNER, Caller
from gateway.auth.rates import RateLimit
from gateway.crew.calendar import feed
from gateway.crew.links import PAGES, addresses, holder_of
from gateway.crew.models import Link
from gateway.crew.page.actions import ACTIONS, FURTHEST_AHEAD, LEAVE_KINDS, LONGEST_REASON
from gateway.crew.page.content import page_of
from gateway.crew.routes import crew_settings, site
from gateway.database import current_database
from gateway.errors import ApiError, StorageError
from gateway.language import asked_language, speak
from gateway.records.changes import changing
from gateway.records.models import EmployeeRecord
from gateway.terminal import find_terminal
from gateway.turnstile import Turnstile
from shared.documents import Document
from shared.errors import InputError
from shared.language import listed, number, tr

REQUESTS_A_MINUTE, LARGEST_FORM = 60, 64_000
OFFICE = "Personal page"

blueprint = Blueprint("personal", __name__, url_prefix=PAGES, template_folder="templates")
# When the whole crew looks at once, a planner's request vies with one page and not with hundreds.
_one_at_a_time = Turnstile()


@blueprint.record
def _limit_rates(state: BlueprintSetupState) -> None:
    state.app.extensions["link_uses"] = RateLimit(REQUESTS_A_MINUTE)
    state.app.extensions["unknown_links"] = RateLimit(
        state.app.extensions["settings"].failed_sign_ins_a_minute
    )


@blueprint.get("/<secret>")
def page(secret: str) -> str:
    return _page(secret)


@blueprint.post("/<secret>")
def act(secret: str) -> AnyResponse:
    """The secret in the address is the form's defence against other sites, too."""
    with current_database().reading() as session:
        terminal = _admitted(session, Link.page_digest, secret).terminal_id
    request.max_content_length = LARGEST_FORM
    action, part = ACTIONS.get(request.form.get("do", "")) or abort(400)
    try:
        with changing(current_database(), terminal, Caller(OFFICE, PLANNER, terminal)) as change:
            action(change, holder_of(change.session, Link.page_digest, secret) or abort(404), request.form)
    except InputError as error:
        return make_response(_page(secret, {part: str(error)}), 422)
    if "quietly" in request.form:
        return Response(status=204)
    return redirect(f"{PAGES}/{secret}#{part}", 303)


@blueprint.get("/<secret>.ics")
def calendar(secret: str) -> Response:
    with _one_at_a_time.turn(), current_database().reading() as session:
        person = _admitted(session, Link.calendar_digest, secret)
        # Whichever program asks, so that an event's words do not change under one SEQUENCE.
        speak(person.document.get("language") or crew_settings().language)
        return Response(
            feed(session, find_terminal(session, person.terminal_id), person), mimetype="text/calendar"
        )


@blueprint.after_request
def _keep_private(response: Response) -> Response:
    response.headers.update({"Cache-Control": "no-store", "X-Robots-Tag": "noindex, nofollow"})
    return response


@blueprint.errorhandler(ApiError)
def _refusal(error: ApiError) -> Response:
    return make_response(
        render_template("crew/closed.html", message=error.message), error.code, dict(error.headers)
    )


@blueprint.errorhandler(StorageError)
def _outage(error: StorageError) -> Response:
    current_app.logger.error("%s", error)
    return _refusal(
        ApiError(503, tr("This page is not available just now. Try again shortly."), {"Retry-After": "5"})
    )


def _page(secret: str, faults: Document | None = None) -> str:
    with _one_at_a_time.turn(), current_database().reading() as session:
        person = _admitted(session, Link.page_digest, secret)
        shown = page_of(session, find_terminal(session, person.terminal_id), person)
        return render_template(
            "crew/page.html",
            **shown | addresses(site(), secret),
            faults=faults or {},
            typed=request.form,
            leave_kinds=LEAVE_KINDS,
            last_day=shown["today"] + FURTHEST_AHEAD,
            longest_reason=LONGEST_REASON,
            listed=listed,
            number=number,
        )


def _admitted(session: Session, digest: InstrumentedAttribute[str], secret: str) -> EmployeeRecord:
    """The link is looked up first, so that others' guesses never lock out its holder."""
    person = holder_of(session, digest, secret)
    speak((person and person.document.get("language")) or asked_language() or crew_settings().language)
    limit, who = (
        ("link_uses", f"{digest.key} {person.key}") if person else ("unknown_links", request.remote_addr)
    )
    if seconds := current_app.extensions[limit].add(who or ""):
        raise ApiError(429, tr("Too many requests. Try again in a minute."), {"Retry-After": str(seconds)})
    if person is None:
        raise ApiError(404, tr("This link does not work any more. Ask the office for a new one."))
    return person
