"""What the routes return. These describe the API, and the tests hold the answers to them."""

from marshmallow import Schema, fields

from gateway.fields import choice, many
from gateway.records.models import APPROVED, DRAFT, LEAVE_STATES, PLAN_STATES, WORKED
from gateway.records.schemas.plans import MemberSchema, TimedMemberSchema
from gateway.records.schemas.records import (
    AwaySchema,
    CallSchema,
    HolidayCalendarSchema,
    HolidaySchema,
    StaffSchema,
)
from shared.schemas.problem import (
    PolicyChangeSchema,
    PolicySchema,
    SkillSchema,
    WishSchema,
    WorkedSchema,
)


class PaySchema(Schema):
    hours = fields.Float()
    overtime_hours = fields.Float()
    due_hours = fields.Float()
    credited_hours = fields.Float()
    night_hours = fields.Float()
    sunday_hours = fields.Float()
    holiday_hours = fields.Float()


class MovedPaySchema(Schema):
    employee = fields.String()
    name = fields.String()
    monday = fields.Date()
    before = fields.Nested(PaySchema)
    after = fields.Nested(PaySchema)


class Previewed(Schema):
    past_pay = many(
        MovedPaySchema, metadata={"description": "In a dry run: the ended weeks that would move."}
    )
    past_pay_count = fields.Integer()


class Stored(Previewed):
    key = fields.Integer(required=True)
    version = fields.Integer(required=True)


class StoredSkillSchema(SkillSchema, Stored):
    pass


class StoredEmployeeSchema(StaffSchema, Stored):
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
    gist = fields.String(metadata={"description": "By this a recheck knows the violation again."})


class ApprovalSchema(Schema):
    office = fields.String()
    name = fields.String(allow_none=True)
    at = fields.DateTime()
    reason = fields.String(allow_none=True)
    waived = many(WaivedSchema)


class FlagSchema(Schema):
    employee = fields.String(allow_none=True)
    skill = fields.String(allow_none=True)
    cause = choice(["absence", "left", "rule"])
    rule = fields.String()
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
    checked = fields.Boolean(metadata={"description": "False while a recheck is owed."})
    edited = fields.Dict(allow_none=True, metadata={"description": "Who saved the draft by hand, and when."})


class StoredShiftSchema(CallSchema, Stored):
    day = fields.Date()
    continued_by = fields.String(allow_none=True)
    plan = fields.Nested(ShiftPlanSchema)


class ShiftListSchema(Schema):
    items = many(StoredShiftSchema, required=True)


class BrokenShiftSchema(Schema):
    id = fields.String()
    vessel = fields.String(allow_none=True)
    day = fields.Date()
    start = fields.String()
    end = fields.String()
    flags = many(FlagSchema)


class OverlapSchema(Schema):
    employee = fields.String()
    day = fields.Date()
    message = fields.String()


class AttentionSchema(Schema):
    flagged = many(StoredShiftSchema)
    unchecked = many(StoredShiftSchema)
    overlaps = many(OverlapSchema)
    leave = many(StoredLeaveRequestSchema, metadata={"description": "Granted, but with no absence."})


class TerminalSchema(Previewed):
    id = fields.String(required=True)
    name = fields.String(required=True)
    timezone = fields.String(required=True)
    policy = fields.Nested(PolicySchema)
    first_policy = fields.Nested(PolicySchema)
    policy_changes = many(PolicyChangeSchema)
    holiday_calendar = fields.Nested(HolidayCalendarSchema, allow_none=True)
    holidays = many(HolidaySchema)
    foreman_skill = fields.String(allow_none=True)
    attention = fields.Dict(fields.String(), fields.Integer())
    would_break = many(BrokenShiftSchema, allow_none=True, metadata={"description": "In a dry run."})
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


class RowOverlapSchema(Schema):
    kind = fields.String()
    index = fields.Integer()
    message = fields.String()


class BatchReportSchema(Previewed):
    dry_run = fields.Boolean()
    revision = fields.Integer()
    counts = fields.Dict(fields.String(), fields.Dict(fields.String(), fields.Integer()))
    changes = many(RowChangeSchema)
    hits = many(HitSchema)
    overlaps = many(RowOverlapSchema)
    ignored = fields.List(fields.String())


class WorkSchema(Schema):
    employee = fields.String()
    skill = fields.String(allow_none=True)
    start = fields.String()
    end = fields.String()
    day = fields.Date()
    break_minutes = fields.Integer()
    hours = fields.Float()
    shift = fields.String(allow_none=True)
    vessel = fields.String(allow_none=True)
    source = choice(["history", DRAFT, APPROVED, WORKED])


class PeriodHoursSchema(PaySchema):
    regular_weekly_hours = fields.Float()
    absence_hours = fields.Dict(fields.String(), fields.Float())
    year_overtime_hours = fields.Float()


class WeekHoursSchema(PeriodHoursSchema):
    monday = fields.Date()


class HoursSchema(PeriodHoursSchema):
    employee = fields.String()
    name = fields.String()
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
