"""Which column holds which field: by its heading, and where that is not plain, by its cells too."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import chain, pairwise

from gateway.sheets.reading.tables import headings
from gateway.sheets.reading.tables.table import Column, Table
from gateway.sheets.reading.text.codes import Codes
from gateway.sheets.reading.text.moments import MINUTES_A_DAY, has_clock, has_date, read_moment
from shared.language import marked, tr

# By field, the columns whose headings name it, each with its rank.
Claims = Mapping[str, list[tuple[int, Column]]]
REPEATABLE = ("skill", "role", "expires", "minimum")
LONGEST_CLOCKED_DAY, EARLIEST_LIKELY_START = 20 * 60, 5 * 60
READ_AS = {
    "start": marked("read as the start"),
    "start_date": marked("read as the start date"),
    "start_time": marked("read as the start time"),
    "end": marked("read as the end"),
    "end_date": marked("read as the end date"),
    "end_time": marked("read as the end time"),
    "back": marked("read as the day of return"),
}


def find_fields(table: Table) -> None:
    claims: defaultdict[str, list[tuple[int, Column]]] = defaultdict(list)
    for column in table.columns:
        if found := _claim(table, column):
            claims[found[0]].append((-1 if column.meaning != column.heading else found[1], column))
    if table.kind == "history":
        table.clock_pairs = _clock_pairs(table, claims)
    for name, rivals in claims.items():
        if best := _best(table, name, rivals, claims):
            table.fields[name] = best
    if table.clock_pairs:
        table.fields["start_time"], table.fields["end_time"] = table.clock_pairs[0]
    if table.kind in ("shifts", "history") and not table.first_of("start", "start_time", "times", "label"):
        _find_codes(table)
    if (position := table.header.people) is not None:
        people = Column(position, table.header.headings.get(position, ""), "employee", table.kind)
        table.fields["employee"] = people
        table.report.note(table.at(people), tr("read as the people, since no heading says id or name"))


def holds_clock_times(table: Table, column: Column) -> bool:
    """As against lengths like 1:30, and the times that were only planned."""

    def is_time_of_day(text: str) -> bool:
        clock = read_moment(text).clock if has_clock(text) and not has_date(text) else None
        return clock is not None and clock.minutes >= EARLIEST_LIKELY_START

    is_other = headings.is_beside_the_point(column.heading) or headings.is_planned(column.heading)
    return not is_other and table.mostly(column, is_time_of_day)


def _claim(table: Table, column: Column) -> tuple[str, int] | None:
    found = headings.loose_field_of(column.meaning, headings.VOCABULARIES[table.kind])
    if found is None or column.explained:
        return found
    is_doubtful = found[1] == headings.LOOSE_RANK or found[0] == "back"
    if found[0] in headings.ONLY_WHEN_TOLD or (is_doubtful and not table.mostly(column, _is_moment)):
        return None
    return found


def _best(table: Table, name: str, rivals: list[tuple[int, Column]], claims: Claims) -> Column | None:
    rank, best = min(rivals)
    tied = [column for other, column in rivals if other == rank and column != best]
    if best in chain(*table.clock_pairs):
        return None
    if rank == headings.LOOSE_RANK:
        if tied or _has_rival(table, name, best, claims):
            return None
        table.report.note(table.at(best), tr(READ_AS[name]), best.ignoring())
    for column in tied if name not in REPEATABLE else ():
        table.require_alike(best, column)
    return best


def _has_rival(table: Table, name: str, column: Column, claims: Claims) -> bool:
    """Whether another column gives the same side's date, or the same side's time."""
    is_dated = table.mostly(column, has_date)
    return any(
        other != column and table.mostly(other, has_date) == is_dated
        for rival in headings.SIDES[headings.side_of(name) or ""]
        for _, other in claims.get(rival, [])
    )


def _clock_pairs(table: Table, claims: Claims) -> list[tuple[Column, Column]]:
    """Four or more columns of times are ins and outs, if in every row each follows the one before."""
    sides = {column: headings.side_of(name) for name, rivals in claims.items() for _, column in rivals}
    columns = [
        column
        for column in table.columns
        if (
            sides[column] and not table.mostly(column, has_date)
            if column in sides
            else holds_clock_times(table, column)
        )
    ]
    pairs = list(zip(columns[::2], columns[1::2], strict=False))
    if (
        len(columns) % 2
        or len(pairs) < 2
        or any(sides.get(a) == "end" or sides.get(b) == "start" for a, b in pairs)
    ):
        return []
    if not all(map(_follow_each_other, {tuple(map(row.peek, columns)) for row in table.rows})):
        return []
    if unnamed := [column for column in columns if column not in sides]:
        told = tr("the columns of times were read as in and out by turns")
        table.report.note(table.at(unnamed[0]), told, unnamed[0].ignoring())
    return pairs


def _find_codes(table: Table) -> None:
    codes = Codes(table.options.pairs("code"))
    for column in table.others():
        if table.mostly(
            column,
            lambda text: not text.isdecimal() and any(duty.start for duty in codes.meaning(text) or ()),
        ):
            table.fields["label"] = column
            table.report.note(table.at(column), tr("read as the shift, since no heading gives its times"))
            return


def _is_moment(text: str) -> bool:
    is_hour = len(text) <= 2 and text.isascii() and text.isdecimal() and int(text) <= 24
    return is_hour or has_date(text) or has_clock(text)


def _follow_each_other(texts: Sequence[str]) -> bool:
    minutes = [clock.minutes for text in texts if _is_moment(text) and (clock := read_moment(text).clock)]
    steps = [(later - earlier) % MINUTES_A_DAY for earlier, later in pairwise(minutes)]
    return len(steps) < 2 or sum(steps) <= LONGEST_CLOCKED_DAY
