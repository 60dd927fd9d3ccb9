"""What the token routes take and return."""

from marshmallow import Schema, fields

from gateway.auth.caller import ROLES
from gateway.fields import TerminalId, choice, many
from gateway.paging import PageQuerySchema
from shared.schemas.fields import Id, StrictSchema


class NewTokenSchema(StrictSchema):
    office = Id(required=True)
    role = choice(ROLES, required=True)
    terminal = TerminalId(allow_none=True)
    name = Id(allow_none=True, metadata={"description": "Its holder, for the audit trail."})


class TokenQuerySchema(PageQuerySchema):
    terminal = TerminalId()


class HolderSchema(Schema):
    office = fields.String(required=True)
    name = fields.String(allow_none=True)
    role = choice(ROLES, required=True)
    terminal = fields.String(allow_none=True, metadata={"description": "Null for the whole installation."})


class TokenSchema(HolderSchema):
    key = fields.Integer(required=True)
    created_at = fields.DateTime()
    revoked_at = fields.DateTime(allow_none=True)


class IssuedTokenSchema(TokenSchema):
    token = fields.String(required=True, metadata={"description": "The secret. It is never shown again."})


class TerminalNameSchema(Schema):
    id = fields.String()
    name = fields.String()
    timezone = fields.String()


class MeSchema(HolderSchema):
    terminals = many(TerminalNameSchema)
