"""The snapshot of shifts whose teams are being edited.

A planner asks about the same shifts again and again, and between the questions changes only their drafts.
Those are no part of the problem, so it need not be read from the records each time.
"""

from collections.abc import Collection, Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session

from gateway.auth.audit import AuditEntry
from gateway.records.checks.snapshot import problem_for
from gateway.records.models import ShiftRecord
from gateway.records.plans.steps import DRAFTED
from gateway.terminal import Terminal
from shared.documents import Document
from shared.recent import Recent

_problems = Recent[Document](6)


def problem_being_edited(
    session: Session,
    terminal: Terminal,
    shifts: Sequence[ShiftRecord],
    named: Collection[str],
    count_drafts: bool,
) -> Document:
    """As `problem_for` gives it. The session must hold no change of its own."""
    keys = [shift.key for shift in shifts]
    question = (
        terminal.id,
        terminal.zone_rules,
        _last_other_change(session, terminal, keys),
        keys,
        count_drafts,
    )
    problem = _problems.answer(question, lambda: problem_for(session, terminal, shifts, [], count_drafts))
    if {person["id"] for person in problem["employees"]}.issuperset(named):
        return dict(problem)
    return problem_for(session, terminal, shifts, named, count_drafts)


def _last_other_change(
    session: Session, terminal: Terminal, shift_keys: Collection[int]
) -> tuple[object, ...]:
    """With its time, since after a restore a key or a revision can come a second time."""
    is_own_draft = (AuditEntry.action == DRAFTED) & AuditEntry.record.in_(shift_keys)
    entries = select(AuditEntry.key, AuditEntry.at).filter_by(terminal_id=terminal.id).where(~is_own_draft)
    return tuple(session.execute(entries.order_by(AuditEntry.key.desc()).limit(1)).all())
