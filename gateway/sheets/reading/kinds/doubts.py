"""Which columns of a staff sheet could be something other than a skill, though their cells would do for one.

A column is beyond doubt if the catalogue has it or a shift needs it. Otherwise it is asked about if its
marks are unlike the other columns', as yes and no are beside x, or if its heading tells of a state.
"""

import re
from datetime import date

from gateway.sheets.cells import words
from gateway.sheets.reading.kinds import marks
from gateway.sheets.reading.tables import headings
from gateway.sheets.reading.tables.statuses import is_participle
from gateway.sheets.reading.tables.table import Column, Table
from gateway.sheets.reading.text import values
from gateway.sheets.reading.text.moments import has_date, read_moment

YES_OR_NO_MEANINGS = ("no nights", "nights", "has left")
DATE_MEANINGS = ("first day", "last day", "expires")
# More columns of dates than this are a table of certificates.
MOST_ODD_DATES = 2
# No date this old can still start or end a job that matters to a plan.
YEARS_LONG_PAST = 15
_KNOWN_TRADE = re.compile(
    r"\b(driv|lash|check|fore[mw]|crane|forklift|operat|mechanic|weld|tally|signal|planner|superv|first aid"
    r"|gru|autist|rizz|carrell|rall|mulett|smarcat|capo|meccanic|stiv|piazzal|controll|segnal|sald|antincendio"
    r"|truck|hazmat|haccp|adr\b|semovent|trattor|prepost|impiegat|flatbed"
    r"|primo soccorso|stacker|straddle|rtg|rmg|sts|patent|licen[cs]e|abilita|certifi|qualifi|trained|corso)"
)
_LIKE_A_TRADE = re.compile(r"(ista|tore|trice|iere|aio|aggio|tura|[eo]r|[ae]?man|ist|ian|ing)s?\b|addett")
_RESTRICTION = re.compile(
    r"\b(esoner|esen[tz]|exempt|dispens|limitaz|inidone|restrict|unfit|diviet|indisponib|unavail|cessa|left"
    r"|leaver|dimess|licenzia|pension|retired|resigned)"
)
_ABOUT_THE_PERSON = re.compile(
    r"\b(nott|night|union|sindac|smok|fumat|volunt|donat|student|legge|104|reperib|disab|invalid)"
    r"|^(is|has|on|in|ha|non?|not|solo|only|senza) "
)


def is_restriction(column: Column) -> bool:
    """Whether the heading could limit when someone works, which no import may drop unasked."""
    heading = words(column.heading)
    return bool(_RESTRICTION.search(heading) or re.search(r"\b(nott|night)", heading)) and not _is_known(
        column
    )


def doubtful(table: Table, unsure: list[Column], sure: list[Column], has_catalogue: bool) -> list[Column]:
    """Those of the `unsure` columns to ask about."""
    is_plain = {column: _has_plain_marks(table.values(column)) for column in [*unsure, *sure]}
    dated = [column for column in is_plain if table.mostly(column, marks.is_expiry)]

    def is_doubtful(column: Column) -> bool:
        heading = words(column.heading)
        if _is_known(column):
            return False
        if is_restriction(column) or _ABOUT_THE_PERSON.search(heading):
            return True
        if is_plain[column]:
            return False
        if column in dated:
            return is_participle(heading) or (
                len(dated) <= MOST_ODD_DATES and not _LIKE_A_TRADE.search(heading)
            )
        is_alone = len(is_plain) == 1 and not _LIKE_A_TRADE.search(heading)
        return is_alone or is_participle(heading) or has_catalogue or any(is_plain.values())

    return list(filter(is_doubtful, unsure))


def is_plainly_trade(word: str) -> bool:
    """Short words are left out: letters like RTG often name one machine together."""
    return len(word) > 4 and _KNOWN_TRADE.match(words(word)) is not None


def has_dates_that_could_matter(table: Table, column: Column) -> bool:
    if headings.is_beside_the_point(column.heading) or not table.mostly(column, marks.is_expiry):
        return False
    since = date.today().year - YEARS_LONG_PAST
    dated = (read_moment(text).days.values() for text in table.values(column) if has_date(text))
    return any(day.year > since for days in dated for day in days)


def _is_known(column: Column) -> bool:
    heading = words(column.heading)
    return _KNOWN_TRADE.search(heading) is not None and not _RESTRICTION.search(heading)


def _has_plain_marks(texts: list[str]) -> bool:
    """Marks such as x, or a yes beside dates, which nothing but a skill has."""
    is_mixed = any(map(marks.is_expiry, texts)) and any(map(values.mark, texts))
    return marks.has_plain_mark(texts) or is_mixed


def could_be_ids(table: Table, column: Column) -> bool:
    """An id never changes, so a badge number under an unknown heading must be offered before names serve."""
    texts = set(table.values(column))
    if (
        table.kind != "staff"
        or table.first_of("employee_id", "id", "employee")
        or len(texts) < len(table.rows)
    ):
        return False
    return all(values.has_digit(text) and " " not in text and not has_date(text) for text in texts)
