"""A name alone in its row: someone who holds no skill, or the heading of a group of people."""

import re
from collections.abc import Callable
from itertools import pairwise

from gateway.sheets.cells import Verbatim, folded
from gateway.sheets.reading.tables.headings import PERSON_FIELDS
from gateway.sheets.reading.tables.table import Column, Row, Table, rows_remedy
from gateway.sheets.reading.text import values
from gateway.sheets.reading.text.names import People
from shared.errors import quoted
from shared.language import tr

_GROUP = re.compile(r"(squadra|team|gang|group|gruppo|reparto|department|turno|shift|settore|area|crew)\b.*")
_NAME_TRAITS: tuple[Callable[[str], bool], ...] = (
    lambda text: " " in text,
    lambda text: not text.isupper(),
    lambda text: not values.has_digit(text),
    lambda text: len(text.rpartition(" ")[2]) > 1,
)
# Fewer rows than this can be in alphabetical order by chance.
FEWEST_SORTED = 6


def leave_out_groups(table: Table, known: People) -> None:
    """Ask about the rows that could head a group, and take them out. Those who are `known` head none."""
    column = table.first_of(*PERSON_FIELDS)
    names = [row.peek(column) for row in table.rows if len(row.line.cells) > 1]
    if column is None or not names:
        return
    is_odd, spelt = _judge(table, column, names), set(map(folded, names))

    def is_kept(row: Row) -> bool:
        [(position, text)] = row.line.cells.items()
        lacks_id = position != column.position
        if lacks_id and not (table.kind == "staff" and row.peek(table.first_of("name", "surname"))):
            return True
        if not lacks_id and (isinstance(text, Verbatim) or values.is_number(text) or folded(text) in spelt):
            return True
        if table.verdict(text) == "skip":
            told = tr("the row was left out: {text} heads a group", text=quoted(text))
            table.report.note(row.at(), told, topic="groups")
        elif lacks_id:
            told = tr("the id is missing, unless {text} heads a group", text=quoted(text))
            table.report.ask(row.at(column), told, rows_remedy(table.kind, text, "skip"))
        elif table.verdict(text) or known.matches(text) or not is_odd(text):
            return True
        else:
            told = tr(
                "is {text} a person? It stands alone in its row, like the heading of a group",
                text=quoted(text),
            )
            table.report.ask(row.at(column), told, rows_remedy(table.kind, text, "skip", "read"))
        return False

    table.rows = [row for row in table.rows if len(row.line.cells) > 1 or is_kept(row)]


def _judge(table: Table, column: Column, names: list[str]) -> Callable[[str], bool]:
    """Tells whether a text is unlike the `names` of the rows that have more cells."""
    if all(" " not in name and values.has_digit(name) for name in names):
        return lambda text: not values.has_digit(text)
    # Each of these holds for all the people in the column, so a text that differs in one is hardly a person.
    traits = [trait for trait in _NAME_TRAITS if all(map(trait, names))]
    texts = [folded(row.peek(column)) for row in table.rows]
    is_sorted = len(texts) >= FEWEST_SORTED and texts == sorted(texts)
    # A heading above all the rows can come first in the alphabet too.
    in_their_place = set(texts[1:] if is_sorted else ())
    heads_all = not is_sorted and all(" " in name for name in names) and _is_in_groups(table, column)

    def is_odd(text: str) -> bool:
        is_unlike = folded(text) not in in_their_place and not all(trait(text) for trait in traits)
        return heads_all or is_unlike or _GROUP.fullmatch(folded(text)) is not None

    return is_odd


def _is_in_groups(table: Table, column: Column) -> bool:
    """Whether lone rows head all the others. Nobody makes groups of one, unless their titles show it."""
    starts = [index for index, row in enumerate(table.rows) if len(row.line.cells) == 1]
    sizes = [end - start - 1 for start, end in pairwise([*starts, len(table.rows)])]
    if len(starts) < 2 or starts[0] > 0 or not all(sizes):
        return False
    titles = (set(folded(table.rows[index].peek(column)).split()) for index in starts)
    return max(sizes) > 1 or bool(set.intersection(*titles))
