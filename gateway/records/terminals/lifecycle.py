"""Making, changing, showing and deleting a terminal."""

from functools import cache

from sqlalchemy import Executable, bindparam, delete, func, select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from gateway.auth.caller import Caller
from gateway.errors import ConflictError
from gateway.records.changes import Change, audited
from gateway.records.checks.attention import attention_counts
from gateway.records.models import ShiftRecord
from gateway.records.store.edits import Edit, count_of, write
from gateway.records.store.kinds import EMPLOYEES, KINDS, SKILLS, Known
from gateway.records.store.listing import select_records
from gateway.records.store.saving import read_row
from gateway.records.terminals.settings import COLUMNS, save_settings, shown_settings, with_settings
from gateway.terminal import Terminal, owned_models
from gateway.wording import with_holidays_retold
from shared.documents import Document
from shared.domain.clock import zone_rules
from shared.errors import quoted
from shared.language import tr
from shared.schemas.problem import DEFAULT_POLICY


def new_terminal(fields: Document) -> Terminal:
    """Not yet stored. Its policy is spelt out, so that a later change of the defaults leaves it alone."""
    return Terminal(
        id=fields["id"],
        name=fields.get("name", fields["id"]),
        timezone=fields["timezone"],
        policy=dict(DEFAULT_POLICY),
        policy_changes=[],
        holidays=[],
        import_answers={},
        zone_rules=zone_rules(fields["timezone"]),
        version=1,
        revision=0,
        rechecks=0,
    )


def create_terminal(session: Session, fields: Document, caller: Caller) -> Terminal:
    terminal = new_terminal(fields)
    add_terminal(
        session, terminal, caller, with_settings(terminal, fields, None, Known.load(session, terminal), False)
    )
    return terminal


def add_terminal(session: Session, terminal: Terminal, caller: Caller, settings: Terminal) -> None:
    for column in COLUMNS:
        setattr(terminal, column, getattr(settings, column))
    session.add(terminal)
    try:
        session.flush()
    except IntegrityError:
        raise ConflictError(
            "exists", tr("the terminal {id} exists already", id=quoted(terminal.id))
        ) from None
    with audited(session, terminal, caller) as change:
        change.note("created", "terminal", None, terminal.id, after=shown_settings(terminal))


def update_terminal(change: Change, fields: Document) -> None:
    """`fields` may have `from`, the date from which the policy or a calendar of holidays applies."""
    terminal, known = change.terminal, Known.load(change.session, change.terminal)
    save_settings(change, with_settings(terminal, fields, fields.get("from"), known, bool(known.employees)))
    if terminal.timezone != known.zone.key:
        _move_to_new_zone(change)


def delete_terminal(session: Session, terminal: Terminal) -> None:
    for model in reversed(owned_models()):
        session.execute(delete(model.__table__).filter_by(terminal_id=terminal.id))
    session.delete(terminal)


def show_terminal(session: Session, terminal: Terminal) -> Document:
    first, last, *counts = session.execute(_extent(), {"terminal": terminal.id}).one()
    return {
        "id": terminal.id,
        **with_holidays_retold(shown_settings(terminal)),
        "version": terminal.version,
        "revision": terminal.revision,
        "first_day": first and first.isoformat(),
        "last_day": last and last.isoformat(),
        "counts": {kind.name: count for kind, count in zip(KINDS, counts, strict=True)},
        "attention": attention_counts(session, terminal),
    }


@cache
def _extent() -> Executable:
    """One statement, built once, since every open workbench polls for it."""
    ends = [select(end(ShiftRecord.day)) for end in (func.min, func.max)]
    counts = [select(func.count(kind.model.key)) for kind in KINDS]
    ours = (each.filter_by(terminal_id=bindparam("terminal")) for each in (*ends, *counts))
    return select(*(each.scalar_subquery() for each in ours))


def _move_to_new_zone(change: Change) -> None:
    """People's dates can be read anew in another zone; the hours already on record cannot."""
    session, terminal = change.session, change.terminal
    for kind in KINDS:
        if kind not in (SKILLS, EMPLOYEES) and count_of(session, terminal, kind):
            raise ConflictError(
                "in_use",
                tr("the time zone cannot change once there is a {kind} on record", kind=tr(kind.noun)),
            )
    terminal.zone_rules = zone_rules(terminal.timezone)
    known = Known.load(session, terminal)
    staff = session.scalars(select_records(terminal, EMPLOYEES)).all()
    write(change, [Edit(EMPLOYEES, person, read_row(EMPLOYEES, person.document, known)) for person in staff])
