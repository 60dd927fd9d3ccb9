"""A document of many records. It follows the kinds, to which other packages add."""

from functools import cache

from marshmallow import Schema

from gateway.fields import variant
from gateway.records.schemas.records import AwaySchema
from gateway.records.store.kinds import ABSENCES, KINDS, LEAVE_REQUESTS, SKILLS, Kind
from shared import limits
from shared.schemas.fields import Id, Rows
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
    away = {ABSENCES.name: AwaySchema, LEAVE_REQUESTS.name: LeaveRowSchema}
    return variant(
        ProblemSchema, "Batch", **named, **{name: Rows(row, limits.ABSENCES) for name, row in away.items()}
    )
