"""What keeps calls, templates, shifts and the pool's seats in step, by whichever route they change."""

from collections.abc import Iterable, Sequence

from sqlalchemy import select

from gateway.database import in_batches
from gateway.errors import ConflictError
from gateway.records.changes import Change
from gateway.records.shifts.doubles import shifts_by_id
from gateway.records.store.edits import Edit, write
from gateway.records.store.kinds import SHIFTS, SKILLS, Kind
from gateway.records.store.listing import select_records
from gateway.ships.calls.showing import live, shifts_by_call
from gateway.ships.kinds import CALLS, GANG_TEMPLATES
from gateway.ships.models import CallRecord, GangTemplateRecord
from gateway.ships.pool import follow_shifts
from shared.documents import Document
from shared.domain.clock import stamp
from shared.errors import InputError, quoted
from shared.language import tr


def keep_in_step(change: Change) -> None:
    _follow_skills(change)
    _follow_templates(change)
    _follow_calls(change)
    follow_shifts(change, originals(change, SHIFTS))


def originals(change: Change, kind: Kind) -> dict[str, Document]:
    """The documents of the records that the change has updated, as they were before it."""
    return {entry["label"]: entry["before"] for entry in reversed(_entries(change, kind, "updated"))}


def calls_by_id(change: Change, ids: Iterable[str]) -> dict[str, CallRecord]:
    calls = select_records(change.terminal, CALLS)
    return {
        call.id: call
        for batch in in_batches(ids)
        for call in change.session.scalars(calls.where(CallRecord.id.in_(batch)))
    }


def saved(change: Change, kind: Kind) -> dict[str, Document]:
    """The documents that the change has created or updated."""
    return {entry["label"]: entry["after"] for entry in _entries(change, kind, "created", "updated")}


def particulars_of(change: Change, call: CallRecord) -> Document:
    """What a shift repeats of its call, so that it can be read and printed by itself."""
    zone = change.terminal.zone
    stay = {"arrival": stamp(call.start_minute, zone), "departure": stamp(call.end_minute, zone)}
    return {key: call.document[key] for key in ("vessel", "berth")} | stay


def pass_on_particulars(change: Change, calls: Sequence[CallRecord]) -> None:
    own, edits = shifts_by_call(change.session, change.terminal, [call.id for call in calls]), []
    for call in calls:
        particulars = particulars_of(change, call)
        edits += [Edit(SHIFTS, shift, {"document": shift.document | particulars}) for shift in own[call.id]]
    write(change, edits)


def _follow_calls(change: Change) -> None:
    session, terminal = change.session, change.terminal
    for entry in _entries(change, CALLS, "deleted"):
        if shifts := shifts_by_call(session, terminal, [entry["label"]])[entry["label"]]:
            message = tr(
                "call {id} has shift {shift}; cancel the call instead",
                id=quoted(entry["label"]),
                shift=quoted(shifts[0].id),
            )
            raise ConflictError("in_use", message)
    served = {key: row["call"] for key, row in saved(change, SHIFTS).items() if row["call"]}
    edited = saved(change, CALLS)
    calls = calls_by_id(change, {*served.values(), *edited})
    for key, call_id in served.items():
        if call_id not in calls:
            raise InputError(tr("shift {id}: unknown call {call}", id=quoted(key), call=quoted(call_id)))
    before = originals(change, SHIFTS)
    joined = [key for key, call_id in served.items() if before.get(key, {}).get("call") != call_id]
    for shift in shifts_by_id(session, terminal, joined).values():
        # Part of the edit that joined it, whose answer has named the version already.
        shift.document = shift.document | particulars_of(change, calls[served[shift.id]])
    own = shifts_by_call(session, terminal, edited)
    for call in calls.values():
        if call.fitted_to is None or (call.id in edited and not live(own[call.id])):
            call.fitted_to = call.document
    pass_on_particulars(change, [calls[key] for key in edited])


def _follow_templates(change: Change) -> None:
    named = {key: row["template"] for key, row in saved(change, CALLS).items() if row["template"]}
    if named:
        ids = select(GangTemplateRecord.id).filter_by(terminal_id=change.terminal.id)
        known = set(change.session.scalars(ids))
        for key, template in named.items():
            if template not in known:
                raise InputError(
                    tr(
                        "call {id}: unknown gang template {template}",
                        id=quoted(key),
                        template=quoted(template),
                    )
                )
    for entry in _entries(change, GANG_TEMPLATES, "deleted"):
        using = CallRecord.document["template"].as_string() == entry["label"]
        calls = change.session.scalars(select_records(change.terminal, CALLS).where(using))
        write(change, [Edit(CALLS, call, {"document": call.document | {"template": None}}) for call in calls])


def _follow_skills(change: Change) -> None:
    for entry in _entries(change, SKILLS, "renamed", "deleted"):
        old, edits = entry["before"]["id"], []
        for template in change.session.scalars(select_records(change.terminal, GANG_TEMPLATES)).all():
            document = template.document
            if all(part["skill"] != old for part in document["rates"] + document["roles"]):
                continue
            if entry["action"] == "deleted":
                message = tr(
                    "skill {id} is named in {use}", id=quoted(old), use=GANG_TEMPLATES.describe(document)
                )
                raise ConflictError("in_use", message)
            renamed = {"skill": entry["after"]["id"]}
            parts = {
                key: [part | renamed if part["skill"] == old else part for part in document[key]]
                for key in ("rates", "roles")
            }
            edits.append(Edit(GANG_TEMPLATES, template, {"document": document | parts}))
        write(change, edits)


def _entries(change: Change, kind: Kind, *actions: str) -> list[Document]:
    return [entry for entry in change.entries if entry["kind"] == kind.name and entry["action"] in actions]
