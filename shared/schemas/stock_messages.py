"""What marshmallow's fields and validators say. They word it before the reader is known, in English."""

import re
from functools import cache
from string import Formatter

from shared.language import ENGLISH, language, marked, tr

NOT_AN_OBJECT = marked("must be an object, in braces")
OUT_OF_RANGE = marked("must be from {min} to {max}")
WRONG_LENGTH = marked("must have {min} to {max} characters")

_PLAINER = {
    "Missing data for required field.": marked("is required"),
    "Field may not be null.": marked("may not be null"),
    "Not a valid mapping type.": NOT_AN_OBJECT,
}
# Listed so that the catalogues have them.
FIXED = (
    marked("Invalid input type."),
    marked("Invalid type."),
    marked("Invalid value."),
    marked("Not a valid boolean."),
    marked("Not a valid date."),
    marked("Not a valid datetime."),
    marked("Not a valid integer."),
    marked("Not a valid list."),
    marked("Not a valid number."),
    marked("Not a valid string."),
    marked("Number too large."),
    marked("Special numeric values (nan or infinity) are not permitted."),
    marked("Unknown field."),
)
_WITH_BLANKS = (
    OUT_OF_RANGE,
    WRONG_LENGTH,
    marked("must be from {min} to {max} seconds"),
    marked("Must be one of: {choices}."),
    marked("Must be greater than or equal to {min} and less than or equal to {max}."),
    marked("Must be greater than or equal to {min}."),
    marked("Must be less than or equal to {max}."),
    marked("Length must be {equal}."),
    marked("Length must be between {min} and {max}."),
    marked("Shorter than minimum length {min}."),
    marked("Longer than maximum length {max}."),
)


def reworded(message: str) -> str:
    """In the language being spoken. A validator's own `error` is translated if it was `marked`."""
    message = _PLAINER.get(message, message)
    if language() == ENGLISH:
        return message
    for template in _WITH_BLANKS:
        if found := _pattern(template).fullmatch(message):
            return tr(template, **found.groupdict())
    return tr(message)


@cache
def _pattern(template: str) -> re.Pattern[str]:
    def blank(name: str | None) -> str:
        return f"(?P<{name}>{'.+' if name == 'choices' else '[-0-9.]+'})" if name else ""

    return re.compile(
        "".join(re.escape(text) + blank(name) for text, name, *_ in Formatter().parse(template))
    )
