"""Which row of a grid holds the headings, below whatever titles stand above it."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from gateway.sheets.cells import Verbatim, folded, one_line
from gateway.sheets.files.grid import Grid, Line
from gateway.sheets.reading.tables import headings
from gateway.sheets.reading.text import values
from gateway.sheets.reading.text.moments import has_date

ROWS_SEARCHED = 50
# A table of each kind has a column from each of these groups.
REQUIRED: dict[str, list[tuple[str, ...]]] = {
    "staff": [headings.PERSON_FIELDS],
    "skills": [(*headings.PERSON_FIELDS, "skill", "role")],
    "shifts": [(*headings.START_FIELDS, "arrival")],
    "absences": [headings.PERSON_FIELDS, headings.START_FIELDS],
    "history": [headings.PERSON_FIELDS, headings.START_FIELDS],
    "wishes": [headings.PERSON_FIELDS, headings.START_FIELDS],
    "holidays": [("date",)],
    "calls": [("vessel",), headings.START_FIELDS],
}
Lookup = Callable[[str, headings.Vocabulary], tuple[str, int] | None]


class Header(NamedTuple):
    """`position` is its line in the grid. `people` is a matrix's column of people, if no heading names it."""

    position: int
    headings: dict[int, str]
    people: int | None = None


def find_header(grid: Grid, kind: str, renamed: dict[str, str]) -> Header | None:
    candidates = [
        Header(index, _headings(grid, index)) for index in range(min(len(grid.lines), ROWS_SEARCHED))
    ]
    fitting = [header for header in candidates if _fits(fields_in(header, kind, renamed), kind)]
    best = max(fitting, key=lambda header: _weight(header, kind, renamed), default=None)
    if best is None:
        return _matrix_header(grid, candidates) if kind in ("staff", "skills") else None
    lower = next((header for header in fitting if header.position == best.position + 1), None)
    return lower if lower and _details(grid.lines[lower.position], grid.lines[best.position]) else best


def _details(lower: Line, upper: Line) -> bool:
    """Whether the lower row is the second of two rows of headings."""
    # A heading merged over both rows stands in both in an xlsx, and in the upper one alone in a CSV file.
    if any(
        headings.is_heading(text) and upper.cells.get(column) == text for column, text in lower.cells.items()
    ):
        return True
    is_indented = min(lower.cells) > min(upper.cells) and min(lower.cells) + 1 not in upper.cells
    return is_indented and len(lower.cells) > 1 and all(map(is_word, lower.cells.values()))


def fields_in(
    header: Header, kind: str, renamed: dict[str, str], field_of: Lookup = headings.loose_field_of
) -> set[str]:
    meanings = (renamed.get(folded(text), text) for text in header.headings.values())
    vocabulary = headings.VOCABULARIES[kind]
    return {found[0] for text in meanings if (found := field_of(text, vocabulary))}


def _fits(fields: set[str], kind: str) -> bool:
    return all(fields.intersection(group) for group in REQUIRED[kind])


def _weight(header: Header, kind: str, renamed: dict[str, str]) -> int:
    """A row of headings has more words than a title, and more known ones than a row of data."""
    return len(fields_in(header, kind, renamed)) + sum(map(is_word, set(header.headings.values())))


def is_word(text: str) -> bool:
    """Whether the text could be a heading, as marks, numbers and dates cannot."""
    return values.mark(text) is None and not values.is_number(text) and not has_date(text)


def _headings(grid: Grid, index: int) -> dict[int, str]:
    """A row's cells, completed from a row of group names just above it."""
    line = grid.lines[index]
    own = {
        column: text if isinstance(text, Verbatim) else one_line(text) for column, text in line.cells.items()
    }
    above = grid.lines[index - 1] if index else None
    if (
        not above
        or above.number != line.number - 1
        or len(above.cells) < 2
        or not all(map(is_word, own.values()))
    ):
        return own
    repeats = Counter(map(folded, own.values()))
    group, completed = "", {}
    for column in sorted(own.keys() | above.cells.keys()):
        group = one_line(above.cells.get(column, group))
        text = own.get(column)
        if text is None:
            if headings.is_heading(group):
                completed[column] = group
        elif repeats[folded(text)] > 1 and headings.is_heading(f"{group} {text}"):
            # Date and Time, once under Start and once under End.
            completed[column] = f"{group} {text}"
        else:
            completed[column] = text
    return completed


def _matrix_header(grid: Grid, candidates: list[Header]) -> Header | None:
    """A matrix of marks often has an empty corner, or a word of the site's own there."""
    for header, below in zip(candidates, grid.lines[1:], strict=False):
        if all(map(is_word, header.headings.values())) and _has_marks(below, header):
            for column, text in below.cells.items():
                heading = header.headings.get(column, "")
                if headings.field_of(heading, headings.ROLE):
                    return None
                if values.mark(text) is None and not (heading and headings.is_no_skill(heading)):
                    return header._replace(people=column)
    return None


def _has_marks(line: Line, header: Header) -> bool:
    return any(values.mark(text) and column in header.headings for column, text in line.cells.items())
