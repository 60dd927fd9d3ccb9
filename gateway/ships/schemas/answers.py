"""What the routes return. These describe the API, and the tests hold the answers to them."""

from marshmallow import INCLUDE, Schema, fields

from gateway.fields import choice, many
from gateway.records.models import CANCELLED, PLAN_STATES
from gateway.records.schemas.answers import ShiftListSchema, Stored, WaivedSchema
from gateway.ships.models import ARRIVED, DEPARTED, EXPECTED
from gateway.ships.schemas.records import GangTemplateSchema, ShipCallSchema
from gateway.ships.schemas.requests import CallShiftSchema, PoolSeatSchema


def _count(about: str = "") -> fields.Integer:
    return fields.Integer(metadata={"description": about} if about else {})


class SeatChangeSchema(Schema):
    shift = fields.String()
    skill = fields.String()
    removed = fields.String(allow_none=True)
    added = fields.String(allow_none=True)


class StretchSchema(Schema):
    start = fields.String()
    end = fields.String()


class TimeChangeSchema(Schema):
    employee = fields.String()
    shift = fields.String()
    before = fields.Nested(StretchSchema)
    after = fields.Nested(StretchSchema)


class OutcomeSchema(ShiftListSchema):
    dry_run = fields.Boolean()
    preview = fields.String(metadata={"description": "Send it back to accept this outcome and no other."})
    changes = many(SeatChangeSchema, metadata={"description": "Who comes and who goes."})
    times = many(TimeChangeSchema, metadata={"description": "Who stays, at other times."})
    violations = many(WaivedSchema, metadata={"description": "What the teams would break, left unmended."})
    notes = fields.List(fields.String())


class CoverageSchema(Schema):
    seats = _count()
    covered = _count("By the draft or else the approved team, and by the pool.")
    pool = _count()
    below_minimum = _count("Seats missing from the minimums.")
    approved = fields.Boolean()
    flagged = fields.Boolean()
    checked = fields.Boolean()


class ServingShiftSchema(CoverageSchema, StretchSchema):
    id = fields.String()
    day = fields.Date()
    state = choice(PLAN_STATES)


class StaySchema(StretchSchema):
    """`start` and `end` take in the ship's stay and its shifts."""

    state = choice([EXPECTED, ARRIVED, DEPARTED, CANCELLED])
    shifts = many(ServingShiftSchema)
    staffing = fields.Nested(CoverageSchema)


class StoredCallSchema(ShipCallSchema, Stored, StaySchema):
    changed = fields.Boolean(metadata={"description": "Whether it has changed since its shifts were set."})
    cancellation = fields.Dict(allow_none=True)


class BerthStaySchema(StaySchema):
    """A call with all its fields, or else the shifts of a vessel that have no call."""

    vessel = fields.String()
    berth = fields.String(allow_none=True)

    class Meta:
        unknown = INCLUDE


class BerthsSchema(Schema):
    items = many(BerthStaySchema, required=True)


class StoredGangTemplateSchema(GangTemplateSchema, Stored):
    pass


class ProposalSchema(Schema):
    version = _count()
    shifts = many(CallShiftSchema)
    notes = fields.List(fields.String())


class PoolLineSchema(StretchSchema):
    shift = fields.String()
    version = _count()
    state = choice(PLAN_STATES)
    day = fields.Date()
    vessel = fields.String(allow_none=True)
    berth = fields.String(allow_none=True)
    skill = fields.String()
    open = _count()
    can_order = _count("Of the open seats.")
    ordered = _count("And not yet confirmed.")
    confirmed = _count()
    cancelled = _count("Ordered for a shift that has since been cancelled.")
    names = fields.List(fields.String())
    seats = many(PoolSeatSchema)


class PoolSchema(Schema):
    items = many(PoolLineSchema, required=True)
