"""The files that a command is given."""

import sys
from pathlib import Path

from shared import limits
from shared.documents import Document, parse_document
from shared.errors import InputError


def read_document(path: str) -> Document:
    """A JSON file, or standard input for `-`."""
    if path == "-":
        return parse_document(sys.stdin.buffer.read(limits.DOCUMENT_BYTES + 1), "standard input")
    try:
        with Path(path).open("rb") as file:
            return parse_document(file.read(limits.DOCUMENT_BYTES + 1), path)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
