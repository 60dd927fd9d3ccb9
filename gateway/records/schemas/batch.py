"""A document of many records. It follows the kinds, to which other packages add."""

from functools import cache

from marshmallow import Schema

from gateway.fields import variant
from gateway.records.schemas.records import AwaySchema
from gateway.records.store.kinds import ABSENCES, HISTORY, KINDS, SKILLS, WISHES, Kind
from gateway.routing import LARGEST_KEY
from shared import limits
from shared.schemas.fields import Count, Id, RepetitiveRows, Rows
from shared.schemas.problem import ProblemSchema


class LeaveRowSchema(AwaySchema):
    id = Id(metadata={"description": "Not kept."})


def batch_schema() -> type[Schema]:
    return _batch_schema(tuple(KINDS))


@cache
def _batch_schema(kinds: tuple[Kind, ...]) -> type[Schema]:
    # A row that matches a stored record need give only what changes.
    named = {
        kind.name: Rows(
            variant(kind.schema, f"{kind.noun.title().replace(' ', '')}Row", ["id"]),
            kind.most or limits.SHIFTS,
        )
        for kind in kinds
        if kind.is_named and kind is not SKILLS
    }
    key = Count(1, LARGEST_KEY, metadata={"description": "The stored record that this row edits."})
    periods = {
        kind.name: RepetitiveRows(
            kind.schema.from_dict({"key": key}, name=f"{kind.name.title()}RowSchema"), most
        )
        for kind, most in ((ABSENCES, limits.ABSENCES), (HISTORY, limits.HISTORY), (WISHES, limits.WISHES))
    }
    requests = Rows(LeaveRowSchema, limits.ABSENCES)
    return variant(ProblemSchema, "Batch", **named, **periods, leave_requests=requests)
