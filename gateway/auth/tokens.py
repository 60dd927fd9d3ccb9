"""The token table. It holds digests only, so a copy of it signs nobody in."""

import hashlib
import secrets
from contextlib import suppress
from datetime import datetime

from sqlalchemy import ForeignKey, select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Mapped, Session, mapped_column

from gateway.auth.caller import ADMIN, Caller
from gateway.database import Base, Database, Key, now
from gateway.terminal import Terminal
from shared.errors import InputError

FIRST_OFFICE = "Administration"


class Token(Base):
    __tablename__ = "tokens"
    __table_args__ = ({"sqlite_autoincrement": True},)

    key: Mapped[int] = mapped_column(Key, primary_key=True)
    digest: Mapped[str] = mapped_column(unique=True)
    terminal_id: Mapped[str | None] = mapped_column(ForeignKey(Terminal.id, ondelete="CASCADE"), index=True)
    office: Mapped[str]
    name: Mapped[str | None]
    role: Mapped[str]
    # True on one row at most, and null on the others.
    from_settings: Mapped[bool | None] = mapped_column(unique=True)
    created_at: Mapped[datetime] = mapped_column(default=now)
    revoked_at: Mapped[datetime | None]


def new_secret() -> str:
    return f"qc_{secrets.token_urlsafe(32)}"


def issue_token(
    session: Session, office: str, role: str, terminal: str | None, name: str | None = None
) -> tuple[Token, str]:
    """A new token and its secret, which cannot be had again."""
    secret = new_secret()
    token = Token(digest=digest_of(secret), terminal_id=terminal, office=office, name=name, role=role)
    session.add(token)
    session.flush()
    return token, secret


def caller_for(session: Session, secret: str) -> Caller | None:
    token = session.scalar(select(Token).filter_by(digest=digest_of(secret), revoked_at=None))
    return Caller(token.office, token.role, token.terminal_id, token.key, token.name) if token else None


def adopt_first_token(database: Database, secret: str) -> None:
    """Make the configured secret an admin's token. A new one replaces the old; a revoked one stays so."""
    if not (secret.isascii() and secret.isprintable()):
        raise InputError("QUAYCREW_ADMIN_TOKEN: must be printable ASCII, since it travels in a header")
    digest = digest_of(secret)
    with database.reading() as session:
        if session.scalar(select(Token.key).filter_by(digest=digest)):
            return
    # Another gateway that starts at the same moment may add it first.
    with suppress(IntegrityError), database.writing() as session:
        token = session.scalar(select(Token).filter_by(from_settings=True))
        token = token or Token(office=FIRST_OFFICE, role=ADMIN, from_settings=True)
        token.digest, token.created_at, token.revoked_at = digest, now(), None
        session.add(token)


def digest_of(secret: str) -> str:
    # A slow hash protects guessable passwords. These secrets are random, and far too long to guess.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
