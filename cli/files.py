"""The files that a command is given."""

import sys
from pathlib import Path

from shared import limits
from shared.documents import Document, parse_document
from shared.errors import InputError
from shared.language import marked, tr

_COMMON_FAULTS: dict[type[OSError], str] = {
    FileNotFoundError: marked("No such file or directory"),
    IsADirectoryError: marked("Is a directory"),
    PermissionError: marked("Permission denied"),
}


def read_document(path: str) -> Document:
    """A JSON file, or standard input for `-`."""
    if path == "-":
        return parse_document(sys.stdin.buffer.read(limits.DOCUMENT_BYTES + 1), tr("standard input"))
    try:
        with Path(path).open("rb") as file:
            return parse_document(file.read(limits.DOCUMENT_BYTES + 1), path)
    except OSError as error:
        raise InputError(f"{path}: {why_unread(error)}") from None


def why_unread(error: OSError) -> str:
    return tr(_COMMON_FAULTS.get(type(error), str(error.strerror)))
