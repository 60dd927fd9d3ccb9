"""What a terminal's settings can be chosen from."""

from marshmallow import Schema, fields

from gateway.routing import API_PREFIX, Blueprint
from shared.documents import Document
from shared.language import tr
from shared.public_holidays import holiday_calendars
from shared.rules.catalogue import catalogue, soft_rules
from shared.starting_values import SHARE_WEIGHTS, WARNING, described_starting_values

blueprint = Blueprint(
    "settings", __name__, url_prefix=API_PREFIX, description="Choices for a terminal's policy."
)


class ChoicesSchema(Schema):
    items = fields.List(fields.Dict(), required=True)


class StartingValuesSchema(ChoicesSchema):
    warning = fields.String()
    weights = fields.Dict(fields.String(), fields.Integer())


class RulesSchema(Schema):
    catalogue = fields.List(fields.Dict())
    soft = fields.List(fields.Dict())


@blueprint.get("/starting-values")
@blueprint.answers(200, StartingValuesSchema)
def list_starting_values() -> Document:
    """List the policies to start from, with their sources"""
    return {"warning": tr(WARNING), "weights": SHARE_WEIGHTS, "items": described_starting_values()}


@blueprint.get("/holiday-calendars")
@blueprint.answers(200, ChoicesSchema)
def list_holiday_calendars() -> Document:
    """List the countries and regions whose holidays are known"""
    return {"items": holiday_calendars()}


@blueprint.get("/rules")
@blueprint.answers(200, RulesSchema)
def list_rules() -> Document:
    """List the rules that a policy can turn on, and the soft rules that it weighs"""
    kinds = {"catalogue": catalogue(), "soft": soft_rules()}
    return {
        kind: [rule.described() for rule in rules.values() if rule.message] for kind, rules in kinds.items()
    }
