"""The shape of a problem document. What its ids and times mean is checked in `reading`."""

from marshmallow import EXCLUDE, fields

from shared import limits
from shared.schemas.fields import (
    BySkill,
    Count,
    Day,
    Flag,
    Id,
    Moment,
    Number,
    Prose,
    Rows,
    StrictSchema,
    Text,
    Timezone,
)

WEEK_HOURS = 168
DEFAULT_POLICY = {
    "regular_weekly_hours": 36,
    "max_weekly_overtime_hours": 12,
    "max_daily_hours": 12,
    "fair_gap_hours": 8,
    "min_rest_hours": 11,
    "night_rest_hours": 24,
    "max_consecutive_days": 6,
}
DEFAULT_OPTIONS = {"look_ahead": True, "time_limit_seconds": 300}


class PolicySchema(StrictSchema):
    regular_weekly_hours = Number(1, WEEK_HOURS)
    max_weekly_overtime_hours = Number(0, WEEK_HOURS)
    max_daily_hours = Number(0, limits.SHIFT_HOURS)
    fair_gap_hours = Number(0, 1_000)
    min_rest_hours = Number(0, WEEK_HOURS)
    night_rest_hours = Number(0, WEEK_HOURS)
    max_consecutive_days = Count(1, 366)


class SkillSchema(StrictSchema):
    id = Id(required=True)
    heavy = Flag()
    crucial = Flag()


class EmployeeSchema(StrictSchema):
    id = Id(required=True)
    name = Text(allow_none=True)
    skills = Rows(Id(), limits.SKILLS, required=True)
    expires = BySkill(Moment(whole_days=True))
    regular_weekly_hours = Number(1, WEEK_HOURS, allow_none=True)
    no_nights = Flag()
    tags = Rows(Id(), limits.TAGS)


class AbsenceSchema(StrictSchema):
    employee = Id(required=True)
    start = Moment(whole_days=True, required=True)
    end = Moment(whole_days=True, required=True)
    reason = Text(allow_none=True)


class WorkedSchema(StrictSchema):
    employee = Id(required=True)
    skill = Id(allow_none=True)
    start = Moment(required=True)
    end = Moment(required=True)
    # The second half of a double counts for the first one's day, which its times cannot show.
    counts_for = Day(allow_none=True)


class PinSchema(StrictSchema):
    employee = Id(required=True)
    skill = Id(allow_none=True)


class ShiftSchema(StrictSchema):
    id = Id(required=True)
    vessel = Text(allow_none=True)
    start = Moment(required=True)
    end = Moment(required=True)
    needs = BySkill(Count(0, limits.SEATS_A_DAY), required=True)
    include = Rows(PinSchema, limits.EMPLOYEES)
    exclude = Rows(Id(), limits.EMPLOYEES)  # type: ignore[assignment]
    continues = Id(allow_none=True)


class AssignmentSchema(StrictSchema):
    shift = Id(required=True)
    employee = Id(required=True)
    skill = Id(required=True)


class PlanSchema(StrictSchema):
    """Any document with `assignments`, such as an earlier result."""

    class Meta:
        unknown = EXCLUDE

    assignments = Rows(AssignmentSchema, limits.ASSIGNMENTS, required=True)


class OptionsSchema(StrictSchema):
    look_ahead = Flag()
    time_limit_seconds = Number(0, limits.TIME_LIMIT_SECONDS)


class ScenarioSchema(StrictSchema):
    name = Id(required=True)
    absences = Rows(AbsenceSchema, limits.ABSENCES)
    policy = fields.Nested(PolicySchema)
    add_employees = Rows(EmployeeSchema, limits.EMPLOYEES)
    remove_employees = Rows(Id(), limits.EMPLOYEES)
    add_shifts = Rows(ShiftSchema, limits.SHIFTS)
    demand_factor = Number(0, 10)


class LeaveRequestSchema(AbsenceSchema):
    # Comes back with the verdict, so that a caller can tell its requests apart.
    id = Id()


class ProblemSchema(StrictSchema):
    timezone = Timezone(required=True)
    description = Prose()
    policy = fields.Nested(PolicySchema)
    skills = Rows(SkillSchema, limits.SKILLS, required=True)
    employees = Rows(EmployeeSchema, limits.EMPLOYEES, required=True)
    absences = Rows(AbsenceSchema, limits.ABSENCES)
    history = Rows(WorkedSchema, limits.HISTORY)
    shifts = Rows(ShiftSchema, limits.SHIFTS, required=True)
    previous = Rows(AssignmentSchema, limits.ASSIGNMENTS)
    options = fields.Nested(OptionsSchema)
    scenarios = Rows(ScenarioSchema, limits.SCENARIOS)
    leave_requests = Rows(LeaveRequestSchema, limits.LEAVE_REQUESTS)
