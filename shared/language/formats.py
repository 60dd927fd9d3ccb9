"""Numbers, lists and dates as the language writes them. English is spelt out, so that it needs no Babel."""

from collections.abc import Iterable
from datetime import date
from functools import cache, lru_cache
from typing import Literal

from shared.language.choice import ENGLISH, language

_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def number(value: float, style: str = "g") -> str:
    return with_local_signs(format(value, style))


def with_local_signs(english_number: str) -> str:
    return english_number if language() == ENGLISH else english_number.translate(_signs(language()))


def listed(items: Iterable[str], joined_by: Literal["and", "or"] = "and") -> str:
    words = list(items)
    if language() == ENGLISH:
        return f" {joined_by} ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
    from babel.lists import format_list

    return format_list(words, "or" if joined_by == "or" else "standard", language())


def day_name(day: date) -> str:
    """Such as "Mon 3 May"."""
    return _day_name(day, language())


def full_date(day: date) -> str:
    return f"{day_name(day)} {day.year}"


def long_date(day: date) -> str:
    """Such as "Monday 3 May 2027"."""
    if language() == ENGLISH:
        return f"{day:%A} {day.day} {day:%B %Y}"
    from babel.dates import format_date

    return format_date(day, "full", language())


def short_date(day: date) -> str:
    """In figures alone. English keeps the ISO form, which no reader can take for month first."""
    if language() == ENGLISH:
        return day.isoformat()
    from babel.dates import format_skeleton

    return format_skeleton("yMd", day, locale=language())


@lru_cache(maxsize=1024)
def _day_name(day: date, code: str) -> str:
    if code == ENGLISH:
        return f"{_WEEKDAYS[day.weekday()]} {day.day} {_MONTHS[day.month - 1]}"
    from babel.dates import format_skeleton

    return format_skeleton("MMMEd", day, locale=code)


@cache
def _signs(code: str) -> dict[int, str]:
    from babel.numbers import get_decimal_symbol, get_group_symbol

    return {ord("."): get_decimal_symbol(code), ord(","): get_group_symbol(code)}
