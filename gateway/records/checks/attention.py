"""The one list of all that needs a planner's attention."""

from datetime import date

from sqlalchemy import Select, func, select
from sqlalchemy.orm import Session

from gateway.records.checks.rechecks import select_unchecked
from gateway.records.models import ShiftRecord
from gateway.records.people.leave import granted_without_absence
from gateway.records.plans.roster import show_shifts
from gateway.records.store.kinds import LEAVE_REQUESTS
from gateway.records.store.listing import show_records
from gateway.records.work.overlaps import overlaps_since
from gateway.terminal import Terminal
from shared.documents import Document
from shared.domain.clock import DAY


def attention(session: Session, terminal: Terminal, first: date | None) -> Document:
    first = first or _last_monday(terminal)
    in_order = ShiftRecord.start_minute, ShiftRecord.id
    leave = granted_without_absence(session, terminal, first)
    return {
        name: show_shifts(session, terminal, session.scalars(shifts.order_by(*in_order)).all())
        for name, shifts in _shifts(terminal, first).items()
    } | {
        "overlaps": overlaps_since(session, terminal, first),
        "leave": show_records(session, terminal, LEAVE_REQUESTS, leave),
    }


def attention_counts(session: Session, terminal: Terminal) -> Document:
    return {
        name: session.scalar(shifts.with_only_columns(func.count(ShiftRecord.key)))
        for name, shifts in _shifts(terminal, _last_monday(terminal)).items()
    } | {"stamp": terminal.revision + terminal.rechecks}


def _shifts(terminal: Terminal, first: date) -> dict[str, Select[ShiftRecord]]:
    flagged = select(ShiftRecord).filter_by(terminal_id=terminal.id, flagged=True)
    return {
        "flagged": flagged.where(ShiftRecord.day >= first),
        "unchecked": select_unchecked(terminal).where(ShiftRecord.day >= first),
    }


def _last_monday(terminal: Terminal) -> date:
    return terminal.this_monday - 7 * DAY
