"""The shifts sheet: a row for each shift, or for each of a shift's roles."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable
from dataclasses import dataclass, field
from datetime import date

from gateway.sheets.cells import Verbatim, folded, words
from gateway.sheets.findings import SheetError
from gateway.sheets.reading.kinds.needs import PARTS, Needs
from gateway.sheets.reading.kinds.visits import Listing, Visit, moved_visits
from gateway.sheets.reading.ledger import Ledger
from gateway.sheets.reading.tables.table import Column, Row, Table
from gateway.sheets.reading.text import values
from gateway.sheets.reading.text.codes import Codes
from gateway.sheets.reading.text.moments import read_range
from gateway.sheets.reading.text.names import Names
from shared import limits
from shared.documents import Document
from shared.errors import InputError, quoted
from shared.language import tr
from shared.schemas.reading import build_problem

_PIN = re.compile(
    r'(?P<who>"(?:[^"]|"")*"|[^"]+?) ?(?::|=| as | come ) ?(?P<role>.+)|(?P<name>.+?) ?\((?P<job>.+)\)'
)
ROLE_FIELDS = ("skill", "role", "needs", "count", "include", "employee", "minimum", "pool")
PRIORITIES = {"high|alta|urgent[e]?": 1, "|normale?|medium|media": 0, "low|bassa": -1}


@dataclass
class _Shift:
    """A shift while its rows are gathered. `record` gets its id last, when all the others are known."""

    row: Row
    written_id: str
    label: str
    record: Document
    needs: dict[str, int] = field(default_factory=dict)
    continues: tuple[Row, str] | None = None


def read_shifts(tables: list[Table], ledger: Ledger) -> None:
    """The tables are read together, since a double can run from one worksheet into the next."""
    shifts: list[_Shift] = []
    for table in tables:
        with table.report.collecting():
            shifts += _Sheet(table, ledger).read()
    _give_ids(shifts, ledger)
    names = Names("shift", folded)
    for key in ledger.stored["shifts"].keys() | ledger.rows["shifts"].keys():
        names.add(str(key))
    for shift in shifts:
        with shift.row.table.report.collecting():
            _join(shift, names, ledger)


class _Sheet:
    def __init__(self, table: Table, ledger: Ledger) -> None:
        self._table, self._ledger = table, ledger
        if not table.first_of("start", "start_time", "times") and (arrival := table.first_of("arrival")):
            for side, name in (("start", "arrival"), ("end", "departure")):
                if name in table.fields:
                    table.fields.setdefault(side, table.fields.pop(name))
            table.report.note(
                table.at(arrival), tr("with no column for the start, each shift is the vessel's whole stay")
            )
        self._needs = Needs(table, ledger)
        table.drop_unless("break_minutes", values.has_digit)
        table.drop_unless("priority", lambda text: _priority(text) is not None)
        # Call can also head a voyage's number, which is no record of the terminal's.
        table.drop_unless("call", lambda text: text in ledger.stored["calls"] or text in ledger.rows["calls"])
        for name in PARTS:
            table.drop_unless(name, values.has_digit)
        self._shifts: dict[Hashable, _Shift] = {}
        self._previous: _Shift | None = None

    def read(self) -> list[_Shift]:
        self._table.each_row(self._read_row)
        return list(self._shifts.values())

    def _read_row(self, row: Row) -> None:
        shift, self._previous = self._continued(row), None
        self._previous = shift = shift or self._shift(row)
        if shift is None:
            self._table.report.note(row.at(), tr("the row was left out: its code is no shift"), topic="off")
            return
        needs = list(self._needs.read(row))
        for name, seats in self._needs.read_parts(row, [skill for skill, count, _ in needs if count]).items():
            shift.record[name] = shift.record.get(name, {}) | seats
        for skill, count, column in needs:
            if skill in shift.needs and not self._needs.counts_rows:
                raise SheetError(
                    row.at(column),
                    tr(
                        "{skill} stands twice for the shift of row {row}",
                        skill=quoted(skill),
                        row=shift.row.line.number,
                    ),
                )
            shift.needs[skill] = shift.needs.get(skill, 0) + count
        self._read_people(row, shift.record)
        if continues := self._table.first_of("continues"):
            shift.record.setdefault("continues", None)
            if not values.is_nothing(text := row.text(continues)):
                shift.continues = row, text

    def _continued(self, row: Row) -> _Shift | None:
        about_roles = {column.position for name in ROLE_FIELDS if (column := self._table.first_of(name))}
        if self._previous and self._needs.is_listed and row.line.cells.keys() <= about_roles:
            told = tr("a row with no times was read as more roles of the shift above")
            self._table.report.note(row.at(), told, topic="continued")
            return self._previous
        return None

    def _shift(self, row: Row) -> _Shift | None:
        table, periods = self._table, self._ledger.periods
        stretches = [stretch for stretch in periods.stretches(row) if not stretch.away]
        if not stretches:
            return None
        if len(stretches) > 1:
            raise SheetError(
                row.at(), tr("its code has several periods, and a shift has one; give it a break instead")
            )
        record = dict(stretches[0].period)
        if column := table.first_of("priority"):
            record["priority"] = _priority(row.text(column))
            if record["priority"] is None:
                raise SheetError(
                    row.at(column),
                    tr("{text} must be a whole number, high or low", text=quoted(row.text(column))),
                )
            if values.has_digit(row.text(column)) and not table.first_of("stamp"):
                told = tr("a higher number was read as a higher priority")
                table.report.note(table.at(column), told, column.ignoring())
        for name in ("vessel", "berth", "notes", "call"):
            if column := table.first_of(name):
                record[name] = str(row.text(column)) or None
        for name in ("arrival", "departure"):
            if column := table.first_of(name):
                record[name] = periods.moment(
                    row, column, date.fromisoformat(record["start" if name == "arrival" else "end"][:10])
                )
        id_column, label = table.first_of("id"), row.peek(table.first_of("label"))
        written = row.text(id_column, limits.ID_LENGTH)
        identity = (*_identity(record), folded(label), record.get("berth"))
        key = written or (identity if self._needs.is_listed else row.line.number)
        is_new = key not in self._shifts
        shift = self._shifts.setdefault(key, _Shift(row, written, label, record))
        if not is_new and not (self._needs.is_listed and _identity(shift.record) == _identity(record)):
            raise SheetError(
                row.at(id_column),
                tr(
                    "{id} is the id of the shift in row {row} too",
                    id=quoted(written),
                    row=shift.row.line.number,
                ),
            )
        return shift

    def _read_people(self, row: Row, record: Document) -> None:
        people = self._ledger.people
        for name in ("include", "exclude"):
            if column := self._table.first_of(name):
                with row.blaming(column):
                    items = values.items(row.cell(column), lambda text: bool(people.matches(text)))
                    found = [
                        self._pin(row, column, item)
                        if name == "include"
                        else people.require(values.unquoted(item))
                        for item in items
                    ]
                # With a row for each role, every row may repeat the list.
                record[name] = list({repr(entry): entry for entry in record.get(name, []) + found}.values())

    def _pin(self, row: Row, column: Column, item: str) -> Document:
        """From `007`, `007: lasher` or `007 (lasher)`. Raises ValueError."""
        people = self._ledger.people
        is_whole = (
            isinstance(item, Verbatim)
            or len(item) > 10 * limits.ID_LENGTH
            or people.matches(values.unquoted(item))
        )
        if is_whole or not (found := _PIN.fullmatch(item)):
            return {"employee": people.require(values.unquoted(item))}
        return {
            "employee": people.require(values.unquoted(found["who"] or found["name"])),
            "skill": self._ledger.known_skill(values.unquoted(found["role"] or found["job"]), row.at(column)),
        }


def _priority(text: str) -> int | None:
    if re.fullmatch(r"[+-]?[0-9]{1,10}", text):
        return int(text) if abs(int(text)) <= limits.PRIORITY else None
    return next((rank for spelling, rank in PRIORITIES.items() if re.fullmatch(spelling, words(text))), None)


def _identity(record: Document) -> tuple[str, str, str]:
    return folded(record.get("vessel") or ""), record["start"], record["end"]


def _give_ids(shifts: list[_Shift], ledger: Ledger) -> None:
    """A shift with no id takes that of its stored twin, so that importing a sheet again doubles nothing."""
    stored = ledger.stored["shifts"]
    codes = Codes(ledger.options.pairs("code"))
    if _labels_are_ids(shifts, stored) and not any(codes.listed(shift.label) for shift in shifts):
        for shift in shifts:
            shift.written_id = shift.row.text(shift.row.table.first_of("label"), limits.ID_LENGTH)
    written = {shift.written_id for shift in shifts}
    twins = defaultdict(list)
    for key in sorted(stored.keys() - written, key=lambda key: (len(key), key), reverse=True):
        twins[_identity(stored[key])].append(key)
    taken = [str(shift.written_id) or (twins[_identity(shift.record)] or [""]).pop() for shift in shifts]
    _follow_moves(shifts, taken, ledger)
    numbers: Counter[str] = Counter()
    for shift, key in zip(shifts, taken, strict=True):
        record, report = shift.record, shift.row.table.report
        name = " ".join(filter(None, [(record.get("vessel") or "")[:150], record["start"].replace("T", " ")]))
        while not key:
            numbers[name] += 1
            key = name if numbers[name] == 1 else f"{name} #{numbers[name]}"
            if key in stored or key in written:
                key = ""
            elif numbers[name] > 1:
                told = tr(
                    "another shift has this vessel and start; this one was read as a further shift, {id}",
                    id=quoted(key),
                )
                report.note(shift.row.at(), told, topic="twins")
        with report.collecting():
            if key in ledger.rows["shifts"]:
                raise SheetError(
                    shift.row.at(),
                    tr(
                        "{id} is the id of a shift in {place} too",
                        id=quoted(key),
                        place=ledger.places["shifts"][key],
                    ),
                )
            shift.record = ledger.put("shifts", key, {"id": key} | record, shift.row.at())
            _complete_needs(shift, stored.get(key, {}))
            if (was := stored.get(key, record)["start"][:10]) != record["start"][:10]:
                report.note(
                    shift.row.at(),
                    tr("the stored shift {id} moves here from {day}", id=quoted(key), day=was),
                    topic="moved",
                )


def _follow_moves(shifts: list[_Shift], ids: list[str], ledger: Ledger) -> None:
    """Fill in the `ids` of the stored shifts that these rows give new times."""
    if not (unnamed := [index for index, key in enumerate(ids) if not key]):
        return
    stored, days = ledger.stored["shifts"], [shift.record["start"][:10] for shift in shifts]
    rows = [(shifts[index].row, _visit(shifts[index].record)) for index in unnamed]
    others = {key: _visit(stored[key]) for key in stored.keys() - set(ids)}
    for index, key in moved_visits(rows, others, Listing(min(days), max(days), ledger.now, False)).items():
        ids[unnamed[index]] = key


def _visit(record: Document) -> Visit:
    return Visit(record.get("vessel") or "", record["start"], record["end"])


def _complete_needs(shift: _Shift, stored: Document) -> None:
    """Columns change only their own roles, and a list replaces them all."""
    is_listed = shift.row.table.first_of("needs", "skill", "role")
    needs = ({} if is_listed else stored.get("needs", {})) | shift.needs
    shift.record["needs"] = {skill: count for skill, count in needs.items() if count}
    for skill, least in shift.record.get("minimum", {}).items():
        if least > needs.get(skill, 0):
            told = tr(
                "the minimum of {minimum} for {skill} is above the need of {need}",
                minimum=least,
                skill=quoted(skill),
                need=needs.get(skill, 0),
            )
            raise SheetError(shift.row.at(), told)
    if not shift.record["needs"]:
        shift.row.table.report.note(shift.row.at(), tr("this shift needs nobody"), topic="no needs")


def _labels_are_ids(shifts: list[_Shift], stored: dict[str, Document]) -> bool:
    """Shift can head ids, or words such as Morning or 1 that come back every day."""
    labels = [shift.label for shift in shifts]
    return len(set(labels)) == len(labels) and all(
        shift.label
        and not shift.written_id
        and not read_range(shift.label)
        and stored.get(shift.label, shift.record)["start"][:10] == shift.record["start"][:10]
        for shift in shifts
    )


def _join(shift: _Shift, names: Names, ledger: Ledger) -> None:
    if shift.continues is None or "id" not in shift.record:
        return
    row, text = shift.continues
    with row.blaming(row.table.first_of("continues")):
        key = shift.record["continues"] = names.require(text)
        first = ledger.rows["shifts"].get(key) or ledger.stored["shifts"][key]
        if first is shift.record:
            raise ValueError(tr("a shift cannot continue itself"))
        halves: list[Document] = [
            {"needs": {}} | {name: half[name] for name in ("id", "start", "end")}
            for half in (first, shift.record)
        ]
        halves[1]["continues"] = key
        try:
            build_problem({"timezone": ledger.zone.key, "skills": [], "employees": [], "shifts": halves})
        except InputError as error:
            raise ValueError(str(error)) from None
