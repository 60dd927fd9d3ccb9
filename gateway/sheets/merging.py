"""Exported rows that come back. Only what their user has changed is imported, so others' edits stand."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from gateway.sheets.findings import ImportRefusedError, Place, Remedy, Report
from gateway.sheets.reading.importing import Imported
from gateway.sheets.stamps import Path, Stamp, are_alike, identity_of, leaves, read_stamp, with_leaves
from shared.documents import Document
from shared.errors import quoted
from shared.language import ENGLISH, language, marked, tr, trc

WINNERS = Remedy("conflicts", ["records", "sheet"], marked("to say which stands, use {option}"))
OVERWRITE = Remedy("conflicts", ["overwrite"], marked("to take the sheet as it is, use {option}"))
Stamped = dict[int, Stamp]
# Where a heading is not its field's name.
_HEADINGS = {
    "regular_weekly_hours": "Weekly hours",
    "max_weekly_overtime_hours": "Max weekly overtime",
    "expires": "Last day",
    "email": "E-mail",
}


def stamped_rows(imported: Imported, terminal_id: str) -> dict[str, Stamped]:
    """By kind and index, the rows that were exported from this terminal."""
    found: defaultdict[str, Stamped] = defaultdict(dict)
    for kind, places in imported.places.items() if imported.stamps else ():
        for index, place in enumerate(places):
            if (stamp := read_stamp(imported.stamps.get(place, ""))) and stamp.is_from(terminal_id):
                found[kind][index] = stamp
    return found


def merged(imported: Imported, stamped: dict[str, Stamped], stored: Document, winner: str | None) -> Imported:
    """`stored` has the records of each stamped kind, with their keys. Raises ImportRefusedError."""
    records, places, report = dict(imported.records), dict(imported.places), Report()
    for kind, stamps in stamped.items() if winner != "overwrite" else ():
        merger, own = _Merger(stored[kind], winner, report), dict(_own_stamps(records[kind], stamps))
        rows = [
            (merger.merge(row, own[index], place) if index in own else row, place)
            for index, (row, place) in enumerate(zip(records[kind], places[kind], strict=True))
        ]
        records[kind], places[kind] = [row for row, _ in rows if row], [place for row, place in rows if row]
    if report.faults:
        raise ImportRefusedError(report.faults, imported.notes)
    return replace(imported, records=records, places=places, notes=imported.notes + report.notes)


def _own_stamps(rows: Sequence[Document], stamps: Stamped) -> Iterator[tuple[int, Stamp]]:
    """A row that was copied to start a new record has another's stamp, which says nothing of it."""
    in_place = {index for index, stamp in stamps.items() if identity_of(rows[index]) == stamp.identity}
    taken = {stamps[index].identity for index in in_place}
    for index, stamp in stamps.items():
        is_moved = stamp.identity not in taken and "employee" in rows[index]
        if index in in_place or (is_moved and stamp.had(("employee",), rows[index]["employee"])):
            taken.add(stamp.identity)
            yield index, stamp


class _Merger:
    def __init__(self, stored: Sequence[Document], winner: str | None, report: Report) -> None:
        self._winner, self._report = winner, report
        self._stored: defaultdict[str, list[Document]] = defaultdict(list)
        for record in stored:
            self._stored[identity_of(record)].append(record)

    def merge(self, row: Document, stamp: Stamp, place: Place) -> Document | None:
        ours, record = leaves(row), self._record(row, stamp)
        if record is None:
            return self._gone(row, all(stamp.had(*leaf) for leaf in ours.items()), place)
        # Where a sheet has no expiry, its row has no such field.
        row = {"expires": {}} | row if "expires" in record and "skills" in row else row
        theirs, values = leaves({name: record.get(name) for name in row}), {}
        for path in [*ours, *(path for path in theirs if path not in ours)]:
            value = self._value(path, ours.get(path), theirs.get(path), stamp, place)
            if value is not None:
                values[path] = value
        built = {
            name: value
            for name, value in with_leaves(row, values).items()
            if value is not None or name in record
        }
        return built if "id" in row else built | {"key": record["key"]}

    def _record(self, row: Document, stamp: Stamp) -> Document | None:
        """Digests can coincide, and so can the dates of two absences."""
        who = "id" if "id" in row else "employee"
        alike = [record for record in self._stored[stamp.identity] if record[who] == row[who]]
        record = max(
            alike, key=lambda one: sum(stamp.had(*leaf) for leaf in leaves(one).items()), default=None
        )
        if record:
            self._stored[stamp.identity].remove(record)
        return record

    def _value(self, path: Path, ours: object, theirs: object, stamp: Stamp, place: Place) -> object:
        if are_alike(ours, theirs) or stamp.had(path, theirs):
            return ours if not stamp.had(path, ours) else theirs
        what = " ".join([_field_name(path[0]), *map(quoted, path[1:])])
        if stamp.had(path, ours):
            told = tr("the records' {field} was changed after this sheet was exported, and stays", field=what)
            self._report.note(place, told, OVERWRITE, topic="newer")
            return theirs
        if self._winner is None:
            told = tr(
                "{field} was changed both here, to {ours}, and in the records, to {theirs}. Which stands?",
                field=what,
                ours=_told(ours),
                theirs=_told(theirs),
            )
            self._report.ask(place, told, WINNERS)
        return ours if self._winner == "sheet" else theirs

    def _gone(self, row: Document, is_untouched: bool, place: Place) -> Document | None:
        if is_untouched or self._winner == "records":
            told = tr("the row was left out: its record was deleted or moved after this sheet was exported")
            self._report.note(place, told, OVERWRITE, topic="gone")
            return None
        if self._winner is None:
            told = tr(
                "this row was changed, but its record was deleted or moved after this sheet was "
                "exported. Which stands?"
            )
            self._report.ask(place, told, WINNERS)
        return row


def _field_name(field: str) -> str:
    """A field's own name is English, so other languages call it by its column's heading."""
    plain = field.replace("_", " ")
    return plain if language() == ENGLISH else trc("heading", _HEADINGS.get(field, plain.capitalize()))


def _told(value: object) -> str:
    if isinstance(value, bool):
        return trc("cell", "yes") if value else trc("cell", "no")
    return trc("value of a field", "nothing") if value is None else quoted(value)
