"""Columns that no field has taken, and that could change what the rows mean. Each is a question."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date, timedelta

from gateway.sheets.cells import words
from gateway.sheets.reading.tables import headings, statuses
from gateway.sheets.reading.tables.table import Column, Row, Table
from gateway.sheets.reading.text import values
from gateway.sheets.reading.text.moments import has_clock, has_date, read_moment
from shared.errors import quoted

# From a Friday to the Monday on which someone is back.
WEEKEND = timedelta(days=3)
MOST_STATES = 6
EARLIEST_LIKELY_START = 5 * 60
_ABOUT_A_STATE = re.compile(r"\b(status|state|stato|esito|approv|autorizz|authori|decisi|outcome|conferm)")
_BY_WHOM = re.compile(r"\b(by|da|approver|approvatore|civile|marital|nascita|birth)\b")
_PLANNED = re.compile(r"\b(previst|planned|scheduled|teoric|programmat)")


def ask_about_statuses(table: Table, is_skill: Callable[[str], object]) -> None:
    """Before the rows are read. In a staff sheet, columns of yes and no are weighed with its skills."""
    for column in [*table.others(), *filter(None, [table.first_of("notes")])]:
        texts = sorted(text for text in set(table.values(column)) if not values.is_nothing(text))
        if column.explained or not texts or headings.named_skill(column.meaning) or table.first_of("stamp"):
            continue
        if all(values.mark(text) is not None for text in texts):
            if table.kind != "staff" and not is_skill(column.meaning) and _could_be_flag(column, texts):
                table.ask(column, "Its yes or no could say which rows count", "approved", "cancelled")
        elif sample := _doubtful_status(column, texts):
            told = f"{quoted(sample)} looks like a status, which could strike out its row"
            table.ask(column, told, "status", *["notes"] * (column == table.first_of("notes")))


def ask_about_dates(table: Table) -> None:
    """After the rows are read, of a sheet whose rows are periods."""
    has_end = table.first_of(*headings.SIDES["end"], "times", "days", "hours", "label", "departure")
    clocks = [column for column in table.unread() if _could_be_times(table, column)]
    for column in table.unread():
        if column.explained or headings.is_beside_the_point(column.heading):
            continue
        if table.mostly(column, has_date):
            if not (has_end and all(_leaves_period_alone(row, column) for row in table.rows)):
                meanings = ["end date", "start date", *["back on"] * (table.kind == "absences")]
                table.ask(column, "Its dates were not used, and could end or start a row", *meanings)
        # One column of times alone is more likely a length, such as the day's overtime.
        elif column in clocks and (
            len(clocks) > 1 or headings.loose_field_of(column.meaning, headings.PERIOD)
        ):
            table.ask(
                column, "Its times were not used, and could end or start a row", "end time", "start time"
            )


def _could_be_flag(column: Column, texts: list[str]) -> bool:
    if _ABOUT_A_STATE.search(words(column.heading)):
        return True
    if column.kind == "absences" and not all(map(values.is_number, texts)):
        return not headings.is_beside_the_point(column.heading)
    return statuses.is_participle(column.heading)


def _doubtful_status(column: Column, texts: list[str]) -> str | None:
    if struck := next(filter(statuses.could_strike_out, texts), None):
        return struck
    unknown = [text for text in texts if not (statuses.STANDING.fullmatch(words(text)) or values.mark(text))]
    heading = words(column.heading)
    if not unknown or len(texts) > MOST_STATES or _BY_WHOM.search(heading) or any(map(has_date, texts)):
        return None
    is_like_one = column.kind != "staff" and (
        _ABOUT_A_STATE.search(heading)
        or (len(unknown) < len(texts) and not any(map(values.mark, texts)))
        or (len(texts) > 1 and all(map(statuses.is_participle, texts)))
    )
    is_other = headings.is_heading(column.meaning) or headings.is_no_skill(column.meaning)
    return unknown[0] if is_like_one and not is_other else None


def _could_be_times(table: Table, column: Column) -> bool:
    is_settled = table.kind in ("shifts", "calls") or column in table.fields.values()
    return (
        not (is_settled or _PLANNED.search(words(column.heading)))
        and not headings.field_of(column.meaning, headings.PERIOD)
        and table.mostly(column, _is_time_of_day)
    )


def _is_time_of_day(text: str) -> bool:
    clock = read_moment(text).clock if has_clock(text) and ":" in text else None
    return clock is not None and clock.minutes >= EARLIEST_LIKELY_START


def _leaves_period_alone(row: Row, column: Column) -> bool:
    """A day up to the start is that of the request, and one just after the end that of the return."""
    days: dict[str, date] = {}
    with suppress(ValueError):
        days = read_moment(row.peek(column)).days
    period = row.table.periods.get(row.line.number)
    if not (days and period):
        return True
    start, end = (date.fromisoformat(period[side][:10]) for side in ("start", "end"))
    # In the order that the sheet's other dates have, or else in both.
    readings = [days[row.table.date_order]] if row.table.date_order in days else days.values()
    return all(day <= start or end <= day <= end + WEEKEND for day in readings)
