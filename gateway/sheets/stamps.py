"""The hidden cell of an exported row: a digest of each value that the row then had.

It tells a later import which cells its user has changed, and which values others have changed since.
"""

import json
import re
from base64 import b32encode
from functools import lru_cache
from typing import Any, NamedTuple
from zlib import crc32

from shared.documents import Document

DIGITS = 5
_STAMP = re.compile(rf"q(?:[a-z2-7]{{{2 * DIGITS}}})+")
# A field, and within skills or needs the skill.
Path = tuple[str, ...]


class Stamp(NamedTuple):
    origin: str
    identity: str
    digests: dict[str, str]

    def is_from(self, terminal_id: str) -> bool:
        return self.origin == _digest(terminal_id)

    def had(self, path: Path, value: object) -> bool:
        """None stands for no value."""
        return self.digests.get(_digest(repr(path))) == (None if value is None else _digest(_spelt(value)))


def write_stamp(terminal_id: str, record: Document) -> str:
    pairs = (_digest(repr(path)) + _digest(_spelt(value)) for path, value in leaves(record).items())
    return f"q{_digest(terminal_id)}{identity_of(record)}{''.join(pairs)}"


def read_stamp(text: str) -> Stamp | None:
    if not _STAMP.fullmatch(text):
        return None
    origin, identity, *rest = (text[at : at + DIGITS] for at in range(1, len(text), DIGITS))
    return Stamp(origin, identity, dict(zip(rest[::2], rest[1::2], strict=True)))


def identity_of(record: Document) -> str:
    return _digest(record.get("id") or f"{record['employee']} {record['start']} {record['end']}")


def leaves(record: Document) -> dict[Path, Any]:
    """The values that two people can change without touching each other's work."""
    found: dict[Path, Any] = {}
    for name, value in record.items():
        if name == "skills":
            value = dict.fromkeys(value, True)
        if isinstance(value, dict):
            found |= {(name, key): inner for key, inner in value.items()}
        elif value not in (None, "", []):
            found[name,] = value
    return found


def with_leaves(record: Document, values: dict[Path, Any]) -> Document:
    """The record's fields, with these values in place of its own."""
    built: Document = {}
    for name, value in record.items():
        inner = {path[1]: leaf for path, leaf in values.items() if path[0] == name and path[1:]}
        if name == "skills" or isinstance(value, dict):
            built[name] = list(inner) if name == "skills" else inner
        else:
            built[name] = values.get((name,), [] if isinstance(value, list) else None)
    return built


def are_alike(one: object, other: object) -> bool:
    return _spelt(one) == _spelt(other)


def _spelt(value: object) -> str:
    """One text for a value, whether it comes from a sheet or from the records."""
    if isinstance(value, list):
        return str(sorted(map(_spelt, value)))
    if isinstance(value, dict):
        return str(sorted((key, _spelt(inner)) for key, inner in value.items() if inner is not None))
    return f"{value:.6f}" if isinstance(value, int | float) else json.dumps(value)


@lru_cache(maxsize=8192)
def _digest(text: str) -> str:
    return b32encode(crc32(text.encode()).to_bytes(4))[:DIGITS].decode().lower()
