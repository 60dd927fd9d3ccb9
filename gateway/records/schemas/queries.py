"""What may follow the question mark."""

from typing import Any

from marshmallow import ValidationError, fields, validate, validates_schema

from gateway.fields import LARGEST_VERSION, Date, choice
from gateway.paging import PageQuerySchema
from gateway.records.models import LEAVE_STATES, PLAN_STATES
from gateway.records.store.kinds import KINDS
from gateway.routing import LARGEST_KEY
from shared import limits
from shared.documents import Document
from shared.language import tr
from shared.schemas.fields import Id, StrictSchema


class DatesSchema(StrictSchema):
    first = Date(data_key="from")
    last = Date(data_key="to")

    @validates_schema
    def check_order(self, dates: Document, **_: Any) -> None:
        if "first" in dates and "last" in dates and dates["last"] < dates["first"]:
            raise ValidationError(tr("must not be before from, {first}", first=dates["first"]), "to")


class BoundedDatesSchema(DatesSchema):
    @validates_schema
    def check_length(self, dates: Document, **_: Any) -> None:
        if "first" in dates and "last" in dates and (dates["last"] - dates["first"]).days >= limits.DAYS:
            raise ValidationError(tr("the period may have {most} days at most", most=limits.DAYS), "to")


class NamedQuerySchema(PageQuerySchema):
    id = Id()


class PeriodQuerySchema(PageQuerySchema, DatesSchema):
    employee = Id()


class LeaveQuerySchema(PeriodQuerySchema):
    state = choice(LEAVE_STATES)


class ShiftQuerySchema(NamedQuerySchema, DatesSchema):
    state = choice(PLAN_STATES)
    flagged = fields.Boolean(metadata={"description": "Whether its approved team has a flag."})
    checked = fields.Boolean(metadata={"description": "False while a recheck is owed."})


class WorkQuerySchema(PageQuerySchema, BoundedDatesSchema):
    first = Date(data_key="from", required=True)
    last = Date(data_key="to", required=True)
    employee = Id()
    count_drafts = fields.Boolean(load_default=False)


class HoursQuerySchema(WorkQuerySchema):
    every_week = fields.Boolean(load_default=False, metadata={"description": "List idle weeks too."})


class AttentionQuerySchema(StrictSchema):
    first = Date(data_key="from", metadata={"description": "Last week's Monday unless given."})


def _is_audited(name: str) -> None:
    """Asked at each request, since other packages add kinds."""
    validate.OneOf(["terminal", "tokens", *(kind.name for kind in KINDS)])(name)


class AuditQuerySchema(PageQuerySchema):
    kind = Id(validate=_is_audited, metadata={"description": "terminal, tokens, or a kind of record."})
    record = fields.Integer(validate=validate.Range(1, LARGEST_KEY))
    action = Id()
    office = Id()


class VersionQuerySchema(StrictSchema):
    version = fields.Integer(required=True, validate=validate.Range(1, LARGEST_VERSION))


class DryRunQuerySchema(StrictSchema):
    dry_run = fields.Boolean(load_default=False)


class BatchQuerySchema(DryRunQuerySchema):
    start = Date(data_key="from", metadata={"description": "For changes of regular hours and of the policy."})
    revision = fields.Integer(validate=validate.Range(0, LARGEST_KEY))


class ConfirmQuerySchema(StrictSchema):
    confirm = Id(required=True, metadata={"description": "The terminal's id once more."})
