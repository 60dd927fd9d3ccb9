"""All that is stored about one person: handing it to them, and erasing it once they have left."""

import json
import re
from collections.abc import Callable, Iterator
from typing import Any

from sqlalchemy import delete, select, text, update
from sqlalchemy.orm import Session

from gateway.auth.audit import AuditEntry, shown_entry
from gateway.auth.discretion import WAIVED_ABSENCE
from gateway.errors import ConflictError
from gateway.records.changes import Change
from gateway.records.checks.workers import Workers
from gateway.records.models import EmployeeRecord, LeaveRecord, ShiftRecord, WishRecord
from gateway.records.people.contacts import without_contact
from gateway.records.store.kinds import ABSENCES, EMPLOYEES, KINDS, LEAVE_REQUESTS, WISHES
from gateway.records.store.listing import select_records, show_record, show_records
from gateway.records.store.renaming import HOLDERS, holding, rename, rewrite
from gateway.records.terminals.policy import BEGINNING, END, timeline
from gateway.records.work.ledger import work_between
from gateway.terminal import Terminal, owned_models
from shared.documents import Document
from shared.errors import quoted
from shared.language import tr
from shared.schemas.policy import named_by_rule

# What is left of a person is what their hours are counted from.
BLANK: Document = {"name": None, "tags": [], "unavailable": [], "no_nights": False, "expires": {}}
FREE_TEXT = ("reason", "note", "notes")
# The parts of a sentence may name more people than it does.
ABOUT_OTHERS = ("causes", "suggestions", "parts")
SHORTEST_NAME = 3
# What other packages store about a person, by its name in the export.
MORE_LISTS: dict[str, Callable[[Session, Terminal, str], list[Document]]] = {}


def personal_data(session: Session, terminal: Terminal, person: EmployeeRecord, workers: Workers) -> Document:
    """Of a shift, an entry of the audit trail or a job that others are in too, only this person's part."""
    key, spelled = person.id, [json.dumps(person.id)]
    records = {
        kind.name: show_records(
            session, terminal, kind, session.scalars(select_records(terminal, kind, employee=key)).all()
        )
        for kind in KINDS
        if not kind.is_named
    }
    shifts = [
        {"shift": shift.id, "start": shift.document["start"], "in": column, "rows": rows}
        for shift, column in holding(session, terminal, ShiftRecord, spelled)
        if (rows := list(_about(key, getattr(shift, column))))
    ]
    own = set(session.scalars(_own_entries(terminal, person)))
    entries = own | {entry for entry, _ in holding(session, terminal, AuditEntry, spelled)}
    audit = [
        shown_entry(entry) | ({} if entry in own else parts | {"reason": None})
        for entry in sorted(entries, key=lambda entry: entry.key)
        if any(
            (
                parts := {side: list(_about(key, getattr(entry, side))) for side in ("before", "after")}
            ).values()
        )
        or entry in own
    ]
    jobs = [
        job | {"rows": rows}
        for job, document in workers.documents_naming(session, terminal.id, spelled)
        if (rows := list(_about(key, document)))
    ]
    rules = [
        {"from": day.isoformat()} | row
        for day, policy in timeline(terminal)
        for row in policy.get("rules", [])
        if key in named_by_rule(row, "employee")
    ]
    work = [row.shown(terminal.zone) for row in work_between(session, terminal, BEGINNING, END, employee=key)]
    return (
        {"employee": show_record(session, terminal, EMPLOYEES, person)}
        | records
        | {"work": work, "shifts": shifts, "rules": rules, "audit": audit, "jobs": jobs}
        | {name: rows_of(session, terminal, key) for name, rows_of in MORE_LISTS.items()}
    )


def erase(change: Change, person: EmployeeRecord, workers: Workers) -> EmployeeRecord:
    """Their hours stay, under an id that tells nothing. So do the dates of absences, which hours need."""
    session, terminal, old = change.session, change.terminal, person.id
    if (person.document["last_day"] or str(END)) >= str(terminal.today):
        raise ConflictError(
            "state",
            tr("employee {id} has not left; set last_day, and erase them once it has passed", id=quoted(old)),
        )
    if session.get_bind().dialect.name == "sqlite":
        session.execute(text("PRAGMA secure_delete = ON"))
    entries = session.scalars(_own_entries(terminal, person)).all()
    states = [person.document, *(row for entry in entries for row in (entry.before, entry.after) if row)]
    names = {state["name"] for state in states if state.get("name")}
    for entry in entries:
        entry.before = entry.after = entry.reason = None
    for model in (LeaveRecord, WishRecord):
        session.execute(delete(model).filter_by(terminal_id=terminal.id, employee=old))
    for absence in session.scalars(select_records(terminal, ABSENCES, employee=old)):
        absence.document, absence.version = (
            absence.document | {"reason": None, "kind": None},
            absence.version + 1,
        )
    workers.forget(session, terminal.id, [json.dumps(old), *(json.dumps(name)[1:-1] for name in names)])
    person = _under_new_id(change, person)
    for entry in session.scalars(select(AuditEntry).filter_by(terminal_id=terminal.id, label=old)):
        if entry in entries or entry.kind == "history":
            entry.label = person.id
    answered = _pattern(names | {old})
    terminal.import_answers = {
        topic: [row for row in rows if not answered.search(str(row))] if topic in ("person", "rows") else rows
        for topic, rows in terminal.import_answers.items()
    }
    _blot_out(change, names | (set() if old.isdigit() else {old}), person.id)
    change.note("erased", EMPLOYEES.name, person.key, person.id)
    return person


def _own_entries(terminal: Terminal, person: EmployeeRecord) -> Any:
    kinds = [kind.name for kind in (EMPLOYEES, ABSENCES, LEAVE_REQUESTS, WISHES)]
    return (
        select(AuditEntry)
        .filter_by(terminal_id=terminal.id, label=person.id)
        .where(AuditEntry.kind.in_(kinds))
    )


def _about(key: str, part: Any) -> Iterator[Document]:
    """The objects that name a person, without the others that they name."""
    if isinstance(part, list):
        yield from (row for item in part for row in _about(key, item))
    elif isinstance(part, dict):
        if part.get("employee") == key or (part.get("id") == key and "skills" in part):
            yield {name: value for name, value in part.items() if name not in ABOUT_OTHERS}
            return
        for name in HOLDERS["employee"]:
            if isinstance(part.get(name), list) and key in part[name]:
                yield {name: [key]} | {
                    word: part[word] for word in ("id", "rule", "shift", "day") if word in part
                }
        yield from _about(key, [value for name, value in part.items() if name != "parts"])


def _under_new_id(change: Change, person: EmployeeRecord) -> EmployeeRecord:
    """Other tables refer to the id, so they move to a second row, which then takes the first one's key."""
    session, terminal, key = change.session, change.terminal, person.key
    new = f"erased-{key}"
    while new != person.id and session.scalar(select_records(terminal, EMPLOYEES, id=new)):
        new += "+"
    document, version = without_contact(person.document) | BLANK | {"id": new}, person.version + 1
    if new == person.id:
        person.document, person.version = document, version
        return person
    heir = EmployeeRecord(
        terminal_id=terminal.id,
        id=new,
        version=version,
        document=document,
        gone_from_minute=person.gone_from_minute,
    )
    session.add(heir)
    session.flush()
    rename(session, terminal, owned_models(), "employee", person.id, new)
    session.delete(person)
    session.flush()
    session.expunge(heir)
    session.connection().execute(update(EmployeeRecord).filter_by(key=heir.key).values(key=key))
    return session.get_one(EmployeeRecord, key)


def _blot_out(change: Change, names: set[str], new: str) -> None:
    """The name goes from our sentences. What someone typed about the person goes whole."""
    session, terminal = change.session, change.terminal
    words = names | {word for name in names for word in name.split() if len(word) >= SHORTEST_NAME}
    if not words:
        return
    in_full, in_part = _pattern(names), _pattern(words)

    def nameless(parts: Any) -> Any:
        if isinstance(parts, list):
            return [nameless(item) for item in parts]
        if isinstance(parts, dict):
            return {key: value if key == "phrase" else nameless(value) for key, value in parts.items()}
        return in_full.sub(new, parts) if isinstance(parts, str) else parts

    def blotted(part: Any) -> Any:
        if isinstance(part, list):
            return [blotted(item) for item in part]
        if not isinstance(part, dict):
            return part
        row = {key: (nameless if key == "parts" else blotted)(value) for key, value in part.items()}
        if isinstance(message := row.get("message"), str) and in_full.search(message):
            row["message"] = in_full.sub(new, message)
            if row.get("rule") == "absence":
                row["message"] = WAIVED_ABSENCE
                row.pop("parts", None)
        # Why a rule was waived for someone is about them, though it may not name them.
        if row.get("waived") != part.get("waived") and "reason" in row:
            row["reason"] = None
        return row | {
            key: None for key in FREE_TEXT if isinstance(row.get(key), str) and in_part.search(row[key])
        }

    # Stored JSON has escapes for other letters, and the database cannot tell their case.
    spelled = [max(re.findall("[A-Za-z0-9]+", word), key=len, default="\\u") for word in words]
    for entry, side in holding(session, terminal, AuditEntry, spelled):
        if (waived := getattr(entry, side).get("waived")) != blotted(waived):
            entry.reason = None
    for model in owned_models():
        rewrite(session, terminal, model, spelled, blotted)
    for model, column in ((AuditEntry, "reason"), (LeaveRecord, "note")):
        typed = select(model).filter_by(terminal_id=terminal.id).where(getattr(model, column).is_not(None))
        for row in session.scalars(typed):
            if in_part.search(getattr(row, column)):
                setattr(row, column, None)


def _pattern(words: set[str]) -> re.Pattern[str]:
    longest_first = sorted(words, key=len, reverse=True)
    return re.compile(rf"(?<!\w)(?:{'|'.join(map(re.escape, longest_first))})(?!\w)", re.IGNORECASE)
