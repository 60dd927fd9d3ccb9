"""The bodies and queries that change shifts, calls and the pool's seats."""

from marshmallow import Schema, fields, validate

from gateway.fields import LARGEST_VERSION, Date, Reason, choice, version_field
from gateway.records.schemas.plans import ShiftVersionSchema
from gateway.records.schemas.queries import BoundedDatesSchema
from gateway.ships.models import ORDERED, SEAT_STATES
from shared import limits
from shared.schemas.fields import BySkill, Count, Flag, Id, Moment, Rows, StrictSchema, Text

MOST_MINUTES_MOVED = 60 * 24 * 60
MOST_SHIFTS = limits.SHIFTS_A_DAY


def _shifts(item: type[Schema] = ShiftVersionSchema) -> Rows:
    return Rows(item, MOST_SHIFTS, required=True, validate=validate.Length(1))


def _minutes(about: str) -> Count:
    return Count(-MOST_MINUTES_MOVED, MOST_MINUTES_MOVED, load_default=0, metadata={"description": about})


class DaysQuerySchema(BoundedDatesSchema):
    first = Date(data_key="from", required=True)
    last = Date(data_key="to", required=True)


class PreviewQuerySchema(StrictSchema):
    dry_run = fields.Boolean(load_default=False)


class ProposalQuerySchema(StrictSchema):
    afresh = fields.Boolean(load_default=False, metadata={"description": "As if it had no shifts yet."})


class WaivingSchema(StrictSchema):
    reason = Reason(allow_none=True)
    despite = Rows(Id(), limits.ASSIGNMENTS, metadata={"description": "The ids of violations to let stand."})


class ReschedulingSchema(WaivingSchema):
    preview = Id(metadata={"description": "From a dry run. Any other outcome is then refused."})


class ExceptionSchema(StrictSchema):
    employee = Id(required=True)
    end = Moment(required=True)


class MovingSchema(ReschedulingSchema):
    start_minutes = _minutes("How much later the work starts.")
    end_minutes = _minutes("How much later it ends.")
    exceptions = Rows(ExceptionSchema, limits.SEATS_A_DAY, metadata={"description": "Who stops otherwise."})
    relieve = Flag(metadata={"description": "Whether a relief takes over from those who cannot stay on."})


class NamedShiftsSchema(ReschedulingSchema):
    shifts = _shifts()


class ShiftMoveSchema(MovingSchema, NamedShiftsSchema):
    pass


class CallStepSchema(ReschedulingSchema):
    version = version_field()


class CallMoveSchema(MovingSchema, CallStepSchema):
    pass


class CallShiftSchema(StrictSchema):
    id = Id(metadata={"description": "Of a stored shift, with its version. Without it the shift is new."})
    version = Count(1, LARGEST_VERSION)
    start = Moment(required=True)
    end = Moment(required=True)
    needs = BySkill(Count(0, limits.SEATS_A_DAY), required=True)
    minimum = BySkill(Count(0, limits.SEATS_A_DAY))
    continues = Id(allow_none=True)


class CallShiftsSchema(CallStepSchema):
    shifts = Rows(CallShiftSchema, MOST_SHIFTS, metadata={"description": "All that are still to begin."})
    adopt = Rows(Id(), MOST_SHIFTS, metadata={"description": "Shifts that join the call as they are."})


class PoolSeatSchema(StrictSchema):
    skill = Id(required=True)
    state = choice(SEAT_STATES, load_default=ORDERED)
    name = Text(allow_none=True, load_default=None)


class ShiftSeatsSchema(ShiftVersionSchema):
    seats = Rows(PoolSeatSchema, limits.SEATS_A_DAY, required=True)


class PoolSeatsSchema(StrictSchema):
    shifts = _shifts(ShiftSeatsSchema)


class PoolOrderSchema(StrictSchema):
    shifts = _shifts()


class SwappedSeatSchema(ShiftVersionSchema):
    employee = Id(required=True)


class SwapSchema(WaivingSchema):
    seats = Rows(SwappedSeatSchema, 2, required=True, validate=validate.Length(equal=2))
