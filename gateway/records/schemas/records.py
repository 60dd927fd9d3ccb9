"""Records as they are sent: a problem document's rows, and what only the records need."""

from marshmallow import fields, validate

from gateway.fields import Date, TerminalId, choice, version_field
from gateway.records.models import LEAVE_STATES
from shared import limits
from shared.schemas.fields import Flag, Id, Moment, Rows, StrictSchema, Text, Timezone
from shared.schemas.problem import (
    AbsenceSchema,
    PolicySchema,
    ShiftSchema,
)


class AwaySchema(AbsenceSchema):
    """An absence or a leave request."""

    kind = Id(allow_none=True, metadata={"description": "Such as vacation or sick. Payroll adds up by it."})


class CallSchema(ShiftSchema):
    """A shift, with the ship's call that it serves."""

    berth = Text(allow_none=True)
    arrival = Moment(allow_none=True)
    departure = Moment(allow_none=True)
    notes = Text(allow_none=True)
    call = Id(allow_none=True)


class NewTerminalSchema(StrictSchema):
    id = TerminalId(required=True)
    name = Id()
    timezone = Timezone(required=True)
    policy = fields.Nested(PolicySchema)


class TerminalChangeSchema(StrictSchema):
    version = version_field()
    name = Id()
    timezone = Timezone()
    policy = fields.Nested(PolicySchema)


class CopySchema(StrictSchema):
    shifts = Rows(Id(), limits.SHIFTS, required=True, validate=validate.Length(1))
    to = Date(required=True)
    pins = Flag(load_default=False)


class DecisionSchema(StrictSchema):
    version = version_field()
    state = choice(LEAVE_STATES, required=True)
    note = Text(allow_none=True)
