"""What a batch would change, told before it is stored."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import Any

from sqlalchemy.orm import Session

from gateway.records.checks.flags import hits_of
from gateway.records.store.edits import ACTIONS, UNCHANGED, Edit
from gateway.records.store.kinds import ABSENCES, HISTORY, Kind
from gateway.records.work.counting import Away, Work
from gateway.records.work.ledger import LONGEST_OVERHANG, absences_between, recorded
from gateway.records.work.overlaps import overlaps_in
from gateway.terminal import Terminal
from gateway.wording import local_moment
from shared.documents import Document
from shared.domain.clock import local_time, stamp
from shared.language import tr

MOST_LISTED = 1_000
NOT_KEPT = ("description", "options", "scenarios", "uncertainty")


def report_on(
    session: Session, terminal: Terminal, document: Document, edits: Mapping[Kind, list[Edit]]
) -> Document:
    counts, changes = {}, list[Edit]()
    for kind, rows in edits.items():
        # Edits beyond the document's own rows are of halves that follow their double to another day.
        own = rows[: len(document[kind.name])]
        counts[kind.name] = dict.fromkeys(ACTIONS, 0) | Counter(edit.action for edit in own)
        changes += [edit for edit in own if edit.action != UNCHANGED]
    absences, history = (
        [edit for edit in edits.get(kind, []) if not edit.keeps_identity] for kind in (ABSENCES, HISTORY)
    )
    overlaps = [
        {"kind": edit.kind.name, "index": edit.index, "message": message}
        for found in (
            _of_absences(session, terminal, absences),
            _of_history(session, terminal, history, absences),
        )
        for edit, message in islice(found, MOST_LISTED)
    ]
    return {
        "counts": counts,
        "changes": [_shown(edit) for edit in changes[:MOST_LISTED]],
        "hits": [hit for hits in hits_of(session, terminal, list(map(_period, absences))) for hit in hits],
        "overlaps": overlaps,
        "ignored": [key for key in NOT_KEPT if key in document],
    }


def _shown(edit: Edit) -> Document:
    before = edit.record and edit.record.document
    return {
        "kind": edit.kind.name,
        "index": edit.index,
        "label": edit.kind.label(edit.document),
        "action": edit.action,
        "fields": [key for key, value in edit.document.items() if before and before.get(key) != value],
        "before": before,
        "after": edit.document,
    }


def _period(edit: Edit) -> Any:
    return tuple(edit.columns[column] for column in edit.kind.identity)


def _replacements(edits: Sequence[Edit]) -> Iterator[tuple[Edit, str]]:
    for edit in edits:
        if edit.record:
            was = {key: local_moment(edit.record.document[key]) for key in ("start", "end")}
            message = tr(
                "the {record} replaces the one from {start} to {end}",
                record=edit.kind.describe(edit.document),
                **was,
            )
            yield edit, message


def _absences_around(
    session: Session, terminal: Terminal, edits: Sequence[Edit], absences: Sequence[Edit]
) -> dict[str, list[Away]]:
    """As they will be. A row of the batch has its index, less than zero, for a key."""
    _, starts, ends = zip(*map(_period, edits), strict=True)
    first, last = (local_time(minute, terminal.zone).date() for minute in (min(starts), max(ends)))
    replaced = {edit.record.key for edit in absences if edit.record}
    around = absences_between(session, terminal, first, last, None)
    for person, rows in around.items():
        around[person] = [row for row in rows if row.key not in replaced]
    for edit in absences:
        person, start, end = _period(edit)
        around[person].append(Away(start, end, -1 - edit.index))
    return around


def _of_absences(session: Session, terminal: Terminal, edits: Sequence[Edit]) -> Iterator[tuple[Edit, str]]:
    yield from _replacements(edits)
    around = _absences_around(session, terminal, edits, edits) if edits else {}
    for edit in edits:
        person, start, end = _period(edit)
        for other in around[person]:
            if other.key > -1 - edit.index and other.start < end and start < other.end:
                message = tr(
                    "the {record} overlaps another from {start} to {end}; both are kept",
                    record=ABSENCES.describe(edit.document),
                    start=local_moment(stamp(other.start, terminal.zone)),
                    end=local_moment(stamp(other.end, terminal.zone)),
                )
                yield edit, message


def _of_history(
    session: Session, terminal: Terminal, edits: Sequence[Edit], absences: Sequence[Edit]
) -> Iterator[tuple[Edit, str]]:
    if not edits:
        return
    yield from _replacements(edits)
    days, by_period = [edit.columns["day"] for edit in edits], {_period(edit): edit for edit in edits}
    replaced = {(row.employee, row.start_minute, row.end_minute) for edit in edits if (row := edit.record)}
    stored = recorded(session, terminal, min(days) - LONGEST_OVERHANG, max(days) + LONGEST_OVERHANG)
    work = [row for row in stored if not (row.clocked and (row.employee, row.start, row.end) in replaced)]
    work += [
        Work(person, None, start, end, edit.columns["day"])
        for (person, start, end), edit in by_period.items()
    ]
    for row, message, _ in overlaps_in(
        work, _absences_around(session, terminal, edits, absences), terminal.zone
    ):
        if edit := by_period.get((row.employee, row.start, row.end)):
            yield edit, message
