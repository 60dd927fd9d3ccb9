"""Matching a document's rows with the stored records, and finding every faulty row in one go."""

from collections.abc import Sequence
from datetime import date

from marshmallow import ValidationError
from sqlalchemy.orm import Session

from gateway.records.people.leave import why
from gateway.records.schemas.batch import batch_schema
from gateway.records.shifts.doubles import settle_doubles
from gateway.records.store.edits import Edit, require_room
from gateway.records.store.kinds import ABSENCES, EMPLOYEES, KINDS, SHIFTS, SKILLS, Kind, Known
from gateway.records.store.pairing import Identity, stored_for
from gateway.records.store.saving import changed_row
from gateway.terminal import Terminal
from shared.documents import Document
from shared.errors import InputError
from shared.language import tr
from shared.schemas.reading import read_period
from shared.schemas.shape import faults_in, row_path

Fault = tuple[int, str]


class RowFaults(InputError):
    """`rows` has each fault as kind, index and message, for a caller that knows where the rows came from."""

    def __init__(self, rows: Sequence[tuple[str, int, str]], document: Document) -> None:
        self.rows = list(rows)
        super().__init__(
            [f"{row_path(kind, index, document[kind][index])}: {text}" for kind, index, text in rows]
        )


def read_batch(document: Document) -> Document:
    try:
        return batch_schema()().load(document)
    except ValidationError as error:
        messages = error.normalized_messages()
    kinds = {kind.name for kind in KINDS}
    if not all(key in kinds and isinstance(rows, dict) for key, rows in messages.items()):
        raise InputError(list(faults_in(messages, document)))
    faults = [
        (kind, index, fault)
        for kind, rows in messages.items()
        for index, row in rows.items()
        for fault in faults_in(row, document[kind][index])
    ]
    raise RowFaults(faults, document)


def match_rows(
    session: Session, terminal: Terminal, known: Known, document: Document, mends: bool, start: date | None
) -> dict[Kind, list[Edit]]:
    """An edit for every row, in the order in which they can be written. Adds the new ids to `known`."""
    known.skills |= {row["id"] for row in document.get(SKILLS.name, [])}
    known.employees |= {row["id"] for row in document.get(EMPLOYEES.name, [])}
    matched, all_faults = {}, []
    for kind in KINDS:
        if kind.name not in document:
            continue
        edits, faults = _match(session, terminal, known, kind, document[kind.name], start)
        require_room(session, terminal, kind, edits)
        # With a shift unread, its other half would be blamed for naming it.
        if kind is SHIFTS and not faults:
            moved, faults = settle_doubles(session, terminal, known, edits)
            edits += moved
        faults += [(edit.index, obstacle) for edit in edits if (obstacle := edit.obstacle(mends))]
        all_faults += [(kind.name, *fault) for fault in sorted(faults)]
        matched[kind] = edits
    if all_faults:
        raise RowFaults(all_faults, document)
    return matched


def _match(
    session: Session,
    terminal: Terminal,
    known: Known,
    kind: Kind,
    rows: Sequence[Document],
    start: date | None,
) -> tuple[list[Edit], list[Fault]]:
    identities, faults = _identify(kind, rows, known)
    stored = stored_for(
        session, terminal, kind, {identity: rows[index] for identity, index in identities.items()}
    )
    required = [name for name, field in kind.schema().fields.items() if field.required]
    edits = []
    for identity, index in identities.items():
        record = stored.get(identity)
        row = changed_row(kind, record, rows[index], start, known) if record else rows[index]
        if missing := [name for name in required if name not in row]:
            faults += [
                (index, tr("{field}: is required for a new {kind}", field=name, kind=tr(kind.noun)))
                for name in missing
            ]
            continue
        try:
            edits.append(Edit(kind, record, kind.read(row, known), index))
        except ValueError as error:
            faults.append((index, str(error)))
    return edits, faults


def _identify(kind: Kind, rows: Sequence[Document], known: Known) -> tuple[dict[Identity, int], list[Fault]]:
    identities: dict[Identity, int] = {}
    faults = []
    for index, row in enumerate(rows):
        try:
            identity = (row["id"],) if kind.is_named else (row["employee"], *read_period(row, known.zone))
        except ValueError as error:
            faults.append((index, str(error)))
            continue
        first = identities.setdefault(identity + why(row) if kind is ABSENCES else identity, index)
        # An absence that stands twice means the same as once. Any other repeat may be a slip.
        if first != index and not (kind is ABSENCES and row == rows[first]):
            faults.append((index, tr("the {record} is given twice", record=kind.describe(row))))
    return identities, faults
