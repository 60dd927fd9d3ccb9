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
from shared.language import marked, tr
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
        told = {"second": second, "end": document[second], "first": first, "start": document[first]}
        if minutes <= 0:
            raise ValueError(tr("{second}, {end}, must come after {first}, {start}", **told))
        if minutes > LONGEST_STAY_DAYS * 24 * 60:
            raise ValueError(
                tr(
                    "{second}, {end}, must come within {most} days of {first}, {start}",
                    **told,
                    most=LONGEST_STAY_DAYS,
                )
            )
    start, end = stay_of(document, known.zone)
    return {"id": row["id"], "document": document, "start_minute": start, "end_minute": end}


def _template(row: Document, known: Known) -> Columns:
    roles = [
        {"skill": role["skill"], "drivers_each": None, "fixed": 0, "minimum": 0} | role
        for role in row.get("roles", [])
    ]
    require_known("skill", (part["skill"] for part in row["rates"] + roles), known.skills)
    _require_once(
        marked("rates: the kind {name} is given twice"), (rate["kind"].casefold() for rate in row["rates"])
    )
    _require_once(marked("roles: the skill {name} is given twice"), (role["skill"] for role in roles))
    document = {key: row.get(key) or None for key in GangTemplateSchema().fields} | {"roles": roles}
    return {"id": row["id"], "document": document}


def _require_once(refusal: str, names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise ValueError(tr(refusal, name=quoted(name)))


GANG_TEMPLATES = Kind(
    "gang_templates",
    marked("gang template"),
    GangTemplateRecord,
    GangTemplateSchema,
    _template,
    MOST_TEMPLATES,
)
CALLS = Kind("calls", marked("call"), CallRecord, ShipCallSchema, _call, show=show_calls)
