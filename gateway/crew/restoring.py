"""What a restore must not take back: links that have ended, and the calendars' sequence."""

from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import case, delete, select, update
from sqlalchemy.orm import Session

from gateway.crew.models import Link, Posting
from gateway.crew.postings import clock_edition
from gateway.database import now
from gateway.records.models import EmployeeRecord
from gateway.terminal import Terminal

# Changes within one second take an edition ahead of the clock.
EDITIONS_AHEAD = 100


@contextmanager
def across_restore(session: Session) -> Iterator[None]:
    """A terminal that is replaced keeps the links that it has now, and no others."""
    connection = session.connection()
    terminals, links = connection.scalars(select(Terminal.id)).all(), connection.execute(select(Link)).all()
    yield
    connection.execute(delete(Link).where(Link.terminal_id.in_(terminals)))
    staff = set(map(tuple, connection.execute(select(EmployeeRecord.terminal_id, EmployeeRecord.id))))
    kept = (link for link in links if (link.terminal_id, link.employee) in staff)
    session.add_all(Link(**link._asdict() | {"key": None}) for link in kept)
    least = clock_edition(now()) + EDITIONS_AHEAD
    edition = case((Posting.edition < least, least), else_=Posting.edition + EDITIONS_AHEAD)
    connection.execute(update(Posting).values(edition=edition, changed_at=now()))
