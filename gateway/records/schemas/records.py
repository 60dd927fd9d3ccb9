"""Records as they are sent: a problem document's rows, and what only the records need."""

from marshmallow import fields, validate

from gateway.fields import Date, TerminalId, choice, variant, version_field
from gateway.records.models import LEAVE_STATES
from shared import limits
from shared.schemas.fields import Day, Flag, Id, Moment, Rows, StrictSchema, Text, Timezone
from shared.schemas.problem import (
    EmployeeSchema,
    LeaveRequestSchema,
    PolicySchema,
    ProblemSchema,
    ShiftSchema,
    SkillSchema,
)


class StaffSchema(EmployeeSchema):
    last_day = Day(allow_none=True, metadata={"format": "date", "description": "For someone who leaves."})


class CallSchema(ShiftSchema):
    """A shift, with the ship's call that it serves."""

    berth = Text(allow_none=True)
    arrival = Moment(allow_none=True)
    departure = Moment(allow_none=True)
    notes = Text(allow_none=True)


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


# A row that matches a stored record need give only what changes.
BatchSchema = variant(
    ProblemSchema,
    "Batch",
    skills=Rows(SkillSchema, limits.SKILLS),
    employees=Rows(variant(StaffSchema, "StaffRow", ["id"]), limits.EMPLOYEES),
    shifts=Rows(variant(CallSchema, "CallRow", ["id"]), limits.SHIFTS),
    leave_requests=Rows(LeaveRequestSchema, limits.ABSENCES),
)
