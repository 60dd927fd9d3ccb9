"""Fields and helpers that the API's schemas share."""

from collections.abc import Container, Sequence
from copy import copy
from datetime import date
from typing import Any

from marshmallow import Schema, fields, validate

from gateway.routing import TERMINAL_ID
from shared.language import marked
from shared.schemas.fields import Count, Day, StrictSchema, Text

LARGEST_VERSION = 2**31 - 1


class Date(Day):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        return date.fromisoformat(super()._deserialize(value))


class Reason(Text):
    """Blanks alone count as no reason."""

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        return super()._deserialize(value).strip()


def version_field() -> Count:
    about = {"description": "The version that this change starts from."}
    return Count(1, LARGEST_VERSION, required=True, metadata=about)


def choice(values: Sequence[str], **options: Any) -> Text:
    return Text(validate=validate.OneOf(values), **options)


def many(item: type[Schema], **options: Any) -> fields.List:
    return fields.List(fields.Nested(item), **options)


def variant(
    schema: type[Schema], name: str, required: Container[str] = (), /, **more: fields.Field
) -> type[Schema]:
    """A schema with the same fields, of which only the named ones are required."""
    copies = {key: copy(field) for key, field in schema._declared_fields.items()}
    for key, field in copies.items():
        field.required = key in required
    return StrictSchema.from_dict(copies | more, name=f"{name}Schema")


class TerminalId(Text):
    def __init__(self, **options: Any) -> None:
        error = marked("must be up to 63 letters, digits, '-' and '_', and start with a letter or a digit")
        super().__init__(validate=validate.Regexp(f"^{TERMINAL_ID}$", error=error), **options)
