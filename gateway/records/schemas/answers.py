"""What the routes return. These describe the API, and the tests hold the answers to them."""

from marshmallow import Schema, fields

from gateway.fields import choice, many
from gateway.records.models import APPROVED, DRAFT, LEAVE_STATES, PLAN_STATES, WORKED
from gateway.records.schemas.plans import MemberSchema, TimedMemberSchema
from gateway.records.schemas.records import AwaySchema, CallSchema
from shared.schemas.problem import EmployeeSchema, PolicySchema, SkillSchema, WishSchema, WorkedSchema


class Stored(Schema):
    key = fields.Integer(required=True)
    version = fields.Integer(required=True)


class StoredSkillSchema(SkillSchema, Stored):
    pass


class StoredEmployeeSchema(EmployeeSchema, Stored):
    pass


class StoredHistorySchema(WorkedSchema, Stored):
    pass


class StoredWishSchema(WishSchema, Stored):
    pass


class HitSchema(Schema):
    """An approved seat that an absence falls on."""

    shift = fields.String()
    day = fields.Date()
    employee = fields.String()
    skill = fields.String()


class StoredAbsenceSchema(AwaySchema, Stored):
    hits = many(HitSchema)


class StoredLeaveRequestSchema(StoredAbsenceSchema):
    state = choice(LEAVE_STATES)
    note = fields.String(allow_none=True)
    absence = fields.Integer(allow_none=True, metadata={"description": "The key of the absence granted."})


class WaivedSchema(Schema):
    id = fields.String()
    rule = fields.String()
    message = fields.String()


class ApprovalSchema(Schema):
    office = fields.String()
    name = fields.String(allow_none=True)
    at = fields.DateTime()
    reason = fields.String(allow_none=True)
    waived = many(WaivedSchema)


class FlagSchema(MemberSchema):
    cause = choice(["absence", "left"])
    absence = fields.Integer(allow_none=True)
    message = fields.String()


class ShiftPlanSchema(Schema):
    state = choice(PLAN_STATES)
    team = many(MemberSchema, metadata={"description": "The draft, or else the approved team."})
    draft = many(MemberSchema, allow_none=True)
    approved = many(TimedMemberSchema, allow_none=True)
    approval = fields.Nested(ApprovalSchema, allow_none=True)
    cancellation = fields.Dict(allow_none=True)
    pool = fields.List(fields.Dict(), metadata={"description": "The seats ordered from the port's pool."})
    open_seats = fields.Integer()
    flags = many(FlagSchema)


class StoredShiftSchema(CallSchema, Stored):
    day = fields.Date()
    continued_by = fields.String(allow_none=True)
    plan = fields.Nested(ShiftPlanSchema)


class ShiftListSchema(Schema):
    items = many(StoredShiftSchema, required=True)


class TerminalSchema(Schema):
    id = fields.String(required=True)
    name = fields.String(required=True)
    timezone = fields.String(required=True)
    policy = fields.Nested(PolicySchema)
    version = fields.Integer()
    revision = fields.Integer()
    first_day = fields.Date(allow_none=True)
    last_day = fields.Date(allow_none=True)
    counts = fields.Dict(fields.String(), fields.Integer())


class RowChangeSchema(Schema):
    kind = fields.String()
    index = fields.Integer()
    label = fields.String()
    action = choice(["created", "updated"])
    changed = fields.List(fields.String(), data_key="fields")
    before = fields.Dict(allow_none=True)
    after = fields.Dict()


class BatchReportSchema(Schema):
    dry_run = fields.Boolean()
    revision = fields.Integer()
    counts = fields.Dict(fields.String(), fields.Dict(fields.String(), fields.Integer()))
    changes = many(RowChangeSchema)
    hits = many(HitSchema)
    ignored = fields.List(fields.String())


class WorkSchema(Schema):
    employee = fields.String()
    skill = fields.String(allow_none=True)
    start = fields.String()
    end = fields.String()
    day = fields.Date()
    hours = fields.Float()
    shift = fields.String(allow_none=True)
    vessel = fields.String(allow_none=True)
    source = choice(["history", DRAFT, APPROVED, WORKED])


class WeekHoursSchema(Schema):
    monday = fields.Date()
    hours = fields.Float()
    overtime_hours = fields.Float()


class HoursSchema(Schema):
    employee = fields.String()
    name = fields.String()
    regular_weekly_hours = fields.Float()
    hours = fields.Float()
    overtime_hours = fields.Float()
    heavy_shifts = fields.Integer()
    last_heavy_day = fields.Date(allow_none=True)
    last_heavy_skill = fields.String(allow_none=True)
    weeks = many(WeekHoursSchema)


class AuditEntrySchema(Schema):
    key = fields.Integer()
    at = fields.DateTime()
    office = fields.String()
    name = fields.String(allow_none=True)
    token = fields.Integer(allow_none=True)
    action = fields.String()
    kind = fields.String()
    record = fields.Integer(allow_none=True)
    label = fields.String()
    before = fields.Dict(allow_none=True)
    after = fields.Dict(allow_none=True)
    reason = fields.String(allow_none=True)
