"""Giving a skill or a person another id, in every table and document of a terminal."""

import json
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from sqlalchemy import JSON, Text, cast, or_, select, update
from sqlalchemy.orm import Session

from gateway.auth.audit import AuditEntry
from gateway.records.changes import Change
from gateway.records.models import SkillRecord
from gateway.records.terminals.policy import END
from gateway.terminal import Terminal, owned_models
from shared.documents import Document
from shared.rules.catalogue import catalogue

# Under these keys stand lists of ids, or objects with ids for keys.
HOLDERS = {
    "skill": ("skills", "needs", "minimum", "pool", "expires"),
    "employee": ("exclude", "employees"),
}


def rename_skill(change: Change, skill: SkillRecord, new: str) -> None:
    """The audit trail keeps the old name, as it keeps all else that was."""
    old, models = skill.id, [model for model in owned_models() if model is not AuditEntry]
    rename(change.session, change.terminal, models, "skill", old, new)
    skill.id, skill.document, skill.version = new, skill.document | {"id": new}, skill.version + 1
    if change.terminal.foreman_skill == old:
        change.terminal.foreman_skill = new
    change.note("renamed", "skills", skill.key, new, {"id": old}, {"id": new})
    change.touch(change.terminal.this_monday, END)


def rename(
    session: Session, terminal: Terminal, models: Sequence[Any], noun: str, old: str, new: str
) -> None:
    """All that refers to the id, but not the record that bears it."""
    for model in models:
        if noun in model.__table__.columns:
            session.execute(
                update(model).filter_by(terminal_id=terminal.id, **{noun: old}).values({noun: new})
            )
        rewrite(session, terminal, model, [json.dumps(old)], lambda value: renamed(value, noun, old, new))
    terminal.policy = renamed(terminal.policy, noun, old, new)
    terminal.policy_changes = renamed(terminal.policy_changes, noun, old, new)


def rewrite(
    session: Session, terminal: Terminal, model: Any, texts: Sequence[str], change: Callable[[Any], Any]
) -> None:
    """Change the documents of the rows that may hold one of the texts."""
    for row, column in holding(session, terminal, model, texts):
        setattr(row, column, change(getattr(row, column)))
    session.flush()


def holding(
    session: Session, terminal: Terminal, model: Any, texts: Sequence[str]
) -> Iterator[tuple[Any, str]]:
    for column in model.__table__.columns:
        if isinstance(column.type, JSON):
            found = or_(*(cast(column, Text).icontains(text, autoescape=True) for text in texts))
            rows = session.scalars(select(model).filter_by(terminal_id=terminal.id).where(found)).all()
            yield from ((row, column.name) for row in rows)


def renamed(value: Any, noun: str, old: str, new: str) -> Any:
    if isinstance(value, list):
        return [renamed(item, noun, old, new) for item in value]
    if not isinstance(value, dict):
        return value
    document = {key: renamed(item, noun, old, new) for key, item in value.items()}
    for key, item in document.items():
        if key == noun and item == old:
            document[key] = new
        elif key in HOLDERS[noun] and isinstance(item, list) and old in item:
            entries = [new if entry == old else entry for entry in item]
            # A sentence's list may end in a phrase, such as "3 more".
            document[key] = entries if "phrase" in document else sorted(entries)
        elif key in HOLDERS[noun] and isinstance(item, dict):
            document[key] = {new if entry == old else entry: held for entry, held in item.items()}
    return _in_rule(document, noun, old, new) if isinstance(document.get("parameters"), dict) else document


def _in_rule(row: Document, noun: str, old: str, new: str) -> Document:
    rule = catalogue().get(row.get("rule", ""))
    names = [parameter.name for parameter in rule.parameters if parameter.type == noun] if rule else []
    return row | {
        "parameters": row["parameters"] | {name: new for name in names if row["parameters"].get(name) == old}
    }
