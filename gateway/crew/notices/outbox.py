"""Sends from the outbox. No transaction is open while a server is asked, so none can hold up an approval.

A notice is claimed for a while, sent, and then marked. After a crash in between it is sent again.
"""

import logging
from datetime import timedelta

from sqlalchemy import select, update
from sqlalchemy.orm import Session, aliased

from gateway.crew.knowledge import away_from, tell
from gateway.crew.models import Notice, Posting
from gateway.crew.notices.channel import Channel, Message, Undelivered
from gateway.crew.notices.message import compose
from gateway.database import Database, now
from gateway.records.models import EmployeeRecord
from gateway.terminal import Terminal, find_terminal, this_minute

CLAIM = timedelta(minutes=1)
FIRST_PAUSE, LONGEST_PAUSE = timedelta(seconds=2), timedelta(minutes=5)

log = logging.getLogger(__name__)


def send_next(database: Database, channel: Channel, language: str) -> bool:
    """Says whether a notice was due. Several gateways may call it at once."""
    if not (notice := _next_due(database, channel)):
        return False
    if _claim(database, notice):
        try:
            channel.send(_message(database, notice, channel, language))
        except Undelivered as failure:
            _put_off(database, notice, failure)
        else:
            _mark_sent(database, notice)
    return True


def _next_due(database: Database, channel: Channel) -> Notice | None:
    """A person's notices go in order, or the last word could be an outdated one."""
    earlier = aliased(Notice)
    same = (getattr(earlier, key) == getattr(Notice, key) for key in ("terminal_id", "employee", "channel"))
    is_behind = select(earlier.key).where(*same, earlier.key < Notice.key, earlier.next_try_at.is_not(None))
    due = (
        select(Notice).filter_by(channel=channel.name).where(Notice.next_try_at <= now(), ~is_behind.exists())
    )
    with database.reading() as session:
        return session.scalar(due.order_by(Notice.next_try_at).limit(1))


def _claim(database: Database, notice: Notice) -> bool:
    is_claimed = _update(database, notice, tries=notice.tries + 1, next_try_at=now() + CLAIM)
    notice.tries += 1
    return is_claimed


def _update(database: Database, notice: Notice, **columns: object) -> bool:
    """Unless another gateway has claimed or sent it since."""
    ours = update(Notice).filter_by(key=notice.key, tries=notice.tries).where(Notice.next_try_at.is_not(None))
    with database.writing() as session:
        return bool(session.connection().execute(ours.values(columns)).rowcount)


def _message(database: Database, notice: Notice, channel: Channel, language: str) -> Message:
    if notice.end_minute <= this_minute():
        raise Undelivered("the work has ended", for_good=True)
    with database.reading() as session:
        person = session.scalar(
            select(EmployeeRecord).filter_by(terminal_id=notice.terminal_id, id=notice.employee)
        )
        if not (person and (address := person.document.get(channel.field))):
            raise Undelivered(f"the person has no {channel.field} any more", for_good=True)
        terminal, postings = find_terminal(session, notice.terminal_id), _postings_of(session, notice)
        # Asked at each try, since an absence may be entered while a notice is held.
        away = away_from(session, terminal, postings)
        missed = {posting.shift for posting in postings if posting.key in away}
        return compose(notice, missed, terminal, person.document, address, language)


def _postings_of(session: Session, notice: Notice) -> list[Posting]:
    theirs = select(Posting).filter_by(terminal_id=notice.terminal_id, employee=notice.employee)
    return list(session.scalars(theirs.where(Posting.shift.in_(row["shift"] for row in notice.changes))))


def _put_off(database: Database, notice: Notice, failure: Undelivered) -> None:
    pause = min(FIRST_PAUSE * 2 ** min(notice.tries - 1, 16), LONGEST_PAUSE)
    if failure.for_good or str(failure) != notice.failure:
        fate = "given up" if failure.for_good else "held"
        log.warning(
            "terminal=%s notice=%s by %s %s: %s",
            notice.terminal_id,
            notice.uid,
            notice.channel,
            fate,
            failure,
        )
    _update(database, notice, failure=str(failure), next_try_at=None if failure.for_good else now() + pause)


def _mark_sent(database: Database, notice: Notice) -> None:
    seats = {change["shift"]: change["after"] for change in notice.changes}
    with database.writing(notice.terminal_id) as session:
        session.get(Terminal, notice.terminal_id, with_for_update={"key_share": True})
        sent = update(Notice).filter_by(key=notice.key).values(sent_at=now(), next_try_at=None, failure=None)
        session.connection().execute(sent)
        for posting in _postings_of(session, notice):
            tell(posting, seats[posting.shift], notice.channel)
