"""A terminal's records, as far as a sheet needs them."""

from collections.abc import Iterable

from sqlalchemy.orm import Session

from gateway.records.store.kinds import Kind
from gateway.records.store.listing import select_records
from gateway.terminal import Terminal
from shared.documents import Document


def stored_records(session: Session, terminal: Terminal, kinds: Iterable[Kind]) -> Document:
    """Only these kinds, since years of history would slow down a sheet that has no use for it."""
    return {"timezone": terminal.timezone} | {
        kind.name: list(
            session.scalars(select_records(terminal, kind).with_only_columns(kind.model.document))
        )
        for kind in kinds
    }
