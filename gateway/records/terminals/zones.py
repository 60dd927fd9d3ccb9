"""Following a change of a time zone's rules.

Records say what the clocks show, and their minutes follow from that. When the rules change, the clock times
stay and the minutes are worked out again.
"""

import logging
from datetime import datetime
from functools import lru_cache
from typing import Any
from zoneinfo import ZoneInfo

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from gateway.database import Database
from gateway.records.checks.flags import refresh_flagged
from gateway.records.checks.touches import Touch, follow
from gateway.records.models import Booking, ShiftRecord
from gateway.records.store.kinds import EMPLOYEES, KINDS, SHIFTS, Kind, Known
from gateway.records.terminals.policy import BEGINNING, END
from gateway.records.work.overtime import recount_overtime
from gateway.terminal import Terminal, find_terminal
from shared.documents import Document
from shared.domain.clock import DAY, local_time, stamp, zone_rules
from shared.schemas.fields import parse_moment
from shared.schemas.reading import read_period

MOMENTS = ("start", "end", "arrival", "departure", "actual_arrival", "actual_departure")
MINUTES = ("start_minute", "end_minute", "gone_from_minute")

log = logging.getLogger(__name__)


def follow_zone_rules(database: Database) -> None:
    with database.reading() as session:
        outdated = [terminal.id for terminal in session.scalars(select(Terminal)) if _is_outdated(terminal)]
    for terminal_id in outdated:
        with database.writing(terminal_id) as session:
            realign(session, find_terminal(session, terminal_id, lock=True))


def realign(session: Session, terminal: Terminal) -> None:
    """It also derives what a terminal from before migration 0004 lacks: overtime by week, and flags."""
    if not _is_outdated(terminal):
        return
    known = Known.load(session, terminal)
    moved = [minute for kind in KINDS for minute in _realign_kind(session, terminal, kind, known)]
    recount_overtime(session, terminal, BEGINNING, END, None)
    approved = select(ShiftRecord).filter_by(terminal_id=terminal.id).where(ShiftRecord.approval.is_not(None))
    refresh_flagged(session, session.scalars(approved).all())
    if moved:
        log.warning(
            "terminal=%s records=%d follow new rules for %s", terminal.id, len(moved), terminal.timezone
        )
        terminal.revision += 1
        first = local_time(min(moved), terminal.zone).date() - DAY
        follow(session, terminal, [Touch(max(first, terminal.this_monday), END)])
    terminal.zone_rules = zone_rules(terminal.timezone)


def _is_outdated(terminal: Terminal) -> bool:
    return terminal.zone_rules != zone_rules(terminal.timezone)


def _realign_kind(session: Session, terminal: Terminal, kind: Kind, known: Known) -> list[int]:
    """A minute of each record that has moved."""
    model, moved = kind.model, []
    names = [name for name in MINUTES if hasattr(model, name)]
    stored = select(model.key, model.document, *(getattr(model, name) for name in names))
    rows: Any = session.execute(stored.filter_by(terminal_id=terminal.id)).all() if names else []
    moves = []
    for key, document, *minutes in rows:
        readable = _readable(document, known.zone, kind is EMPLOYEES)
        if readable == document and "start" in document and _period(document, known.zone) == tuple(minutes):
            continue
        try:
            columns = kind.read(readable, known)
        except ValueError as error:
            log.error(
                "terminal=%s %s key=%d cannot follow the new rules: %s", terminal.id, kind.name, key, error
            )
            continue
        fresh = {name: columns[name] for name in names}
        if list(fresh.values()) != minutes or readable != document:
            moves.append({"key": key, "document": readable} | fresh)
            moved.append(minutes[0] or 0)
            if kind is SHIFTS:
                _move_seats(
                    session, key, *(new - old for new, old in zip(fresh.values(), minutes, strict=True))
                )
    if moves:
        # In two steps, since a record may take the minutes that another is about to leave.
        session.execute(update(model), [{"key": row["key"], names[0]: -row["key"]} for row in moves])
        session.execute(update(model), moves)
    return moved


def _move_seats(session: Session, shift_key: int, start_by: int, end_by: int) -> None:
    start, end = Booking.start_minute + start_by, Booking.end_minute + end_by
    seats = update(Booking).filter_by(shift_key=shift_key).where(start < end)
    session.connection().execute(seats.values(start_minute=start, end_minute=end))


def _period(document: Document, zone: ZoneInfo) -> tuple[int, int] | None:
    try:
        return read_period(document, zone)
    except ValueError:
        return None


def _readable(document: Document, zone: ZoneInfo, is_person: bool) -> Document:
    if is_person:
        return document | {
            "expires": {skill: _real(text, zone) for skill, text in document["expires"].items()}
        }
    return document | {key: _real(document[key], zone) for key in MOMENTS if document.get(key)}


@lru_cache(maxsize=8192)
def _real(text: str, zone: ZoneInfo) -> str:
    """A time that the clocks now skip or pass twice is read as they ran until then."""
    moment = parse_moment(text)
    if not isinstance(moment, datetime):
        return text
    return stamp(int(moment.replace(tzinfo=moment.tzinfo or zone).timestamp()) // 60, zone)
