"""The planner's routes: handing out links, and who knows what."""

from collections.abc import Sequence

import segno
from flask import current_app, request
from sqlalchemy.orm import Session

from gateway.auth.access import requires
from gateway.auth.caller import PLANNER
from gateway.crew import schemas
from gateway.crew.knowledge import postings_between, set_states, show_postings
from gateway.crew.links import addresses, end_link, issue_link, live_links
from gateway.crew.models import Posting
from gateway.crew.postings import postings_of_shifts
from gateway.crew.settings import CrewSettings
from gateway.database import now, utc_stamp
from gateway.records.plans.steps import named_shifts
from gateway.records.routes import edit, read
from gateway.records.store.kinds import EMPLOYEES
from gateway.records.store.listing import find_record
from gateway.records.work.terms import staff_of
from gateway.routing import TERMINAL_PREFIX, Blueprint
from gateway.terminal import Terminal
from shared.documents import Document
from shared.schemas.reading import each_row, require_known

blueprint = Blueprint(
    "crew", __name__, url_prefix=TERMINAL_PREFIX, description="Personal links, and who knows of their work."
)


def crew_settings() -> CrewSettings:
    return current_app.extensions["crew_settings"]


def site() -> str:
    return crew_settings().public_url or request.host_url.rstrip("/")


@blueprint.post("/employees/<key:key>/link")
@blueprint.answers(201, schemas.NewLinkSchema)
@blueprint.alt_response(409, "CONFLICT")
def make_link(terminal: str, key: int) -> Document:
    """Make a person's link, which ends their old one

    It is shown once. Neither of its addresses needs a token.
    """
    with edit(terminal) as change:
        person = find_record(change.session, change.terminal, EMPLOYEES, key)
        secret = issue_link(change, person)
    return _new_link(person.id, secret)


@blueprint.delete("/employees/<key:key>/link")
@blueprint.response(204)
def remove_link(terminal: str, key: int) -> None:
    """End a person's link"""
    with edit(terminal) as change:
        end_link(change, find_record(change.session, change.terminal, EMPLOYEES, key))


@blueprint.get("/links")
@requires(PLANNER)
@blueprint.answers(200, schemas.LinkListSchema)
def list_links(terminal: str) -> Document:
    """List who has a link"""
    with read(terminal) as (session, found):
        links = live_links(session, found)
    return {"items": [{"employee": row.employee, "created_at": utc_stamp(row.created_at)} for row in links]}


@blueprint.post("/links")
@blueprint.arguments(schemas.NewLinksSchema)
@blueprint.answers(201, schemas.NewLinkListSchema)
@blueprint.alt_response(409, "CONFLICT")
def make_links(body: Document, terminal: str) -> Document:
    """Make several people's links, which ends their old ones"""
    with edit(terminal) as change:
        staff = {row.id: row for row in staff_of(change.session, change.terminal, set(body["employees"]))}
        each_row("employees", body["employees"], lambda key: require_known("employee", [key], staff))
        secrets = {key: issue_link(change, staff[key]) for key in dict.fromkeys(body["employees"])}
    return {"items": [_new_link(*pair) for pair in secrets.items()]}


@blueprint.get("/who-knows")
@requires(PLANNER)
@blueprint.arguments(schemas.WhoKnowsQuerySchema, location="query")
@blueprint.answers(200, schemas.WhoKnowsSchema)
def who_knows(query: Document, terminal: str) -> Document:
    """List who was told of their work, who has confirmed it, and whom to ring

    For a shift or for some days. Without `from`, for the work that has not ended.
    """
    with read(terminal) as (session, found):
        if "shift" not in query:
            return _shown(
                session, found, postings_between(session, found, query.get("first"), query.get("last"))
            )
        if not (postings := postings_of_shifts(session, found, [query["shift"]])):
            named_shifts(session, found, [query["shift"]])
        return _shown(session, found, postings)


@blueprint.post("/who-knows")
@blueprint.arguments(schemas.ToldSchema)
@blueprint.answers(200, schemas.WhoKnowsSchema)
@blueprint.alt_response(409, "CONFLICT")
def set_who_knows(body: Document, terminal: str) -> Document:
    """Record that people were told or have confirmed, or take that back"""
    with edit(terminal) as change:
        postings = set_states(change.session, change.terminal, body["items"], body["state"])
        return _shown(change.session, change.terminal, postings)


def _shown(session: Session, terminal: Terminal, postings: Sequence[Posting]) -> Document:
    channels = crew_settings().channels
    return {
        "items": show_postings(session, terminal, postings, channels),
        "channels": [way.name for way in channels],
    }


def _new_link(employee: str, secret: str) -> Document:
    link = addresses(site(), secret)
    # Trying all eight masks takes most of the time, and a random secret is well mixed under any.
    code = segno.make_qr(link["url"], error="m", mask=2)
    rows = ["".join(map(str, row)) for row in code.matrix]
    return {"employee": employee, "created_at": utc_stamp(now())} | link | {"qr": rows}
