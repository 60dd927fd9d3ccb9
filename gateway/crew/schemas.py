"""The documents of personal links, and of who knows what."""

from typing import Any

from marshmallow import Schema, ValidationError, fields, validate, validates_schema

from gateway.crew.knowledge import CONFIRMED, NOTICE_STATES, RING, STATES, TOLD
from gateway.fields import LARGEST_VERSION, choice, many
from gateway.records.schemas.queries import BoundedDatesSchema
from gateway.routing import LARGEST_KEY
from shared.documents import Document
from shared.language import tr
from shared.schemas.fields import Count, Id, Rows, StrictSchema

MOST_AT_ONCE = 2_000


class NewLinksSchema(StrictSchema):
    employees = Rows(Id(), MOST_AT_ONCE, required=True, validate=validate.Length(1))


class LinkSchema(Schema):
    employee = fields.String(required=True)
    created_at = fields.String(required=True)


class NewLinkSchema(LinkSchema):
    url = fields.String(required=True)
    calendar_url = fields.String(required=True)
    qr = fields.List(fields.String(), metadata={"description": "The rows of the url's QR code; 1 is dark."})


class LinkListSchema(Schema):
    items = many(LinkSchema)


class NewLinkListSchema(Schema):
    items = many(NewLinkSchema)


class WhoKnowsQuerySchema(BoundedDatesSchema):
    shift = Id()

    @validates_schema
    def check_one_way(self, query: Document, **_: Any) -> None:
        if "shift" in query and len(query) > 1:
            raise ValidationError(tr("name a shift or dates, not both"), "shift")


class PostedSeatSchema(Schema):
    skill = fields.String()
    start = fields.String()
    end = fields.String()
    vessel = fields.String(allow_none=True)
    berth = fields.String(allow_none=True)
    cancelled = fields.Boolean()


class MarkSchema(Schema):
    how = fields.String(metadata={"description": "page, planner, email or webhook."})
    at = fields.String()


class PostingSchema(Schema):
    key = fields.Integer(required=True)
    edition = fields.Integer(required=True)
    shift = fields.String()
    day = fields.Date()
    employee = fields.String()
    name = fields.String(allow_none=True)
    phone = fields.String(allow_none=True)
    email = fields.String(allow_none=True)
    has_link = fields.Boolean()
    seat = fields.Nested(PostedSeatSchema)
    changed_at = fields.String()
    ended = fields.Boolean()
    state = choice(STATES)
    known = fields.Nested(
        PostedSeatSchema, allow_none=True, metadata={"description": "As it last reached them."}
    )
    told = fields.Nested(MarkSchema, allow_none=True)
    confirmed = fields.Nested(MarkSchema, allow_none=True)
    notice = choice(NOTICE_STATES, allow_none=True)


class WhoKnowsSchema(Schema):
    items = many(PostingSchema)
    channels = fields.List(fields.String(), metadata={"description": "By which notices are sent."})


class EditionSchema(StrictSchema):
    key = Count(1, LARGEST_KEY, required=True)
    edition = Count(0, LARGEST_VERSION, required=True)


class ToldSchema(StrictSchema):
    items = Rows(EditionSchema, MOST_AT_ONCE, required=True, validate=validate.Length(1))
    state = choice((RING, TOLD, CONFIRMED), required=True)
