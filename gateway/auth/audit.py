"""The audit trail of a terminal."""

from datetime import datetime

from sqlalchemy import Index
from sqlalchemy.orm import Mapped, mapped_column

from gateway.auth.caller import Caller
from gateway.database import Key, utc_stamp
from gateway.terminal import FRESH_KEYS, OptionalJson, Owned, Terminal
from gateway.wording import retold_note, with_holidays_retold, with_waivers_retold
from shared.documents import Document


class AuditEntry(Owned):
    """Who changed what and when. It names its record and its token by value, and so outlives both."""

    __tablename__ = "audit"
    __table_args__ = (
        Index(None, "terminal_id", "key"),
        Index(None, "terminal_id", "kind", "record"),
        Index(None, "terminal_id", "kind", "label"),
        FRESH_KEYS,
    )

    at: Mapped[datetime]
    office: Mapped[str]
    name: Mapped[str | None]
    token: Mapped[int | None] = mapped_column(Key)
    action: Mapped[str]
    kind: Mapped[str]
    record: Mapped[int | None] = mapped_column(Key)
    label: Mapped[str]
    before: Mapped[Document | None] = mapped_column(OptionalJson)
    after: Mapped[Document | None] = mapped_column(OptionalJson)
    reason: Mapped[str | None]


def signature(terminal: Terminal, caller: Caller, at: datetime) -> Document:
    """The columns of an entry that say where, who and when."""
    who = {"office": caller.office, "name": caller.name, "token": caller.token}
    return {"terminal_id": terminal.id, "at": at} | who


def shown_entry(entry: AuditEntry) -> Document:
    columns = [column.name for column in AuditEntry.__table__.columns if column.name != "terminal_id"]
    return (
        {"key": entry.key}
        | {column: getattr(entry, column) for column in columns}
        | {
            "at": utc_stamp(entry.at),
            "before": entry.before and with_holidays_retold(entry.before),
            "after": entry.after and with_holidays_retold(with_waivers_retold(entry.after)),
            "reason": retold_note(entry.reason),
        }
    )
