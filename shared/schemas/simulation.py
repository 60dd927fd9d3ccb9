"""What a simulation adds to a result."""

from marshmallow import Schema, fields, validate

from shared.schemas.problem import ScenarioSchema


def _about(description: str) -> dict[str, str]:
    return {"description": description}


class LoadSchema(Schema):
    hours = fields.Float()
    overtime_hours = fields.Float()


class UnfilledSchema(Schema):
    open_seats = fields.Integer()
    below_minimum = fields.Integer()
    pool_hours = fields.Float(metadata=_about("Of the open seats that the port's pool could fill."))


class PersonLoadSchema(LoadSchema):
    employee = fields.String()
    due_hours = fields.Float(metadata=_about("The due weeks, summed over the weeks with shifts."))
    heavy_shifts = fields.Integer()
    overtime_by_week = fields.Dict(fields.String(), fields.Float())
    overtime_by_month = fields.Dict(fields.String(), fields.Float())


class PeriodLoadSchema(LoadSchema, UnfilledSchema):
    period = fields.String(metadata=_about("A week's Monday, or a month as 2027-05."))
    due_hours = fields.Float(metadata=_about("For a week: everyone's due week."))


class SkillLoadSchema(UnfilledSchema):
    skill = fields.String()
    seats = fields.Integer()
    holders = fields.Integer()
    overtime_hours = fields.Float()


class ReportSchema(Schema):
    people = fields.Nested(PersonLoadSchema, many=True)
    weeks = fields.Nested(PeriodLoadSchema, many=True)
    months = fields.Nested(PeriodLoadSchema, many=True)
    skills = fields.Nested(SkillLoadSchema, many=True, metadata=_about("The most open seats first."))


class VerdictSchema(Schema):
    id = fields.String()
    employee = fields.String()
    start = fields.String()
    end = fields.String()
    reason = fields.String(allow_none=True)
    paid = fields.Boolean()
    verdict = fields.String(validate=validate.OneOf(["grant", "deny"]))
    extra_open_seats = fields.Integer()
    extra_overtime_hours = fields.Float()
    message = fields.String()


class RangeSchema(Schema):
    """The least figures that 10, 50 and 90 in a hundred runs do not exceed."""

    p10 = fields.Float()
    p50 = fields.Float()
    p90 = fields.Float()


class MainRangesSchema(Schema):
    open_seats = fields.Nested(RangeSchema)
    overtime_hours = fields.Nested(RangeSchema)


class RangesSchema(MainRangesSchema):
    below_minimum = fields.Nested(RangeSchema)
    pool_hours = fields.Nested(RangeSchema)


class WeekRangesSchema(MainRangesSchema):
    period = fields.String(metadata=_about("The week's Monday."))


class RunSchema(UnfilledSchema):
    run = fields.Integer(metadata=_about("From 1. With the seed, it decides what happens in the run."))
    overtime_hours = fields.Float()


class SavingSchema(Schema):
    """Against the baseline. Below 0 is a cost."""

    open_seats_saved = fields.Integer()
    overtime_hours_saved = fields.Float()


class EarlierNoticeSchema(SavingSchema):
    notice_days = fields.Integer(allow_none=True, metadata=_about("Null for the whole period."))
    totals = fields.Dict(fields.String(), fields.Float())


class AdviceSchema(SavingSchema):
    action = fields.String(validate=validate.OneOf(["train", "hire"]))
    skill = fields.String()
    employee = fields.String(allow_none=True, metadata=_about("Null for a hire."))
    message = fields.String()
    scenario = fields.Nested(ScenarioSchema, metadata=_about("The scenario that gave these savings."))


class DiagnosisSchema(Schema):
    short_of = fields.String(validate=validate.OneOf(["nothing", "people", "skills", "both", "notice"]))
    skills = fields.List(fields.String(), metadata=_about("Those in which training helps, the best first."))
    with_every_skill = fields.Dict(
        fields.String(), fields.Float(), metadata=_about("The totals if everyone held every skill.")
    )
    message = fields.String()


class SimulationSchema(Schema):
    report = fields.Nested(ReportSchema, metadata=_about("Only for a simulation."))
    leave_requests = fields.Nested(VerdictSchema, many=True, metadata=_about("Only for a simulation."))
    ranges = fields.Nested(
        RangesSchema, allow_none=True, metadata=_about("With `uncertainty`; null if no run ended.")
    )
    week_ranges = fields.Nested(WeekRangesSchema, many=True)
    runs = fields.Nested(RunSchema, many=True, metadata=_about("Those that ended."))
    runs_asked = fields.Integer()
    too_little_history = fields.Boolean(metadata=_about("Set if `anticipate` had nothing to go by at first."))
    notice_days = fields.Integer(metadata=_about("The option, if it was given."))
    earlier_notice = fields.Nested(EarlierNoticeSchema, many=True, metadata=_about("With `notice_days`."))
    advice = fields.Nested(AdviceSchema, many=True, metadata=_about("With `advise`; the best first."))
    diagnosis = fields.Nested(
        DiagnosisSchema, allow_none=True, metadata=_about("With `advise`; null if it was stopped too soon.")
    )
