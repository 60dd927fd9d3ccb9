"""From parts to sentences. A message is made from its parts alone, so other words can be put to them."""

from collections.abc import Sequence
from datetime import date
from functools import lru_cache
from typing import Any

from shared.documents import Document
from shared.language import ENGLISH, day_name, language, listed, number, tr
from shared.language.sentences import plural_form
from shared.rules.catalogue import translated_message, translated_title
from shared.wording.english import PHRASES

# The name of a phrase under `phrase`, and a value for each of its blanks: text, a number, an ISO date or
# time, other parts, or a list of these.
Parts = Document
MOST_LISTED = 8
_MOMENTS = ("start", "until_time")
_NESTING = frozenset({dict, list})


def phrase(name: str, /, **values: Any) -> Parts:
    return {"phrase": name, **values}


def clauses(parts: Sequence[Parts]) -> Parts:
    return parts[0] if len(parts) == 1 else phrase("clauses", clauses=list(parts))


def some(items: Sequence[Any]) -> list[Any]:
    """As many as a sentence can bear, and the number of the rest."""
    if len(items) <= MOST_LISTED:
        return list(items)
    return [*items[: MOST_LISTED - 1], phrase("name.more", count=len(items) - MOST_LISTED + 1)]


def worded(parts: Parts) -> Document:
    """The two fields that every finding has."""
    return {"message": sentence(parts), "parts": parts}


def sentence(parts: Parts) -> str:
    """In the language being spoken, whichever the parts were first worded in."""
    text = _text(parts)
    if _opens_with_our_words("", parts):
        text = text[:1].upper() + text[1:]
    return text if text.endswith((".", "!", "?")) else text + "."


def _template(parts: Parts) -> str:
    # A rule's file brings its own words.
    if own := parts.get("template"):
        return (
            own if language() == ENGLISH else translated_message(parts["rule"], own, parts.get("parameters"))
        )
    template = PHRASES[parts["phrase"]]
    return tr(template) if isinstance(template, str) else plural_form(*template, parts["count"])


def _text(parts: Parts) -> str:
    if _NESTING.isdisjoint(map(type, parts.values())):
        return _plain_text(tuple(parts.items()), language())
    return _filled(parts)


@lru_cache(maxsize=1024)
def _plain_text(items: tuple[tuple[str, Any], ...], _language: str) -> str:
    """A shift's name comes in the sentences of a thousand candidates."""
    return _filled(dict(items))


def _filled(parts: Parts) -> str:
    values = {key: _value(key, value) for key, value in parts.items() if key != "parameters"}
    return _template(parts).format_map(values)


def _value(key: str, value: Any) -> str:
    if isinstance(value, str):
        if key.endswith("day"):
            return day_name(date.fromisoformat(value))
        if key in _MOMENTS:
            return f"{day_name(date.fromisoformat(value[:10]))} {value[11:16]}"
        if key == "title":
            return translated_title(value)
        return value[11:16] if key == "end" else value
    if isinstance(value, dict):
        return _text(value)
    if isinstance(value, list):
        items = [_value("", item) for item in value]
        if key == "clauses":
            return "; ".join([item.removesuffix(".") for item in items[:-1]] + items[-1:])
        return listed(items)
    return number(value)


def _opens_with_our_words(key: str, value: Any) -> bool:
    """Users' names and ids keep their own case."""
    if isinstance(value, list):
        return _opens_with_our_words("", value[0])
    if not isinstance(value, dict):
        return key.endswith("day") or key in _MOMENTS
    template = _template(value)
    blank = template[1:].partition("}")[0]
    return not template.startswith("{") or _opens_with_our_words(blank, value.get(blank))
