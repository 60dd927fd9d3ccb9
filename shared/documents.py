"""JSON as users save it: any Unicode encoding, and nothing dropped in silence."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from shared import limits
from shared.errors import InputError, TooLargeError, quoted
from shared.language import marked, tr

Document = dict[str, Any]
_STRETCH = 2**20
# What Python's parser says, listed so that the catalogues have it.
JSON_FAULTS = (
    marked("Expecting value"),
    marked("Expecting property name enclosed in double quotes"),
    marked("Expecting ',' delimiter"),
    marked("Expecting ':' delimiter"),
    marked("Extra data"),
    marked("Illegal trailing comma before end of array"),
    marked("Illegal trailing comma before end of object"),
    marked("Invalid control character at"),
    marked("Invalid \\escape"),
    marked("Invalid \\uXXXX escape"),
    marked("Unterminated string starting at"),
)


def parse_document(data: bytes, source: str) -> Document:
    """Read a JSON object. `source` names the file or the request in messages."""
    if len(data) > limits.DOCUMENT_BYTES:
        raise TooLargeError(
            tr("{source}: larger than {most} MB", source=source, most=limits.DOCUMENT_BYTES // 2**20)
        )
    try:
        text = data.decode(json.detect_encoding(data), "surrogatepass")
        # Counting what is in quotes too is quick, and settles all but the largest documents.
        if _excess_in([text]) and (excess := _excess_in(_outside_quotes(text))):
            raise TooLargeError(f"{source}: {excess}")
        document = json.loads(text, object_pairs_hook=_without_repeats, parse_constant=_refuse_constant)
    except json.JSONDecodeError as error:
        raise InputError(
            tr(
                "{source}: not valid JSON at line {line}, column {column}: {fault}",
                source=source,
                line=error.lineno,
                column=error.colno,
                fault=tr(error.msg),
            )
        ) from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            tr("{source}: line {line} is not UTF-8 text; save the file as UTF-8", source=source, line=line)
        ) from None
    except RecursionError:
        raise _too_deep(source) from None
    except ValueError as error:
        raise InputError(f"{source}: {error}") from None
    if not isinstance(document, dict):
        raise InputError(tr("{source}: must be a JSON object, in braces", source=source))
    if _is_too_deep(document):
        raise _too_deep(source)
    return document


def _excess_in(stretches: Iterable[str]) -> str | None:
    openings = commas = 0
    for stretch in stretches:
        openings += stretch.count("{") + stretch.count("[")
        commas += stretch.count(",")
        if openings > limits.OBJECTS_AND_LISTS:
            return tr("has more than {most:,} objects and lists", most=limits.OBJECTS_AND_LISTS)
        if commas >= limits.VALUES:
            return tr("has more than {most:,} values", most=limits.VALUES)
    return None


def _outside_quotes(text: str) -> Iterator[str]:
    text, inside = text.replace("\\\\", "").replace('\\"', ""), 0
    for start in range(0, len(text), _STRETCH):
        parts = text[start : start + _STRETCH].split('"')
        yield "".join(parts[inside::2])
        inside = (inside + len(parts) - 1) % 2


def _without_repeats(pairs: list[tuple[str, Any]]) -> Document:
    document = dict(pairs)
    if len(document) < len(pairs):
        seen = set()
        for key, _ in pairs:
            if key in seen:
                raise ValueError(tr("the key {key} stands twice in one object", key=quoted(key)))
            seen.add(key)
    return document


def _refuse_constant(name: str) -> None:
    raise ValueError(tr("{name} is not a JSON number", name=name))


def _too_deep(source: str) -> InputError:
    return InputError(tr("{source}: nested more than {most} levels deep", source=source, most=limits.NESTING))


def _is_too_deep(document: Document) -> bool:
    level: list[Any] = [document]
    for _ in range(limits.NESTING):
        level = [
            child
            for parent in level
            for child in (parent.values() if isinstance(parent, dict) else parent)
            if isinstance(child, dict | list)
        ]
    return bool(level)
