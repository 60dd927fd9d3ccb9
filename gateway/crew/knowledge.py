"""Who knows of their work as it now stands, who has confirmed it, and who must be rung."""

from collections.abc import Collection, Sequence
from datetime import date

from sqlalchemy import select
from sqlalchemy.orm import Session

from gateway.crew.links import live_links
from gateway.crew.models import Notice, Posting
from gateway.crew.notices.channel import Channel
from gateway.crew.postings import is_news
from gateway.database import in_batches, now, utc_stamp
from gateway.errors import ConflictError
from gateway.records.models import AbsenceRecord, Booking, ShiftRecord
from gateway.records.work.ledger import LONGEST_OVERHANG
from gateway.records.work.terms import staff_of
from gateway.terminal import Terminal, this_minute
from shared.documents import Document
from shared.language import tr

RING, TOLD, CONFIRMED, AWAY = STATES = ("ring", "told", "confirmed", "away")
BY_PAGE, BY_PLANNER = "page", "planner"
WAITING, FAILING, FAILED = NOTICE_STATES = ("waiting", "failing", "failed")


def tell(posting: Posting, seat: Document, how: str) -> None:
    """Old news that comes late does not undo what they know."""
    if posting.known not in (seat, posting.seat):
        posting.known, posting.told, posting.confirmed = seat, _mark(how), None


def confirm(posting: Posting, how: str) -> None:
    tell(posting, posting.seat, how)
    posting.confirmed = posting.confirmed or _mark(how)


def state_of(posting: Posting) -> str:
    """Someone whom nothing has reached may still have read the notice board, so a loss is rung too."""
    if posting.known is None or is_news(posting.known, posting.seat):
        return RING
    return CONFIRMED if posting.confirmed else TOLD


def set_states(session: Session, terminal: Terminal, rows: Sequence[Document], state: str) -> list[Posting]:
    """A planner's word, on the editions that the planner had read out."""
    editions = {row["key"]: row["edition"] for row in rows}
    postings = list(
        session.scalars(select(Posting).filter_by(terminal_id=terminal.id).where(Posting.key.in_(editions)))
    )
    if {posting.key: posting.edition for posting in postings} != editions:
        raise ConflictError("stale", tr("this work has changed since you read it; look at it again"))
    for posting in postings:
        if state == RING:
            posting.known = posting.told = posting.confirmed = None
        elif state == TOLD:
            tell(posting, posting.seat, BY_PLANNER)
            posting.confirmed = None
        else:
            confirm(posting, BY_PLANNER)
    return postings


def postings_between(
    session: Session, terminal: Terminal, first: date | None, last: date | None
) -> list[Posting]:
    """With those who still think that they work on these days. With no first day, what has not ended."""
    since = (first or terminal.today) - LONGEST_OVERHANG
    near = select(Posting).filter_by(terminal_id=terminal.id).where(Posting.day >= since)
    near = near.where(Posting.day <= last + LONGEST_OVERHANG) if last else near
    near = near if first else near.where(Posting.end_minute > this_minute())

    def days(posting: Posting) -> list[str]:
        believed = posting.known if posting.known and not posting.known["cancelled"] else None
        return [str(posting.day)] + (
            [believed["start"][:10]] if believed and believed != posting.seat else []
        )

    bounds = str(first or date.min), str(last or date.max)
    return [row for row in session.scalars(near) if any(bounds[0] <= day <= bounds[1] for day in days(row))]


def show_postings(
    session: Session, terminal: Terminal, postings: Sequence[Posting], channels: Collection[Channel]
) -> list[Document]:
    staff = {row.id: row.document for row in staff_of(session, terminal, {row.employee for row in postings})}
    linked = {link.employee for link in live_links(session, terminal)}
    away, notices, minute = away_from(session, terminal, postings), _notices(session, terminal), this_minute()
    shown = []
    for row in sorted(postings, key=lambda row: (row.start_minute, row.shift, row.employee)):
        person, state = staff[row.employee], AWAY if row.key in away else state_of(row)
        is_coming = row.owed_since and any(person.get(way.field) for way in channels)
        notice = WAITING if is_coming else notices.get((row.employee, row.shift))
        shown.append(
            {"key": row.key, "edition": row.edition, "shift": row.shift, "day": row.day.isoformat()}
            | {"employee": row.employee, "name": person["name"], "phone": person.get("phone")}
            | {"email": person.get("email"), "has_link": row.employee in linked}
            | {"seat": row.seat, "changed_at": utc_stamp(row.changed_at), "ended": row.end_minute <= minute}
            | {"state": state, "known": row.known, "told": row.told, "confirmed": row.confirmed}
            | {"notice": notice if state == RING else None}
        )
    return shown


def away_from(session: Session, terminal: Terminal, postings: Sequence[Posting]) -> set[int]:
    """The keys of those whose person is absent at the start, or now, and has not been called back."""
    minute = this_minute()
    same_person = (AbsenceRecord.terminal_id == Posting.terminal_id) & (
        AbsenceRecord.employee == Posting.employee
    )
    called_back = select(Booking.key).join(ShiftRecord)
    called_back = called_back.where(
        (ShiftRecord.terminal_id == Posting.terminal_id) & (ShiftRecord.id == Posting.shift),
        (Booking.employee == Posting.employee) & (Booking.despite_absence >= AbsenceRecord.key),
    )
    overlapping = (
        select(Posting, AbsenceRecord.start_minute, AbsenceRecord.end_minute)
        .join(AbsenceRecord, same_person)
        .where(
            AbsenceRecord.end_minute > Posting.start_minute, AbsenceRecord.start_minute < Posting.end_minute
        )
        .where(~called_back.exists())
    )
    return {
        row.key
        for keys in in_batches(row.key for row in postings)
        for row, start, end in session.execute(overlapping.where(Posting.key.in_(keys)))
        if start <= max(row.start_minute, min(minute, row.end_minute - 1)) < end
    }


def _notices(session: Session, terminal: Terminal) -> dict[tuple[str, str], str | None]:
    """By person and shift, how the last notice fares."""
    notices = select(Notice).filter_by(terminal_id=terminal.id).where(Notice.end_minute > this_minute())
    return {
        (row.employee, change["shift"]): _fate(row)
        for row in session.scalars(notices.order_by(Notice.created_at, Notice.next_try_at.is_not(None)))
        for change in row.changes
    }


def _fate(notice: Notice) -> str | None:
    if notice.next_try_at:
        return FAILING if notice.failure else WAITING
    return None if notice.sent_at else FAILED


def _mark(how: str) -> Document:
    return {"how": how, "at": utc_stamp(now())}
