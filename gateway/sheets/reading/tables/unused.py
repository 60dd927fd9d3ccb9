"""Columns that no field has taken, and that could change what the rows mean. Each is a question."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date, timedelta

from gateway.sheets.cells import words
from gateway.sheets.reading.tables import headings, statuses
from gateway.sheets.reading.tables.fields import holds_clock_times
from gateway.sheets.reading.tables.table import Column, Row, Table
from gateway.sheets.reading.text import values
from gateway.sheets.reading.text.moments import has_date, read_moment
from shared.errors import quoted
from shared.language import tr

# From a Friday to the Monday on which someone is back.
WEEKEND = timedelta(days=3)
MOST_STATES = 6
_ABOUT_A_STATE = re.compile(r"\b(status|state|stato|esito|approv|autorizz|authori|decisi|outcome|conferm)")
_BY_WHOM = re.compile(r"\b(by|da|approver|approvatore|civile|marital|nascita|birth)\b")
_NO_DAYS = re.compile(r"\b(ore|hours?|h|week|settimana|month|mese)\b|^(n|no|nr|num)$")
_COUNT_OF_DAYS = re.compile(r"([2-9]|[1-9][0-9])( ?(g|gg|giorni|d|days)\.?)?", re.IGNORECASE)


def ask_about_statuses(table: Table, is_skill: Callable[[str], object]) -> None:
    """Before the rows are read. In a staff sheet, columns of yes and no are weighed with its skills."""
    for column in [*table.others(), *filter(None, [table.first_of("notes")])]:
        texts = sorted(text for text in set(table.values(column)) if not values.is_nothing(text))
        if column.explained or not texts or headings.named_skill(column.meaning) or table.first_of("stamp"):
            continue
        if all(values.mark(text) is not None for text in texts):
            if table.kind != "staff" and not is_skill(column.meaning) and _could_be_flag(column, texts):
                table.ask(column, tr("Its yes or no could say which rows count"), "approved", "cancelled")
        elif sample := _doubtful_status(column, texts):
            told = tr("{text} looks like a status, which could strike out its row", text=quoted(sample))
            table.ask(column, told, "status", *["notes"] * (column == table.first_of("notes")))


def ask_about_dates(table: Table) -> None:
    """After the rows are read, of a sheet whose rows are periods."""
    has_end = table.first_of(*headings.SIDES["end"], "times", "days", "label", "departure")
    # With no column for its end, a week's leave would shrink to its first day.
    is_open = table.kind == "absences" and not has_end
    clocks = [column for column in table.unread() if _could_be_times(table, column)]
    for column in table.unread():
        if column.explained or (headings.is_beside_the_point(column.heading) and not is_open):
            continue
        if table.mostly(column, has_date):
            if not all(_leaves_period_alone(row, column, is_open) for row in table.rows):
                meanings = ["end date", "back on" if is_open else "start date"]
                table.ask(column, tr("Its dates were not used, and could end or start a row"), *meanings)
        elif is_open and _could_count_days(table, column):
            table.ask(column, tr("Its numbers were not used, and could say how long each absence is"), "days")
        # One column of times alone is more likely a length, such as the day's overtime.
        elif column in clocks and (
            len(clocks) > 1 or headings.loose_field_of(column.meaning, headings.PERIOD)
        ):
            table.ask(
                column, tr("Its times were not used, and could end or start a row"), "end time", "start time"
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
    is_beside_known = len(unknown) < len(texts) and (
        column.kind == "absences" or not any(map(values.mark, texts))
    )
    are_participles = all(map(statuses.is_participle, unknown))
    if column.kind == "staff":
        is_like_one = is_beside_known and are_participles
    else:
        is_like_one = (
            is_beside_known or bool(_ABOUT_A_STATE.search(heading)) or (len(texts) > 1 and are_participles)
        )
    is_other = headings.is_heading(column.meaning) or headings.is_no_skill(column.meaning)
    return unknown[0] if is_like_one and not is_other else None


def _could_be_times(table: Table, column: Column) -> bool:
    is_settled = table.kind in ("shifts", "calls") or column in table.fields.values()
    is_named = headings.field_of(column.meaning, headings.PERIOD)
    return not (is_settled or is_named) and holds_clock_times(table, column)


def _could_count_days(table: Table, column: Column) -> bool:
    is_other = _NO_DAYS.search(words(column.heading))
    is_named = headings.field_of(column.meaning, headings.PERSON)
    is_counted = any(_COUNT_OF_DAYS.fullmatch(text) for text in table.values(column))
    return "date" not in table.fields and is_counted and not is_named and not is_other


def _leaves_period_alone(row: Row, column: Column, is_open: bool) -> bool:
    """A day up to the start is that of the request, and one just after a given end that of the return."""
    days: dict[str, date] = {}
    with suppress(ValueError):
        days = read_moment(row.peek(column)).days
    period = row.table.periods.get(row.line.number)
    if not (days and period):
        return True
    start, end = (date.fromisoformat(period[side][:10]) for side in ("start", "end"))
    # In the order that the sheet's other dates have, or else in both.
    readings = [days[row.table.date_order]] if row.table.date_order in days else days.values()
    return all(day <= start or (end <= day <= end + WEEKEND and not is_open) for day in readings)
