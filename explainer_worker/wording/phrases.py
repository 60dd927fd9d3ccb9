"""From parts to sentences. A message is made from its parts alone, so other words can be put to them."""

from collections.abc import Sequence
from datetime import date
from functools import lru_cache
from typing import Any

from explainer_worker.wording import english
from shared.documents import Document

# The name of a phrase under `phrase`, and a value for each of its blanks: text, a number, an ISO date or
# time, other parts, or a list of these.
Parts = Document
MOST_LISTED = 8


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
    text = _text(parts)
    if _opens_with_our_words(parts):
        text = text[:1].upper() + text[1:]
    return text if text.endswith((".", "!", "?")) else text + "."


@lru_cache(maxsize=1024)
def day_text(iso_date: str) -> str:
    day = date.fromisoformat(iso_date)
    return f"{english.WEEKDAYS[day.weekday()]} {day.day} {english.MONTHS[day.month - 1]}"


def _template(parts: Parts) -> str:
    # A site's rule brings its own words.
    template = parts.get("template") or english.PHRASES[parts["phrase"]]
    return template if isinstance(template, str) else template[parts["count"] != 1]


def _text(parts: Parts) -> str:
    return _template(parts).format_map({key: _value(key, value) for key, value in parts.items()})


def _value(key: str, value: Any) -> str:
    if isinstance(value, str):
        if key.endswith("day"):
            return day_text(value)
        if key in ("start", "until_time"):
            return f"{day_text(value[:10])} {value[11:16]}"
        return value[11:16] if key == "end" else value
    if isinstance(value, dict):
        return _text(value)
    if isinstance(value, list):
        items = [_value("", item) for item in value]
        if key == "clauses":
            return english.CLAUSE_SEPARATOR.join([item.removesuffix(".") for item in items[:-1]] + items[-1:])
        return english.LAST_LIST_SEPARATOR.join(
            filter(None, [english.LIST_SEPARATOR.join(items[:-1]), *items[-1:]])
        )
    return f"{value:g}"


def _opens_with_our_words(value: Any) -> bool:
    """Users' names and ids keep their own case."""
    if isinstance(value, list):
        return _opens_with_our_words(value[0])
    if not isinstance(value, dict):
        return False
    template = _template(value)
    return not template.startswith("{") or _opens_with_our_words(value.get(template[1:].partition("}")[0]))
