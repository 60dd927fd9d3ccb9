"""Personal links. The calendar's secret follows from the page's, and does not lead back to it."""

import hashlib
import hmac
import logging
import re
import secrets
from base64 import urlsafe_b64encode
from collections.abc import Sequence

from sqlalchemy import delete, select
from sqlalchemy.orm import InstrumentedAttribute, Session

from gateway.auth.tokens import digest_of
from gateway.crew.models import Link
from gateway.errors import ConflictError
from gateway.records.changes import Change
from gateway.records.models import EmployeeRecord
from gateway.records.store.kinds import EMPLOYEES
from gateway.terminal import Terminal, this_minute
from shared.documents import Document
from shared.errors import quoted
from shared.language import tr

PAGES = "/crew"
SECRET_BYTES = 24
_PREFIX = "qp_"
# Whatever else follows /crew/ is hidden too: a mistyped link is nearly the link.
_SECRET = re.compile(rf"(?<={PAGES}/)[^\s/'\"]+|{_PREFIX}[\w-]{{20,}}")


def issue_link(change: Change, person: EmployeeRecord) -> str:
    """A new secret, which cannot be had again. It ends the old one."""
    if person.is_gone_at(this_minute()):
        raise ConflictError("state", tr("employee {id} has left, and can have no link", id=quoted(person.id)))
    _delete(change, person)
    secret = _PREFIX + secrets.token_urlsafe(SECRET_BYTES)
    digests = {"page_digest": digest_of(secret), "calendar_digest": digest_of(calendar_secret(secret))}
    change.session.add(
        Link(terminal_id=change.terminal.id, employee=person.id, created_at=change.at, **digests)
    )
    change.note("linked", EMPLOYEES.name, person.key, person.id)
    return secret


def end_link(change: Change, person: EmployeeRecord) -> None:
    if _delete(change, person):
        change.note("unlinked", EMPLOYEES.name, person.key, person.id)


def live_links(session: Session, terminal: Terminal) -> Sequence[Link]:
    links = select(Link, EmployeeRecord).join(EmployeeRecord).where(Link.terminal_id == terminal.id)
    rows = session.execute(links.order_by(Link.employee))
    return [link for link, person in rows if not person.is_gone_at(this_minute())]


def holder_of(session: Session, digest: InstrumentedAttribute[str], secret: str) -> EmployeeRecord | None:
    person = session.scalar(select(EmployeeRecord).join(Link).where(digest == digest_of(secret)))
    return None if person is None or person.is_gone_at(this_minute()) else person


def calendar_secret(secret: str) -> str:
    derived = hmac.digest(secret.encode(), b"calendar", hashlib.sha256)[:SECRET_BYTES]
    return _PREFIX + urlsafe_b64encode(derived).decode()


def addresses(site: str, secret: str) -> Document:
    return {"url": f"{site}{PAGES}/{secret}", "calendar_url": f"{site}{PAGES}/{calendar_secret(secret)}.ics"}


def keep_out_of_logs(*loggers: str) -> None:
    for name in loggers:
        logging.getLogger(name).addFilter(_hide_secrets)


def _hide_secrets(record: logging.LogRecord) -> bool:
    record.msg, record.args = _SECRET.sub("[link]", record.getMessage()), None
    return True


def _delete(change: Change, person: EmployeeRecord) -> bool:
    link = delete(Link).filter_by(terminal_id=change.terminal.id, employee=person.id)
    return bool(change.session.connection().execute(link).rowcount)
