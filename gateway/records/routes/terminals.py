"""Terminals, and all of a terminal's records as one document."""

from gateway.auth.access import current_caller, require_installation, requires
from gateway.auth.caller import ADMIN
from gateway.database import current_database
from gateway.errors import ApiError
from gateway.paging import PageQuerySchema, page_of, page_schema
from gateway.records.checks.rechecks import newly_broken, rechecks_for
from gateway.records.routes import checker, edit, read
from gateway.records.schemas.answers import BatchReportSchema, TerminalSchema
from gateway.records.schemas.batch import batch_schema
from gateway.records.schemas.queries import BatchQuerySchema, ConfirmQuerySchema, DryRunQuerySchema
from gateway.records.schemas.records import NewTerminalSchema, TerminalChangeSchema
from gateway.records.store.bulk import read_records, upsert_records
from gateway.records.store.saving import stale
from gateway.records.terminals.lifecycle import (
    create_terminal,
    delete_terminal,
    show_terminal,
    update_terminal,
)
from gateway.records.work.past_pay import repricing
from gateway.routing import API_PREFIX, TERMINAL_PREFIX, Blueprint, json_body
from gateway.terminal import select_terminals
from shared.documents import Document
from shared.errors import InputError, quoted
from shared.language import marked, tr

blueprint = Blueprint("terminals", __name__, description="Terminals, with their policy.")


@blueprint.get(f"{API_PREFIX}/terminals")
@blueprint.arguments(PageQuerySchema, location="query")
@blueprint.answers(200, page_schema(TerminalSchema))
def list_terminals(query: Document) -> Document:
    """List the terminals that this token reaches"""
    with current_database().reading() as session:
        page = page_of(session, select_terminals(current_caller().terminal), query)
        return page | {"items": [show_terminal(session, terminal) for terminal in page["items"]]}


@blueprint.post(f"{API_PREFIX}/terminals")
@requires(ADMIN)
@blueprint.arguments(NewTerminalSchema)
@blueprint.answers(201, TerminalSchema)
@blueprint.alt_response(409, "CONFLICT")
def make_terminal(body: Document) -> Document:
    """Make an empty terminal"""
    require_installation(
        marked("making a terminal takes a token of the whole installation, not of one terminal")
    )
    with current_database().writing() as session:
        return show_terminal(session, create_terminal(session, body, current_caller()))


@blueprint.get(TERMINAL_PREFIX)
@blueprint.answers(200, TerminalSchema)
def get_terminal(terminal: str) -> Document:
    """Read a terminal"""
    with read(terminal) as (session, found):
        return show_terminal(session, found)


@blueprint.patch(TERMINAL_PREFIX)
@requires(ADMIN)
@blueprint.arguments(TerminalChangeSchema)
@blueprint.arguments(DryRunQuerySchema, location="query")
@blueprint.answers(200, TerminalSchema)
@blueprint.alt_response(409, "CONFLICT")
def change_terminal(body: Document, query: Document, terminal: str) -> Document:
    """Change a terminal's name, policy, holidays or time zone

    A dry run tells which ended weeks' pay would move, and which approved shifts would break a rule.
    """
    with edit(terminal, query["dry_run"]) as change:
        if body.pop("version") != change.terminal.version:
            what = tr("the terminal {id}", id=quoted(terminal))
            raise stale(what, show_terminal(change.session, change.terminal))
        update_terminal(change, body)
        change.settle()
        shown = show_terminal(change.session, change.terminal)
        if not query["dry_run"]:
            return shown
        after, rechecks = repricing(change), rechecks_for(change)
    try:
        broken = newly_broken(rechecks, checker(terminal))
    except ApiError:
        broken = None
    return shown | after.past_pay(current_database()) | {"would_break": broken}


@blueprint.delete(TERMINAL_PREFIX)
@requires(ADMIN)
@blueprint.arguments(ConfirmQuerySchema, location="query")
@blueprint.response(204)
def remove_terminal(query: Document, terminal: str) -> None:
    """Delete a terminal with all its records, tokens and jobs"""
    require_installation(
        marked("deleting a terminal takes a token of the whole installation, not of one terminal")
    )
    with edit(terminal) as change:
        if query["confirm"] != terminal:
            raise InputError(tr("confirm: must be the terminal's id, {id}", id=quoted(terminal)))
        delete_terminal(change.session, change.terminal)


@blueprint.get(f"{TERMINAL_PREFIX}/records")
@blueprint.answers(200, batch_schema())
def get_records(terminal: str) -> Document:
    """Read all of a terminal's records as one document"""
    with read(terminal) as (session, found):
        return read_records(session, found)


@blueprint.post(f"{TERMINAL_PREFIX}/records")
@blueprint.doc(requestBody={"required": True, "content": {"application/json": {"schema": batch_schema()}}})
@blueprint.arguments(BatchQuerySchema, location="query")
@blueprint.answers(200, BatchReportSchema)
@blueprint.alt_response(409, "CONFLICT")
def store_records(query: Document, terminal: str) -> Document:
    """Store a problem document, or a part of one: all of it or nothing

    An admin of the whole installation may name a terminal that does not exist yet.
    """
    caller = current_caller()
    may_create = caller.has_role(ADMIN) and caller.reaches(None)
    return upsert_records(current_database(), terminal, caller, json_body(), may_create=may_create, **query)
