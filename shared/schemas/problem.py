"""The shape of a problem document. What its ids and times mean is checked in `reading`."""

from typing import Any

from marshmallow import EXCLUDE, fields, validate

from shared import limits
from shared.language import languages
from shared.schemas.fields import (
    BySkill,
    Count,
    Day,
    Flag,
    Id,
    Keyed,
    Moment,
    Number,
    Prose,
    RepetitiveRows,
    Rows,
    StrictSchema,
    Text,
    TextOrCount,
    TimeOfDay,
    Timezone,
    Year,
)

WEEK_HOURS, YEAR_HOURS = 168, 8_784
WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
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


class RuleUseSchema(StrictSchema):
    rule = Id(required=True, metadata={"description": "A rule of the catalogue."})
    weight = Count(0, limits.WEIGHT, allow_none=True, metadata={"description": "None for hard, 0 for off."})
    parameters = Keyed(Id(), TextOrCount(), limits.PARAMETERS, "parameters")


class PolicySchema(StrictSchema):
    regular_weekly_hours = Number(1, WEEK_HOURS)
    max_weekly_overtime_hours = Number(0, WEEK_HOURS)
    max_daily_hours = Number(0, limits.SHIFT_HOURS)
    fair_gap_hours = Number(0, 1_000)
    min_rest_hours = Number(0, WEEK_HOURS)
    night_rest_hours = Number(0, WEEK_HOURS)
    max_consecutive_days = Count(1, 366)
    working_days_a_week = Count(1, 7)
    credit_absences = Flag()
    weekly_rest_hours = Number(0, WEEK_HOURS, allow_none=True)
    max_consecutive_nights = Count(1, 366, allow_none=True)
    max_yearly_overtime_hours = Number(0, YEAR_HOURS, allow_none=True)
    weights = Keyed(Id(), Count(0, limits.WEIGHT), limits.RULES, "rules")
    rules = Rows(RuleUseSchema, limits.RULES)
    pool = BySkill(Count(0, limits.SEATS_A_DAY))


# `from` is a keyword, so it cannot be written in a class.
_DatedSchema: Any = StrictSchema.from_dict({"from": Day(required=True)})


class PolicyChangeSchema(_DatedSchema):
    policy = fields.Nested(PolicySchema, required=True)


class ContractSchema(_DatedSchema):
    regular_weekly_hours = Number(
        0, WEEK_HOURS, required=True, allow_none=True, metadata={"description": "None for the policy's."}
    )


class UnavailableSchema(StrictSchema):
    weekday = fields.String(required=True, validate=validate.OneOf(WEEKDAYS))
    start = TimeOfDay(allow_none=True)
    end = TimeOfDay(end=True, allow_none=True)


class SkillSchema(StrictSchema):
    id = Id(required=True)
    heavy = Flag()
    crucial = Flag()


class EmployeeSchema(StrictSchema):
    id = Id(required=True)
    name = Text(allow_none=True)
    skills = Rows(Id(), limits.SKILLS, required=True)
    expires = BySkill(Moment(whole_days=True))
    regular_weekly_hours = Number(0, WEEK_HOURS, allow_none=True)
    no_nights = Flag()
    tags = Rows(Id(), limits.TAGS)
    first_day = Day(allow_none=True)
    last_day = Day(allow_none=True)
    contracts = Rows(ContractSchema, limits.CONTRACTS)
    max_weekly_overtime_hours = Number(0, WEEK_HOURS, allow_none=True)
    unavailable = Rows(UnavailableSchema, limits.UNAVAILABLE)
    overtime_before = Keyed(Year(), Number(0, YEAR_HOURS), limits.LAST_YEAR - limits.FIRST_YEAR + 1, "years")


class AbsenceSchema(StrictSchema):
    employee = Id(required=True)
    start = Moment(whole_days=True, required=True)
    end = Moment(whole_days=True, required=True)
    reason = Text(allow_none=True)
    paid = Flag()


class WishSchema(StrictSchema):
    employee = Id(required=True)
    start = Moment(whole_days=True, required=True)
    end = Moment(whole_days=True, required=True)
    want = fields.String(required=True, validate=validate.OneOf(["off", "work"]))


class WorkedSchema(StrictSchema):
    employee = Id(required=True)
    skill = Id(allow_none=True)
    start = Moment(required=True)
    end = Moment(required=True)
    # The second half of a double counts for the first one's day, which its times cannot show.
    counts_for = Day(allow_none=True)
    break_minutes = Count(0, 60 * limits.SHIFT_HOURS)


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
    minimum = BySkill(Count(0, limits.SEATS_A_DAY))
    priority = Count(-limits.PRIORITY, limits.PRIORITY)
    break_minutes = Count(0, 60 * limits.SHIFT_HOURS)
    pool = BySkill(Count(0, limits.SEATS_A_DAY))


class AssignmentSchema(StrictSchema):
    shift = Id(required=True)
    employee = Id(required=True)
    skill = Id(required=True)


class PlanSchema(StrictSchema):
    """Any document with `assignments`, such as an earlier result."""

    class Meta:
        unknown = EXCLUDE

    assignments = RepetitiveRows(AssignmentSchema, limits.ASSIGNMENTS, required=True)


class OptionsSchema(StrictSchema):
    look_ahead = Flag()
    time_limit_seconds = Number(0, limits.TIME_LIMIT_SECONDS)
    anticipate = Flag()
    notice_days = Count(1, limits.DAYS, allow_none=True)
    advise = Flag()
    language = fields.String(
        validate=validate.OneOf(languages()), metadata={"description": "Of every message in the result."}
    )


class UncertaintySchema(StrictSchema):
    runs = Count(1, limits.RUNS, required=True)
    seed = Count(0, 2**53)
    delay_hours = Number(0, 48, metadata={"description": "The mean delay of a ship."})
    demand = Number(0, 1, metadata={"description": "The standard deviation of needs, as a share."})
    sickness = Number(0, 1, metadata={"description": "Sick days, as a share of all days."})


class AddedSkillSchema(StrictSchema):
    employee = Id(required=True)
    skill = Id(required=True)


class ScenarioSchema(StrictSchema):
    name = Id(required=True)
    absences = Rows(AbsenceSchema, limits.ABSENCES)
    policy = fields.Nested(PolicySchema)
    add_employees = Rows(EmployeeSchema, limits.EMPLOYEES)
    remove_employees = Rows(Id(), limits.EMPLOYEES)
    add_skills = Rows(AddedSkillSchema, limits.EMPLOYEES)
    add_shifts = Rows(ShiftSchema, limits.SHIFTS)
    demand_factor = Number(0, 10)


class LeaveRequestSchema(AbsenceSchema):
    # Comes back with the verdict, so that a caller can tell its requests apart.
    id = Id()


class ProblemSchema(StrictSchema):
    timezone = Timezone(required=True)
    description = Prose()
    policy = fields.Nested(PolicySchema)
    policy_changes = Rows(PolicyChangeSchema, limits.POLICY_CHANGES)
    holidays = Rows(Day(), limits.HOLIDAYS)
    skills = Rows(SkillSchema, limits.SKILLS, required=True)
    employees = Rows(EmployeeSchema, limits.EMPLOYEES, required=True)
    absences = Rows(AbsenceSchema, limits.ABSENCES)
    wishes = Rows(WishSchema, limits.WISHES)
    history = RepetitiveRows(WorkedSchema, limits.HISTORY)
    shifts = Rows(ShiftSchema, limits.SHIFTS, required=True)
    previous = RepetitiveRows(AssignmentSchema, limits.ASSIGNMENTS)
    options = fields.Nested(OptionsSchema)
    scenarios = Rows(ScenarioSchema, limits.SCENARIOS)
    leave_requests = Rows(LeaveRequestSchema, limits.LEAVE_REQUESTS)
    uncertainty = fields.Nested(UncertaintySchema)
