"""Finding records, and showing them with what is derived from them."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from gateway.auth.discretion import CONTACT
from gateway.errors import NotFoundError
from gateway.records.checks.flags import hits_of
from gateway.records.people.contracts import shown_person
from gateway.records.plans.roster import show_shifts
from gateway.records.store.kinds import ABSENCES, EMPLOYEES, HISTORY, LEAVE_REQUESTS, SHIFTS, Kind
from gateway.terminal import Terminal
from gateway.wording import retold_note
from shared.documents import Document
from shared.domain.clock import end_minute, first_minute
from shared.language import tr


def find_record(session: Session, terminal: Terminal, kind: Kind, key: int) -> Any:
    record = session.scalar(select(kind.model).filter_by(terminal_id=terminal.id, key=key))
    if record is None:
        raise NotFoundError(tr("there is no {kind} with the key {key}", kind=tr(kind.noun), key=key))
    return record


def select_records(terminal: Terminal, kind: Kind, **filters: Any) -> Select[Any]:
    """Skills and people by id, and the rest in order of time. Keys that are no filter are ignored."""
    model = kind.model
    equal = {key: filters[key] for key in ("id", "employee", "state") if key in filters}
    order = [getattr(model, column) for column in ("start_minute", "id", "key") if hasattr(model, column)]
    rows = select(model).filter_by(terminal_id=terminal.id, **equal).order_by(*order)
    by_day = kind in (SHIFTS, HISTORY)
    if first := filters.get("first"):
        rows = rows.where(
            model.day >= first if by_day else model.end_minute > first_minute(first, terminal.zone)
        )
    if last := filters.get("last"):
        rows = rows.where(
            model.day <= last if by_day else model.start_minute < end_minute(last, terminal.zone)
        )
    if "flagged" in filters:
        rows = rows.filter_by(flagged=filters["flagged"])
    if "checked" in filters:
        rows = rows.where(
            model.unchecked_since.is_(None) if filters["checked"] else model.unchecked_since.is_not(None)
        )
    return rows


def show_records(session: Session, terminal: Terminal, kind: Kind, records: Sequence[Any]) -> list[Document]:
    if kind.show:
        return kind.show(session, terminal, records)
    if kind is SHIFTS:
        return show_shifts(session, terminal, records)
    shown = [{"key": record.key, "version": record.version} | record.document for record in records]
    if kind is EMPLOYEES:
        today = terminal.today
        return [shown_person(row, today) | {key: row.get(key) for key in CONTACT} for row in shown]
    if kind in (ABSENCES, LEAVE_REQUESTS):
        periods = [(record.employee, record.start_minute, record.end_minute) for record in records]
        for row, hits in zip(shown, hits_of(session, terminal, periods), strict=True):
            row["hits"] = hits
    if kind is LEAVE_REQUESTS:
        for row, record in zip(shown, records, strict=True):
            row |= {"state": record.state, "note": retold_note(record.note), "absence": record.absence_key}
    return shown


def show_record(session: Session, terminal: Terminal, kind: Kind, record: Any) -> Document:
    return show_records(session, terminal, kind, [record])[0]
