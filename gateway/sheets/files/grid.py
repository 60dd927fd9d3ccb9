"""The filled cells of a CSV file or of one worksheet."""

from dataclasses import dataclass, field
from typing import NamedTuple

from gateway.sheets import limits
from gateway.sheets.findings import Place
from shared.errors import TooLargeError


class Line(NamedTuple):
    """A row that is not empty. `width` counts a CSV row's fields, the empty ones too."""

    number: int
    cells: dict[int, str]
    width: int | None = None


@dataclass
class Grid:
    place: Place
    lines: list[Line] = field(default_factory=list)
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)


class Allowance:
    """Counts the cells of one file as they are read, and stops at the limits."""

    def __init__(self) -> None:
        self._cells = 0

    def spend(self, place: Place, cells: int) -> None:
        self._cells += cells
        require_at_most(limits.CELLS, self._cells, place, "filled cells")


def require_at_most(limit: int, count: int, place: Place, what: str) -> None:
    if count > limit:
        raise TooLargeError(f"{place}: more than {limit:,} {what}, which is the limit; split the file")
