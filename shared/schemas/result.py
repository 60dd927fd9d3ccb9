"""The documents that jobs return. Every `message` has its parts beside it as fields."""

from marshmallow import Schema, fields, validate

from shared.schemas.problem import AssignmentSchema


def _text(about: str = "", **options: bool) -> fields.String:
    return fields.String(metadata={"description": about} if about else {}, **options)  # type: ignore[arg-type]


def _many(item: type[Schema] | fields.Field, about: str = "") -> fields.List:
    inner = item if isinstance(item, fields.Field) else fields.Nested(item)
    return fields.List(inner, metadata={"description": about} if about else {})


def _parts() -> fields.Dict:
    return fields.Dict(metadata={"description": "The names and numbers in the message."})


class CauseSchema(Schema):
    employee = _text(allow_none=True)
    rule = _text()
    message = _text()
    parts = _parts()


class RelaxationSchema(Schema):
    rule = _text()
    employee = _text(allow_none=True)
    message = _text("The decision asked of a manager.")
    parts = _parts()


class SuggestionSchema(Schema):
    message = _text()
    kind = _text("fill, remove, replace, move, swap, chain or decision")
    parts = _parts()
    opens_seats = fields.Integer()
    remove = _many(AssignmentSchema)
    add = _many(AssignmentSchema)
    relax = _many(RelaxationSchema, "Only where a manager must decide.")
    extra_overtime_hours = fields.Float()


class OpenSeatSchema(Schema):
    shift = _text()
    skill = _text()
    day = _text()
    missing = fields.Integer()
    parts = _parts()
    message = _text()
    causes = _many(CauseSchema, "Why each holder of the skill cannot take the seat.")
    suggestions = _many(SuggestionSchema, "The best first.")


class ViolationSchema(Schema):
    rule = _text()
    severity = fields.String(validate=validate.OneOf(["hard", "preference"]))
    employees = _many(fields.String(), "For a preference: the person passed over, then the one chosen.")
    day = _text()
    shift = _text()
    shifts = _many(fields.String(), "Every shift involved.")
    skill = _text(allow_none=True)
    message = _text()
    parts = _parts()
    causes = _many(CauseSchema)
    suggestions = _many(SuggestionSchema, "The best first.")


class OverruledSchema(Schema):
    rule = _text("The preference that gave way.")
    by = _text("The earlier preference that decided.")
    day = _text()
    employees = _many(fields.String(), "The people whom `rule` alone would have put first.")
    parts = _parts()
    message = _text()


class ShortageSchema(Schema):
    """A smallest set of seats that compete for too few people."""

    day = _text()
    shifts = _many(fields.String())
    skills = _many(fields.String())
    seats = _many(fields.Dict(), "Each has shift, skill and seats.")
    needed = fields.Integer()
    parts = _parts()
    free = _many(fields.String())
    message = _text()


class PinConflictSchema(Schema):
    """A smallest set of pins that cannot all be kept."""

    pins = _many(fields.Dict(), "Each has shift, employee and skill.")
    rules = _many(fields.String())
    parts = _parts()
    message = _text()


class GroupSchema(Schema):
    rule = _text()
    severity = _text("hard, open_seat, preference or overruled")
    by = _text("For overruled: the preference that decided.")
    count = fields.Integer()
    days = _many(fields.String())
    parts = _parts()
    message = _text()


class TotalsSchema(Schema):
    seats = fields.Integer()
    open_seats = fields.Integer()
    below_minimum = fields.Integer(metadata={"description": "Seats missing from the shifts' minimums."})
    hours = fields.Float()
    overtime_hours = fields.Float()
    heavy_repeats = fields.Integer()


class BoundSchema(Schema):
    """No plan has fewer open seats, and none with that few has less overtime."""

    open_seats = fields.Integer()
    overtime_hours = fields.Float()


class ChangeSchema(Schema):
    """One seat that differs from `previous`."""

    shift = _text()
    skill = _text()
    removed = _text("Who had it.", allow_none=True)
    added = _text("Who has it now.", allow_none=True)


class LoadSchema(Schema):
    hours = fields.Float()
    overtime_hours = fields.Float()


class PersonLoadSchema(LoadSchema):
    employee = _text()
    heavy_shifts = fields.Integer()
    overtime_by_week = fields.Dict(fields.String(), fields.Float())
    overtime_by_month = fields.Dict(fields.String(), fields.Float())


class PeriodLoadSchema(LoadSchema):
    period = _text("A week's Monday, or a month as 2027-05.")
    open_seats = fields.Integer()


class SkillLoadSchema(Schema):
    skill = _text()
    seats = fields.Integer()
    open_seats = fields.Integer()
    holders = fields.Integer()
    overtime_hours = fields.Float()


class ReportSchema(Schema):
    people = _many(PersonLoadSchema)
    weeks = _many(PeriodLoadSchema)
    months = _many(PeriodLoadSchema)
    skills = _many(SkillLoadSchema, "The shortest first.")


class ScenarioResultSchema(Schema):
    name = _text()
    totals = fields.Nested(TotalsSchema)
    report = fields.Nested(ReportSchema)


class VerdictSchema(Schema):
    id = _text()
    employee = _text()
    start = _text()
    end = _text()
    reason = _text(allow_none=True)
    verdict = fields.String(validate=validate.OneOf(["grant", "deny"]))
    extra_open_seats = fields.Integer()
    extra_overtime_hours = fields.Float()
    message = _text()


class ResultSchema(Schema):
    """The answer to solve, check and simulate."""

    status = fields.String(validate=validate.OneOf(["complete", "incomplete"]))
    preferences = fields.String(validate=validate.OneOf(["strict", "prioritized", "relaxed"]))
    proven = fields.Boolean()
    assignments = _many(AssignmentSchema)
    open_seats = _many(OpenSeatSchema)
    violations = _many(ViolationSchema)
    totals = fields.Nested(TotalsSchema)
    notices = _many(fields.String(), "What the planner should be told first.")
    summary = _many(GroupSchema, "The findings, grouped by rule.")
    overruled = _many(OverruledSchema)
    shortages = _many(ShortageSchema)
    pin_conflicts = _many(PinConflictSchema)
    bound = fields.Nested(BoundSchema, allow_none=True)
    stopped = _text("time_limit or cancelled, if the search did not end by itself.", allow_none=True)
    changes = _many(ChangeSchema, "Only with `previous`.")
    report = fields.Nested(ReportSchema, metadata={"description": "Only for a simulation."})
    scenarios = _many(ScenarioResultSchema, "Only for a simulation.")
    leave_requests = _many(VerdictSchema, "Only for a simulation.")


class CandidateSchema(Schema):
    employee = _text()
    name = _text()
    skill = _text("The role weighed.", allow_none=True)
    available = fields.Boolean()
    parts = _parts()
    rank = fields.Integer(allow_none=True, metadata={"description": "From 1; null for someone barred."})
    message = _text()
    week_hours = fields.Float(metadata={"description": "In the shift's week, as the plan stands."})
    extra_overtime_hours = fields.Float(allow_none=True)
    last_heavy_day = _text(allow_none=True)
    last_heavy_skill = _text(allow_none=True)
    crucial_skills = fields.Integer()
    works_that_day = _many(AssignmentSchema)
    bars = _many(CauseSchema)
    suggestion = fields.Nested(
        SuggestionSchema,
        allow_none=True,
        metadata={"description": "The checked edit that seats this person."},
    )


class CandidatesSchema(Schema):
    """The answer to candidates: everyone, the best first, the barred last."""

    shift = _text()
    skill = _text(allow_none=True)
    message = _text()
    parts = _parts()
    candidates = _many(CandidateSchema)
