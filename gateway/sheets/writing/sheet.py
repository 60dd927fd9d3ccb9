"""A table on its way to a file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime

from shared.schemas.fields import parse_moment

Cell = str | int | float | date | datetime | None


@dataclass(frozen=True)
class Sheet:
    """`hints` explain some headings. Only an xlsx can show them.

    A sheet with `page_ends` is printed on a new page after each of those columns, with its first two on all.
    """

    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[Cell]] = ()
    hints: Mapping[str, str] = field(default_factory=dict)
    page_ends: Sequence[int] | None = None


def moment_cell(text: str | None) -> Cell:
    """A document's date or time as a spreadsheet's own, or as text where it needs an offset."""
    if not text:
        return None
    moment = parse_moment(text)
    return text if isinstance(moment, datetime) and moment.tzinfo else moment
