"""Calls and gang templates as they are sent."""

from typing import Any

from marshmallow import validate

from shared import limits
from shared.schemas.fields import Count, Id, Keyed, Moment, Number, Rows, StrictSchema, Text, TimeOfDay

MOST_KINDS = 50
MOST_VEHICLES = 100_000
MOST_SHIFT_TIMES = 24


def _vehicles() -> Keyed:
    return Keyed(Id(), Count(0, MOST_VEHICLES), MOST_KINDS, "kinds", metadata={"description": "By kind."})


# As a name in a class, `load` would hide the schema's own method.
_LoadedSchema: Any = StrictSchema.from_dict({"load": _vehicles()})


class ShipCallSchema(_LoadedSchema):
    id = Id(required=True)
    vessel = Text(shortest=1, required=True)
    berth = Text(allow_none=True)
    arrival = Moment(required=True, metadata={"description": "As expected."})
    departure = Moment(required=True, metadata={"description": "As expected."})
    actual_arrival = Moment(allow_none=True)
    actual_departure = Moment(allow_none=True)
    discharge = _vehicles()
    template = Id(allow_none=True, metadata={"description": "Without it: the terminal's only one."})
    notes = Text(allow_none=True)


class RateSchema(StrictSchema):
    kind = Id(required=True)
    skill = Id(required=True, metadata={"description": "Who drives this kind."})
    vehicles_an_hour = Number(0.01, 1_000, required=True, metadata={"description": "For each driver."})


class GangRoleSchema(StrictSchema):
    skill = Id(required=True)
    drivers_each = Number(0.01, 1_000, allow_none=True, metadata={"description": "One for so many drivers."})
    fixed = Count(0, limits.SEATS_A_DAY)
    minimum = Count(0, limits.SEATS_A_DAY)


class ShiftTimeSchema(StrictSchema):
    start = TimeOfDay(required=True)
    end = TimeOfDay(end=True, required=True)


class GangTemplateSchema(StrictSchema):
    id = Id(required=True)
    rates = Rows(RateSchema, MOST_KINDS, required=True, validate=validate.Length(1))
    roles = Rows(GangRoleSchema, limits.SKILLS)
    most_drivers = Count(1, limits.SEATS_A_DAY, allow_none=True)
    shift_times = Rows(ShiftTimeSchema, MOST_SHIFT_TIMES, required=True, validate=validate.Length(1))
    notes = Text(allow_none=True)
