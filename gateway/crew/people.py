"""What leaving, erasure and a person's export mean for their postings, notices and link."""

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from gateway.crew.models import Link, Notice, Posting
from gateway.crew.postings import postings_of_person
from gateway.database import utc_stamp
from gateway.records.changes import Change
from gateway.records.store.kinds import EMPLOYEES
from gateway.terminal import Terminal
from shared.documents import Document


def follow_people(change: Change) -> None:
    today = str(change.terminal.today)
    for entry in (row for row in change.entries if row["kind"] == EMPLOYEES.name):
        # Someone who is taken on again does not get their old link back.
        had_left = ((entry["before"] or {}).get("last_day") or today) < today
        for model in (Link, Notice, Posting) if entry["action"] == "erased" else (Link,) * had_left:
            rows = delete(model).filter_by(terminal_id=change.terminal.id, employee=entry["label"])
            change.session.connection().execute(rows)


def _postings(session: Session, terminal: Terminal, employee: str) -> list[Document]:
    return [
        {"shift": row.shift, **row.seat, "known": row.known, "told": row.told, "confirmed": row.confirmed}
        for row in postings_of_person(session, terminal, employee)
    ]


def _notices(session: Session, terminal: Terminal, employee: str) -> list[Document]:
    notices = select(Notice).filter_by(terminal_id=terminal.id, employee=employee).order_by(Notice.key)
    return [
        {"channel": row.channel, "changes": row.changes, "created_at": utc_stamp(row.created_at)}
        | {"sent_at": row.sent_at and utc_stamp(row.sent_at), "failure": row.failure}
        for row in session.scalars(notices)
    ]


def _links(session: Session, terminal: Terminal, employee: str) -> list[Document]:
    made = select(Link.created_at).filter_by(terminal_id=terminal.id, employee=employee)
    return [{"created_at": utc_stamp(at)} for at in session.scalars(made)]


PERSONAL_LISTS = {"postings": _postings, "notices": _notices, "links": _links}
