"""Gathers each person's changes into one notice for each channel that reaches them."""

import uuid
from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import timedelta
from typing import Any

from sqlalchemy import Select, func, select

from gateway.crew.models import Notice, Posting
from gateway.crew.notices.channel import Channel
from gateway.crew.postings import is_news, minute_at
from gateway.database import Database, now
from gateway.records.work.terms import staff_of
from gateway.terminal import Terminal

# However often someone's work changes, their notice waits no more than so many delays.
MOST_DELAYS = 5
# An approval may wait for the terminal's lock while so many are gathered.
PEOPLE_AT_ONCE = 50


def gather(database: Database, channels: Collection[Channel], delay: timedelta) -> bool:
    """Says whether anyone was due."""
    with database.reading() as session:
        terminals = {row.terminal_id for row in session.execute(_due(delay))}
    for key in sorted(terminals):
        with database.writing(key) as session:
            if not (terminal := session.get(Terminal, key, with_for_update={"key_share": True})):
                continue
            due = _due(delay).filter_by(terminal_id=key).limit(PEOPLE_AT_ONCE)
            people, theirs = {row.employee for row in session.execute(due)}, defaultdict(list)
            owed = select(Posting).filter_by(terminal_id=key).where(Posting.owed_since.is_not(None))
            for posting in session.scalars(owed.where(Posting.employee.in_(people))):
                theirs[posting.employee].append(posting)
            for person in staff_of(session, terminal, people):
                reaching = [channel for channel in channels if person.document.get(channel.field)]
                session.add_all(_notices(theirs[person.id], reaching))
    return bool(terminals)


def _due(delay: timedelta) -> Select[Any, Any]:
    """Those who are owed a notice come first, or the database would read every posting in order of person."""
    columns = Posting.terminal_id, Posting.employee, Posting.changed_at, Posting.owed_since
    owed = select(*columns).where(Posting.owed_since.is_not(None)).cte().prefix_with("MATERIALIZED")
    is_quiet = func.max(owed.c.changed_at) <= now() - delay
    is_overdue = func.min(owed.c.owed_since) <= now() - MOST_DELAYS * delay
    person = owed.c.terminal_id, owed.c.employee
    return select(*person).group_by(*person).having(is_quiet | is_overdue)


def _notices(postings: Sequence[Posting], channels: Collection[Channel]) -> list[Notice]:
    news, moment = {}, now()
    for posting in sorted(postings, key=lambda row: (row.start_minute, row.key)):
        # Their page may have shown them a state that no notice had.
        heard = (seat for seat in (posting.notified, posting.known) if seat and is_news(seat, posting.seat))
        before = next(heard, posting.notified)
        if is_news(before, posting.seat) and posting.end_minute > minute_at(moment):
            news[posting] = {"shift": posting.shift, "before": before, "after": posting.seat}
        posting.notified, posting.owed_since = posting.seat, None
    return [
        Notice(
            terminal_id=postings[0].terminal_id,
            employee=postings[0].employee,
            channel=channel.name,
            uid=uuid.uuid4().hex,
            changes=list(news.values()),
            end_minute=max(posting.end_minute for posting in news),
            created_at=moment,
            next_try_at=moment,
        )
        for channel in channels
        if news
    ]
