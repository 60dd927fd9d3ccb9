"""Records as they are sent: a problem document's rows, and what only the records need."""

from marshmallow import fields, validate

from gateway.fields import Date, TerminalId, choice, variant, version_field
from gateway.records.models import LEAVE_STATES
from gateway.records.people.contacts import ReachableSchema
from shared import limits
from shared.schemas.fields import Day, Flag, Id, Moment, Number, Rows, StrictSchema, Text, Timezone
from shared.schemas.problem import (
    WEEK_HOURS,
    AbsenceSchema,
    PolicyChangeSchema,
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


class HolidaySchema(StrictSchema):
    date = Day(required=True)
    name = Text(allow_none=True)


class HolidayCalendarSchema(StrictSchema):
    country = Id(required=True)
    region = Id(allow_none=True)


class SettingsSchema(StrictSchema):
    name = Id()
    policy = fields.Nested(PolicySchema)
    holidays = Rows(HolidaySchema, limits.HOLIDAYS)
    holiday_calendar = fields.Nested(HolidayCalendarSchema, allow_none=True)


def start_field() -> Date:
    return Date(metadata={"description": "The date from which it applies: this week's Monday unless given."})


class NewTerminalSchema(SettingsSchema):
    id = TerminalId(required=True)
    timezone = Timezone(required=True)


TerminalChangeSchema = variant(
    SettingsSchema,
    "TerminalChange",
    version=version_field(),
    timezone=Timezone(),
    foreman_skill=Id(allow_none=True),
    policy_changes=Rows(PolicyChangeSchema, limits.POLICY_CHANGES),
    **{"from": start_field()},
)


class StaffSchema(ReachableSchema):
    """Its `regular_weekly_hours` are today's."""

    first_weekly_hours = Number(
        0, WEEK_HOURS, allow_none=True, metadata={"description": "Before its contracts."}
    )


class VersionSchema(StrictSchema):
    version = version_field()


class CopySchema(StrictSchema):
    shifts = Rows(Id(), limits.SHIFTS, required=True, validate=validate.Length(1))
    to = Date(required=True)
    pins = Flag(load_default=False)


class DecisionSchema(StrictSchema):
    version = version_field()
    state = choice(LEAVE_STATES, required=True)
    note = Text(allow_none=True)
