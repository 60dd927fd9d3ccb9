"""Handing out and revoking tokens. A terminal's tokens are entered in its audit trail."""

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from gateway.auth.audit import AuditEntry, signature
from gateway.auth.caller import Caller
from gateway.auth.tokens import Token, issue_token
from gateway.database import Database, now, utc_stamp
from gateway.errors import NotFoundError
from gateway.terminal import find_terminal
from shared.documents import Document
from shared.language import tr


def create_token(
    database: Database, caller: Caller, office: str, role: str, terminal: str | None, name: str | None = None
) -> Document:
    """The one answer that holds the secret."""
    with database.writing(terminal) as session:
        if terminal is not None:
            find_terminal(session, terminal, lock=True)
        token, secret = issue_token(session, office, role, terminal, name)
        _note(session, caller, "created", token)
        return show_token(token) | {"token": secret}


def revoke_token(database: Database, caller: Caller, key: int) -> None:
    with database.writing(("revoking", caller.terminal)) as session:
        token = session.scalar(select_tokens(caller.terminal).filter_by(key=key))
        if token is None:
            raise NotFoundError(tr("there is no token with the key {key}", key=key))
        if token.revoked_at is None:
            _note(session, caller, "revoked", token)
            token.revoked_at = now()


def select_tokens(terminal: str | None) -> Select[Token]:
    """One terminal's tokens, or all."""
    tokens = select(Token).order_by(Token.key)
    return tokens if terminal is None else tokens.filter_by(terminal_id=terminal)


def show_token(token: Token) -> Document:
    return {
        "key": token.key,
        "terminal": token.terminal_id,
        "office": token.office,
        "name": token.name,
        "role": token.role,
        "created_at": utc_stamp(token.created_at),
        "revoked_at": token.revoked_at and utc_stamp(token.revoked_at),
    }


def _note(session: Session, caller: Caller, action: str, token: Token) -> None:
    if token.terminal_id is not None:
        terminal = find_terminal(session, token.terminal_id, lock=True)
        terminal.revision += 1
        what = {"action": action, "kind": "tokens", "record": token.key, "label": token.office}
        after = {"role": token.role, "name": token.name}
        session.add(AuditEntry(**signature(terminal, caller, now()), **what, after=after))
