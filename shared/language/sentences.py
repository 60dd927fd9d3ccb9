"""Translating a message and filling its blanks. Values are never read as templates, so they stay text."""

from string import Formatter
from typing import Any

from shared.language.catalogue import CONTEXT_MARK, catalogue
from shared.language.choice import ENGLISH, language
from shared.language.formats import with_local_signs


class _LocalFormatter(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        text = format(value, format_spec)
        return with_local_signs(text) if isinstance(value, int | float) else text


def tr(message: str, /, **values: Any) -> str:
    """With no values the blanks are left, for the caller to fill."""
    return _filled(_forms(message, message)[0], values)


def trc(context: str, message: str, /, **values: Any) -> str:
    """For English words that mean two things, such as "Open"."""
    return _filled(_forms(f"{context}{CONTEXT_MARK}{message}", message)[0], values)


def trn(one: str, many: str, count: float, /, **values: Any) -> str:
    """`{count}` is filled too."""
    return _filled(plural_form(one, many, count), {"count": count} | values)


def plural_form(one: str, many: str, count: float) -> str:
    """The translated template, with its blanks left."""
    if language() == ENGLISH or not (forms := catalogue(language()).forms.get(one)):
        return one if count == 1 else many
    return forms[catalogue(language()).form_for(int(count)) if count == int(count) else -1]


def marked(message: str) -> str:
    """Puts a message in the catalogues, for `tr` to translate once the reader is known."""
    return message


def marked_plural(one: str, many: str) -> tuple[str, str]:
    return one, many


def _forms(key: str, english: str) -> tuple[str, ...]:
    return (english,) if language() == ENGLISH else catalogue(language()).forms.get(key, (english,))


def _filled(template: str, values: dict[str, Any]) -> str:
    if not values:
        return template
    return (
        template.format_map(values) if language() == ENGLISH else _LocalFormatter().format(template, **values)
    )
