"""The ship list: a row for each call, with its times and its vehicles by kind."""

import re
from datetime import date

from gateway.sheets.cells import folded
from gateway.sheets.findings import SheetError
from gateway.sheets.reading.kinds.visits import Listing, Visit, moved_visits
from gateway.sheets.reading.ledger import Ledger
from gateway.sheets.reading.tables.table import Column, Row, Table
from gateway.sheets.reading.text import values
from gateway.sheets.reading.text.names import singulars
from shared import limits
from shared.documents import Document
from shared.errors import quoted
from shared.language import tr

MOST_VEHICLES = 100_000
WAYS = {
    way: re.compile(rf"(?:{word})[ :_-]+(.+)|(.+?)[ :_-]+(?:to |da |in )?(?:{word})", re.IGNORECASE)
    for way, word in (("discharge", "discharge|unload|sbarco|sbarcare"), ("load", "load|imbarco|imbarcare"))
}
_COUNTED = re.compile(r"(?P<kind>.+?) ?[:=] ?(?P<count>[0-9]+)|(?P<number>[0-9]+) (?P<name>.+)")


def read_calls(table: Table, ledger: Ledger) -> None:
    vehicles, rows = _Vehicles(table, ledger), list[tuple[Row, Document]]()
    table.each_row(lambda row: rows.append((row, _call(row, ledger))))
    _give_ids(rows, ledger)
    for row, call in rows:
        with table.report.collecting():
            if first := ledger.places["calls"].get(call["id"]):
                raise SheetError(
                    row.at(), tr("{id} is the call in row {row} too", id=quoted(call["id"]), row=first.row)
                )
            stored = ledger.stored["calls"].get(call["id"], {})
            ledger.put("calls", call["id"], call | vehicles.read(row, stored), row.at())


def _call(row: Row, ledger: Ledger) -> Document:
    table, stay = row.table, ledger.periods.stay(row)
    call = {
        "id": str(row.text(table.first_of("id"), limits.ID_LENGTH)),
        "arrival": stay["start"],
        "departure": stay["end"],
    }
    for name in ("vessel", "berth", "template", "notes"):
        if column := table.first_of(name):
            call[name] = str(row.text(column)) or None
    if not call.get("vessel"):
        raise SheetError(row.at(table.first_of("vessel")), tr("the vessel is missing"))
    for name in ("arrival", "departure"):
        if column := table.first_of(f"actual_{name}"):
            call[f"actual_{name}"] = ledger.periods.moment(row, column, date.fromisoformat(call[name][:10]))
    return call


def _give_ids(rows: list[tuple[Row, Document]], ledger: Ledger) -> None:
    stored, written = ledger.stored["calls"], {call["id"] for _, call in rows}
    others = {key: _visit(stored[key]) for key in stored.keys() - written}
    twins = {(folded(visit.vessel), visit.start): key for key, visit in others.items()}
    for _, call in rows:
        if not call["id"] and (twin := twins.pop((folded(call["vessel"]), call["arrival"]), None)):
            call["id"] = twin
            del others[twin]
    if not (unnamed := [(row, call) for row, call in rows if not call["id"]]):
        return
    days = [call["arrival"][:10] for _, call in rows]
    listing = Listing(min(days), max(days), ledger.now, is_whole_stay=True)
    moved = moved_visits([(row, _visit(call)) for row, call in unnamed], others, listing)
    for index, (_, call) in enumerate(unnamed):
        name = f"{call['vessel'][:150]} {call['arrival'][:16].replace('T', ' ')}"
        spellings = (name + f" #{number}" * (number > 1) for number in range(1, len(stored) + 2))
        call["id"] = moved.get(index) or next(key for key in spellings if key not in stored)


def _visit(call: Document) -> Visit:
    return Visit(call["vessel"], call["arrival"], call.get("actual_departure") or call["departure"])


class _Vehicles:
    """A column such as `Discharge cars` changes that kind. A list under `Discharge` replaces all."""

    def __init__(self, table: Table, ledger: Ledger) -> None:
        self._table = table
        rates = (rate for template in ledger.stored["gang_templates"].values() for rate in template["rates"])
        self._kinds = {folded(rate["kind"]): rate["kind"] for rate in rates}
        self._columns: dict[str, dict[str, Column]] = {way: {} for way in WAYS}
        for column in table.others():
            for way, pattern in WAYS.items():
                if found := pattern.fullmatch(column.meaning):
                    self._columns[way][self._kind(found[1] or found[2])] = column
        for way in WAYS:
            if (bare := table.first_of(way)) and table.mostly(bare, values.is_number):
                del table.fields[way]
                meanings = [f"{way} {kind}" for kind in self._kinds.values() or ["vehicles"]]
                if len(meanings) == 1:
                    self._columns[way][meanings[0].partition(" ")[2]] = bare
                else:
                    table.ask(bare, tr("Its numbers could be of any kind of vehicle"), *meanings)

    def read(self, row: Row, stored: Document) -> Document:
        found = {}
        for way, columns in self._columns.items():
            listing = self._table.first_of(way)
            if listing or columns:
                counts = row.read(listing, self._listed) if listing else stored.get(way, {})
                counts = counts | {kind: row.read(column, _count) for kind, column in columns.items()}
                found[way] = {kind: count for kind, count in counts.items() if count}
        return found

    def _listed(self, text: str) -> dict[str, int]:
        counts = {}
        for item in values.items(text, lambda _: False):
            if not (found := _COUNTED.fullmatch(item)):
                raise ValueError(tr("{text} needs a kind and a number, as in car: 300", text=quoted(item)))
            kind = values.unquoted(found["kind"] or found["name"])
            counts[str(kind) if found["kind"] else self._kind(kind)] = _count(
                found["count"] or found["number"]
            )
        return counts

    def _kind(self, text: str) -> str:
        """As the gang templates spell it."""
        known = (self._kinds.get(folded(word)) for word in (text, *singulars(text), f"{text}s"))
        return next(filter(None, known), str(text))


def _count(text: str) -> int:
    """Nobody loads 1.2 cars, so the mark in 1.200 parts thousands."""
    return values.whole_number(re.sub(r"(?<=[0-9])[., ](?=[0-9]{3}$)", "", text), MOST_VEHICLES)
