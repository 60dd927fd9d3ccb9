"""What a simulation adds to a result."""

from marshmallow import Schema, fields, validate


def _about(description: str) -> dict[str, str]:
    return {"description": description}


class LoadSchema(Schema):
    hours = fields.Float()
    overtime_hours = fields.Float()


class LackSchema(Schema):
    open_seats = fields.Integer()
    below_minimum = fields.Integer()
    pool_hours = fields.Float(metadata=_about("Of the open seats that the port's pool could fill."))


class PersonLoadSchema(LoadSchema):
    employee = fields.String()
    due_hours = fields.Float(metadata=_about("The due weeks, summed over the weeks with shifts."))
    heavy_shifts = fields.Integer()
    overtime_by_week = fields.Dict(fields.String(), fields.Float())
    overtime_by_month = fields.Dict(fields.String(), fields.Float())


class PeriodLoadSchema(LoadSchema, LackSchema):
    period = fields.String(metadata=_about("A week's Monday, or a month as 2027-05."))
    due_hours = fields.Float(metadata=_about("For a week: everyone's due week."))


class SkillLoadSchema(LackSchema):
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


class SimulationSchema(Schema):
    report = fields.Nested(ReportSchema, metadata=_about("Only for a simulation."))
    leave_requests = fields.Nested(VerdictSchema, many=True, metadata=_about("Only for a simulation."))
