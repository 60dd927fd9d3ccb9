"""Calls and gang templates as kinds of record."""

from collections import Counter
from collections.abc import Iterable

from gateway.records.store.kinds import Columns, Kind, Known, local
from gateway.ships.calls.showing import show_calls
from gateway.ships.models import CallRecord, GangTemplateRecord
from gateway.ships.schemas.records import GangTemplateSchema, ShipCallSchema
from gateway.ships.times import minute, stay_of
from shared.documents import Document
from shared.errors import quoted
from shared.schemas.reading import require_known

MOST_TEMPLATES = 200
LONGEST_STAY_DAYS = 60
TIMES = ("arrival", "departure", "actual_arrival", "actual_departure")


def _call(row: Document, known: Known) -> Columns:
    document: Document = {
        **{key: row.get(key) or None for key in ("id", "vessel", "berth")},
        **{key: local(row[key], known.zone) if row.get(key) else None for key in TIMES},
        **{way: dict(+Counter(row.get(way, {}))) for way in ("discharge", "load")},
        **{key: row.get(key) or None for key in ("template", "notes")},
    }
    came = "actual_arrival" if document["actual_arrival"] else "arrival"
    for first, second in (("arrival", "departure"), (came, "actual_departure")):
        if not document[second]:
            continue
        minutes = minute(document[second], known.zone) - minute(document[first], known.zone)
        if not 0 < minutes <= LONGEST_STAY_DAYS * 24 * 60:
            when = "come after" if minutes <= 0 else f"come within {LONGEST_STAY_DAYS} days of"
            raise ValueError(f"{second}, {document[second]}, must {when} {first}, {document[first]}")
    start, end = stay_of(document, known.zone)
    return {"id": row["id"], "document": document, "start_minute": start, "end_minute": end}


def _template(row: Document, known: Known) -> Columns:
    roles = [
        {"skill": role["skill"], "drivers_each": None, "fixed": 0, "minimum": 0} | role
        for role in row.get("roles", [])
    ]
    require_known("skill", (part["skill"] for part in row["rates"] + roles), known.skills)
    _require_once("rates: the kind", (rate["kind"].casefold() for rate in row["rates"]))
    _require_once("roles: the skill", (role["skill"] for role in roles))
    document = {key: row.get(key) or None for key in GangTemplateSchema().fields} | {"roles": roles}
    return {"id": row["id"], "document": document}


def _require_once(what: str, names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise ValueError(f"{what} {quoted(name)} is given twice")


GANG_TEMPLATES = Kind(
    "gang_templates", "gang template", GangTemplateRecord, GangTemplateSchema, _template, MOST_TEMPLATES
)
CALLS = Kind("calls", "call", CallRecord, ShipCallSchema, _call, show=show_calls)
