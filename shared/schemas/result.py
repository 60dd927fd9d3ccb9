"""The documents that jobs return. Every `message` has its parts beside it as fields."""

from marshmallow import Schema, fields, validate

from shared.schemas.problem import AssignmentSchema
from shared.schemas.simulation import ReportSchema, SimulationSchema


def _text(about: str = "", **options: bool) -> fields.String:
    return fields.String(metadata={"description": about} if about else {}, **options)  # type: ignore[arg-type]


def _many(item: type[Schema] | fields.Field, about: str = "") -> fields.List:
    inner = item if isinstance(item, fields.Field) else fields.Nested(item)
    return fields.List(inner, metadata={"description": about} if about else {})


def _count(about: str) -> fields.Integer:
    return fields.Integer(metadata={"description": about})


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
    improves = _text(
        "The aim that it is offered for: rules, pins, open_seats, pool, minimum, changes, priority, "
        "proportion, overtime, soft_rules or preferences.",
        allow_none=True,
    )
    opens_seats = fields.Integer()
    remove = _many(AssignmentSchema)
    add = _many(AssignmentSchema)
    relax = _many(RelaxationSchema, "Only where a manager must decide.")
    extra_overtime_hours = fields.Float()


class LackSchema(Schema):
    skill = _text()
    staffed = fields.Integer()
    minimum = fields.Integer()


class StaffingSchema(Schema):
    """A shift that lacks people."""

    shift = _text()
    day = _text()
    seats = fields.Integer()
    staffed = fields.Integer()
    can_work = fields.Boolean()
    below_minimum = _many(LackSchema, "The roles with too few people for the shift to work.")
    parts = _parts()
    message = _text()


class OpenSeatSchema(Schema):
    shift = _text()
    skill = _text()
    day = _text()
    missing = fields.Integer()
    below_minimum = _count("How many of them the shift cannot work without.")
    from_pool = _count("How many of them the port's pool could fill.")
    better_shared = _text(
        "pool, minimum, priority or proportion, if the first suggestion opens another seat for that aim.",
        allow_none=True,
    )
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
    causes = _many(CauseSchema, "For a pin, what bars it. For a preference, why no swap is offered.")
    suggestions = _many(
        SuggestionSchema, "The best first. For a preference, only what makes the plan better."
    )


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
    severity = _text("below_minimum, hard, open_seat, preference or overruled")
    by = _text("For overruled: the preference that decided.")
    count = fields.Integer()
    mendable = _count("How many of its findings have a suggestion.")
    days = _many(fields.String())
    parts = _parts()
    message = _text()


class TotalsSchema(Schema):
    seats = fields.Integer()
    open_seats = fields.Integer()
    below_minimum = _count("Seats missing from the shifts' minimums.")
    hours = fields.Float()
    overtime_hours = fields.Float()
    heavy_repeats = fields.Integer()
    pool_hours = fields.Float(metadata={"description": "Only for a simulation."})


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


class ScenarioResultSchema(Schema):
    name = _text()
    totals = fields.Nested(TotalsSchema)
    report = fields.Nested(ReportSchema)


class ResultSchema(SimulationSchema):
    """The answer to solve, check and simulate."""

    status = fields.String(validate=validate.OneOf(["complete", "incomplete"]))
    preferences = fields.String(
        validate=validate.OneOf(["strict", "prioritized", "relaxed"]), allow_none=True
    )
    proven = fields.Boolean()
    assignments = _many(AssignmentSchema)
    staffing = _many(StaffingSchema, "The shifts that are not listed are full.")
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
    scenarios = _many(ScenarioResultSchema, "Only for a simulation.")


class CandidateSchema(Schema):
    employee = _text()
    name = _text()
    skill = _text("The role weighed.", allow_none=True)
    available = fields.Boolean()
    parts = _parts()
    rank = fields.Integer(allow_none=True, metadata={"description": "From 1; null for someone barred."})
    message = _text()
    week_hours = fields.Float(metadata={"description": "In the shift's week, as the plan stands."})
    due_hours = fields.Float(metadata={"description": "In that week; more is overtime."})
    extra_overtime_hours = fields.Float(allow_none=True)
    last_heavy_day = _text(allow_none=True)
    last_heavy_skill = _text(allow_none=True)
    crucial_skills = fields.Integer()
    works_that_day = _many(AssignmentSchema)
    penalty = fields.Integer(allow_none=True, metadata={"description": "By the soft rules; lower is better."})
    drawbacks = _many(CauseSchema, "The soft rules that speak against someone who is free.")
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
    unlisted = fields.Integer(metadata={"description": "How many of the barred `free_only` has left out."})
