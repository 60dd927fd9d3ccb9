"""How to reach a person. It is kept in their record, but no viewer reads it and no job carries it."""

import re
from typing import Any

from marshmallow import ValidationError

from gateway.auth.discretion import CONTACT
from gateway.fields import choice
from shared.documents import Document
from shared.errors import quoted
from shared.language import languages, tr
from shared.schemas.fields import Text
from shared.schemas.problem import EmployeeSchema

PHONE = re.compile(r"\(?\+?(?:[ ()./-]{0,3}[0-9]){3,20}")
# What every mail server takes, and what cannot be read as two addresses or as an encoded word.
EMAIL = re.compile(
    r"(?!.{255})(?!.*=\?)[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@[\w-]+(?:\.[\w-]+)*", re.ASCII
)


class Phone(Text):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        if (text := super()._deserialize(value).strip()) and not PHONE.fullmatch(text):
            raise ValidationError(
                tr("{value} is not a phone number like +39 333 0000000", value=quoted(text))
            )
        return text


class Email(Text):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        if (text := super()._deserialize(value).strip()) and not EMAIL.fullmatch(text):
            raise ValidationError(
                tr("{value} is not an e-mail address like ada@example.org", value=quoted(text))
            )
        return text


class ReachableSchema(EmployeeSchema):
    phone = Phone(allow_none=True)
    email = Email(allow_none=True)
    language = choice(languages(), allow_none=True, metadata={"description": "Of their page and notices."})


def contact_of(person: Document) -> Document:
    """Only what is set, so that a record from before these fields is equal to one without them."""
    return {key: person[key] for key in CONTACT if person.get(key)}


def without_contact(person: Document) -> Document:
    if person.keys().isdisjoint(CONTACT):
        return person
    return {key: value for key, value in person.items() if key not in CONTACT}
