"""What a user can say to settle what a file leaves open."""

from collections.abc import Iterable
from dataclasses import dataclass

from gateway.sheets.cells import folded
from shared.errors import InputError, quoted

KINDS = ("staff", "skills", "shifts", "absences", "history")
DATE_ORDERS = ("dmy", "mdy")
HIGHEST_LEVEL = 10


@dataclass(frozen=True)
class Options:
    """`worksheet` holds texts like `staff=Sheet2`, and `rename` texts like `Sigla=id`."""

    date_order: str | None = None
    encoding: str | None = None
    skill_level: int | None = None
    worksheet: Iterable[str] = ()
    rename: Iterable[str] = ()
    ignore_column: Iterable[str] = ()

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

    def renamed(self) -> dict[str, str]:
        return {folded(old): new.strip() for old, _, new in (text.rpartition("=") for text in self.rename)}

    def ignored(self) -> set[str]:
        return {folded(heading) for heading in self.ignore_column}


def _is_encoding(name: str) -> bool:
    try:
        # Python also lists escapes and transforms as encodings. A real one leaves these signs alone.
        return "\\u0041;".encode(name).decode(name) == "\\u0041;" and "é".encode(name, "replace") not in (
            b"\\xe9",
            b"9ca",
        )
    except (LookupError, ValueError):
        return False
