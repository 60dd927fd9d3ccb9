"""A schema's findings as sentences that lead to the field."""

from collections.abc import Iterator
from typing import Any

from marshmallow import Schema, ValidationError

from shared.documents import Document
from shared.errors import InputError, quoted
from shared.schemas.stock_messages import reworded


def shaped(schema: Schema, document: Any, path: str = "") -> Document:
    """The document as the schema loads it, or an InputError."""
    try:
        return schema.load(document)
    except ValidationError as error:
        raise InputError(list(faults_in(error.messages, document, path))) from None


def faults_in(messages: Any, document: Any, path: str = "") -> Iterator[str]:
    """Flatten marshmallow's nested messages, naming each row by its id where it has one."""
    if isinstance(messages, dict):
        for key, inner in messages.items():
            if isinstance(key, int):
                row = document[key] if isinstance(document, list) else None
                yield from faults_in(inner, row, row_path(path, key, row))
            elif key == "_schema" or (key in ("key", "value") and not isinstance(document, dict)):
                yield from faults_in(inner, document, path)
            else:
                value = document.get(key) if isinstance(document, dict) else None
                name = key if key.isidentifier() and len(key) < 50 else quoted(key)
                yield from faults_in(inner, value, f"{path}.{name}" if path else name)
    elif isinstance(messages, list):
        for message in messages:
            yield from faults_in(message, document, path)
    else:
        message = reworded(messages)
        yield f"{path}: {message}" if path else message


def row_path(path: str, index: int, row: Any) -> str:
    label = row.get("id", row.get("employee", row.get("name"))) if isinstance(row, dict) else None
    return f"{path}[{index}]" + (f" ({quoted(label)})" if isinstance(label, str) else "")
