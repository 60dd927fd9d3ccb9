"""A terminal's records, as far as a sheet needs them."""

from collections.abc import Container
from typing import Any

from sqlalchemy.orm import Session

from gateway.records.people.contracts import as_document
from gateway.records.store.kinds import KINDS
from gateway.records.store.listing import select_records
from gateway.terminal import Terminal
from shared.documents import Document


def stored_records(
    session: Session, terminal: Terminal, names: Container[str], with_keys: bool = False, **filters: Any
) -> Document:
    """Only these kinds, since years of history would slow down a sheet that has no use for it."""
    records: Document = {"id": terminal.id, "timezone": terminal.timezone}
    for kind in KINDS:
        if kind.name in names:
            rows = select_records(terminal, kind, **filters).with_only_columns(
                kind.model.key, kind.model.document
            )
            records[kind.name] = [
                row | {"key": key} if with_keys else row for key, row in session.execute(rows)
            ]
    if "employees" in records:
        today = terminal.today
        records["employees"] = [as_document(person, today) for person in records["employees"]]
    return records
