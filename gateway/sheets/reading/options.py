"""What a user can say to settle what a file leaves open."""

import codecs
from collections.abc import Sequence
from dataclasses import dataclass

from gateway.sheets.cells import folded
from shared.errors import InputError, quoted

KINDS = ("staff", "skills", "shifts", "absences", "history")
DATE_ORDERS = ("dmy", "mdy")
HIGHEST_LEVEL = 10
# Python lists these as encodings, but no spreadsheet is saved in them.
TRANSFORMS = ("unicode-escape", "raw-unicode-escape", "punycode", "idna")


@dataclass(frozen=True)
class Options:
    """`worksheet` holds texts like `staff=Sheet2`, and `rename` texts like `Sigla=id`."""

    date_order: str | None = None
    encoding: str | None = None
    skill_level: int | None = None
    worksheet: Sequence[str] = ()
    rename: Sequence[str] = ()
    ignore_column: Sequence[str] = ()

    def __post_init__(self) -> None:
        if self.encoding is not None and not _is_encoding(self.encoding):
            raise InputError(f"encoding: {quoted(self.encoding)} is not known; use a name like cp1250")
        for text in self.worksheet:
            if "=" not in text or text.partition("=")[0] not in KINDS:
                raise InputError(
                    f"worksheet: {quoted(text)} must be KIND=NAME, with one of {', '.join(KINDS)}"
                )
        for text in self.rename:
            if not all(part.strip() for part in text.rpartition("=")):
                raise InputError(f"rename: {quoted(text)} must be HEADING=MEANING, as in 'Sigla=id'")

    def worksheets_for(self, kind: str) -> list[str]:
        return [text.partition("=")[2] for text in self.worksheet if text.startswith(f"{kind}=")]

    def renamed(self, kind: str) -> dict[str, str]:
        pairs = (text.rpartition("=") for text in self.rename)
        return {heading: new.strip() for old, _, new in pairs if (heading := heading_for(kind, old))}

    def ignored(self, kind: str) -> set[str]:
        return {heading for text in self.ignore_column if (heading := heading_for(kind, text))}

    def named_columns(self) -> list[str]:
        return [*(text.rpartition("=")[0] for text in self.rename), *self.ignore_column]


def heading_for(kind: str, text: str) -> str | None:
    """The folded heading that an option names in a sheet. `absences:Id` names none in the other sheets."""
    scope, colon, heading = text.partition(":")
    if colon and scope in KINDS:
        return folded(heading) if scope == kind else None
    return folded(text)


def _is_encoding(name: str) -> bool:
    try:
        "".encode(name)
        return codecs.lookup(name).name not in TRANSFORMS
    except (LookupError, ValueError):
        return False
