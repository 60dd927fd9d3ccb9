"""Making, changing, showing and deleting a terminal."""

from sqlalchemy import delete, func, select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from gateway.auth.caller import Caller
from gateway.database import Base
from gateway.errors import ConflictError
from gateway.records.changes import Change, audited
from gateway.records.models import ShiftRecord
from gateway.records.store.edits import Edit, count_of, write
from gateway.records.store.kinds import EMPLOYEES, KINDS, SKILLS, Known
from gateway.records.store.listing import select_records
from gateway.records.store.saving import read_row
from gateway.terminal import Owned, Terminal
from shared.documents import Document
from shared.errors import quoted
from shared.schemas.problem import DEFAULT_POLICY


def new_terminal(fields: Document) -> Terminal:
    """Not yet stored. Its policy is spelt out, so that a later change of the defaults leaves it alone."""
    name, policy = fields.get("name", fields["id"]), DEFAULT_POLICY | fields.get("policy", {})
    return Terminal(
        id=fields["id"],
        name=name,
        timezone=fields["timezone"],
        policy=policy,
        version=1,
        revision=0,
        policy_changes=[],
        holidays=[],
        import_answers={},
        rechecks=0,
    )


def add_terminal(session: Session, terminal: Terminal, caller: Caller) -> None:
    session.add(terminal)
    try:
        session.flush()
    except IntegrityError:
        raise ConflictError("exists", f"the terminal {quoted(terminal.id)} exists already") from None
    with audited(session, terminal, caller) as change:
        change.note("created", "terminal", None, terminal.id, after=_settings(terminal))


def update_terminal(change: Change, fields: Document) -> None:
    terminal, before = change.terminal, _settings(change.terminal)
    after = before | fields | {"policy": terminal.policy | fields.get("policy", {})}
    if after == before:
        return
    terminal.name, terminal.timezone, terminal.policy = after["name"], after["timezone"], after["policy"]
    terminal.version += 1
    change.note("updated", "terminal", None, terminal.id, before, after)
    if after["timezone"] != before["timezone"]:
        _move_to_new_zone(change)


def delete_terminal(session: Session, terminal: Terminal) -> None:
    owned = {mapper.local_table for mapper in Base.registry.mappers if issubclass(mapper.class_, Owned)}
    for table in reversed(Base.metadata.sorted_tables):
        if table in owned:
            session.execute(delete(table).filter_by(terminal_id=terminal.id))
    session.delete(terminal)


def show_terminal(session: Session, terminal: Terminal) -> Document:
    days = select(func.min(ShiftRecord.day), func.max(ShiftRecord.day)).filter_by(terminal_id=terminal.id)
    first, last = (day and day.isoformat() for day in session.execute(days).one())
    return {
        "id": terminal.id,
        **_settings(terminal),
        "version": terminal.version,
        "revision": terminal.revision,
        "first_day": first,
        "last_day": last,
        "counts": {kind.name: count_of(session, terminal, kind) for kind in KINDS},
    }


def _settings(terminal: Terminal) -> Document:
    return {"name": terminal.name, "timezone": terminal.timezone, "policy": terminal.policy}


def _move_to_new_zone(change: Change) -> None:
    """People's dates can be read anew in another zone; the hours already on record cannot."""
    session, terminal = change.session, change.terminal
    for kind in KINDS:
        if kind not in (SKILLS, EMPLOYEES) and count_of(session, terminal, kind):
            raise ConflictError(
                "in_use", f"the time zone cannot change once there is a {kind.noun} on record"
            )
    known = Known.load(session, terminal)
    staff = session.scalars(select_records(terminal, EMPLOYEES)).all()
    write(change, [Edit(EMPLOYEES, person, read_row(EMPLOYEES, person.document, known)) for person in staff])
