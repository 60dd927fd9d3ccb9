"""Who am I, and the tokens that an admin manages."""

from gateway.auth.access import current_caller, require_installation, require_terminal, requires
from gateway.auth.caller import ADMIN
from gateway.auth.issuing import create_token, revoke_token, select_tokens, show_token
from gateway.auth.schemas import IssuedTokenSchema, MeSchema, NewTokenSchema, TokenQuerySchema, TokenSchema
from gateway.database import current_database
from gateway.paging import page_of, page_schema
from gateway.routing import API_PREFIX, Blueprint
from gateway.terminal import select_terminals
from shared.documents import Document
from shared.errors import InputError
from shared.language import marked, tr

blueprint = Blueprint("tokens", __name__, url_prefix=API_PREFIX, description="Who may do what.")


@blueprint.get("/me")
@blueprint.answers(200, MeSchema)
def me() -> Document:
    """Describe this token, and the terminals that it reaches"""
    caller = current_caller()
    with current_database().reading() as session:
        terminals = [
            {"id": terminal.id, "name": terminal.name, "timezone": terminal.timezone}
            for terminal in session.scalars(select_terminals(caller.terminal))
        ]
    holder = {"office": caller.office, "name": caller.name, "role": caller.role}
    return holder | {"terminal": caller.terminal, "terminals": terminals}


@blueprint.get("/tokens")
@requires(ADMIN)
@blueprint.arguments(TokenQuerySchema, location="query")
@blueprint.answers(200, page_schema(TokenSchema))
def list_tokens(query: Document) -> Document:
    """List tokens, without their secrets"""
    terminal = query.get("terminal", current_caller().terminal)
    if terminal is not None:
        require_terminal(terminal)
    with current_database().reading() as session:
        page = page_of(session, select_tokens(terminal), query)
        return page | {"items": [show_token(token) for token in page["items"]]}


@blueprint.post("/tokens")
@requires(ADMIN)
@blueprint.arguments(NewTokenSchema)
@blueprint.answers(201, IssuedTokenSchema)
def issue(body: Document) -> Document:
    """Make a token"""
    caller = current_caller()
    if "terminal" not in body and caller.terminal is None:
        raise InputError(tr("terminal: is required; give null for a token of the whole installation"))
    if (terminal := body.setdefault("terminal", caller.terminal)) is None:
        require_installation(
            marked(
                "making a token for every terminal takes a token of the whole installation, "
                "not of one terminal"
            )
        )
    else:
        require_terminal(terminal)
    return create_token(current_database(), caller, **body)


@blueprint.delete("/tokens/<key:key>")
@requires(ADMIN)
@blueprint.response(204)
def revoke(key: int) -> None:
    """Revoke a token"""
    revoke_token(current_database(), current_caller(), key)
