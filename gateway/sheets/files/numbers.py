"""An xlsx holds dates, times and ids like 007 as plain numbers. The cell's format says what each one is."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import lru_cache

from openpyxl.styles.numbers import BUILTIN_FORMATS

MINUTES_A_DAY = 24 * 60
# Excel has these built in for East Asian languages, and the file does not spell them out.
REGIONAL_FORMATS = dict.fromkeys([*range(27, 32), 36, *range(50, 59)], "yyyy-mm-dd") | dict.fromkeys(
    range(32, 36), "h:mm"
)
_DECORATION = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|am/pm', re.IGNORECASE)
_PADDED = re.compile(r'((?:"[^"]*"|\\.)*)(0[0-]*0)')


@dataclass(frozen=True)
class NumberFormat:
    has_date: bool = False
    has_day: bool = False
    has_time: bool = False
    elapsed: bool = False
    percent: bool = False
    decimals: int = 0
    prefix: str = ""
    digits: str = ""


@lru_cache(maxsize=1024)
def number_format(number: int, code: str | None) -> NumberFormat:
    code = (code or BUILTIN_FORMATS.get(number) or REGIONAL_FORMATS.get(number, ""))[:255].split(";")[0]
    if padded := _PADDED.fullmatch(code.replace("\\-", "-")):
        return NumberFormat(prefix=re.sub(r'["\\]', "", padded[1]), digits=padded[2])
    bare = _DECORATION.sub("", code).lower()
    has_time = bool(re.search(r"[hs]|\[m", bare))
    decimals = re.search(r"\.(0+)", bare)
    return NumberFormat(
        has_date=bool(re.search("[dy]", bare)) or ("m" in bare and not has_time),
        has_day="d" in bare,
        has_time=has_time,
        elapsed="[" in bare,
        percent="%" in bare,
        decimals=len(decimals[1]) if decimals else 0,
    )


def number_text(value: float, shown: NumberFormat, epoch: datetime) -> str:
    """The number as a person would type it. A format adds zeros, and never rounds a digit away."""
    if shown.has_date or shown.has_time:
        return _moment_text(value, shown, epoch)
    if shown.percent:
        return f"{value * 100:.12g}%"
    if value.is_integer() and abs(value) < 1e21:
        return _padded(str(int(value)), shown) if shown.digits and value >= 0 else str(int(value))
    # 6.30 typed for half past six is kept as 6.3.
    plain = f"{value:.15g}"
    return f"{value:.{shown.decimals}f}" if len(plain.partition(".")[2]) < shown.decimals else plain


def _padded(digits: str, shown: NumberFormat) -> str:
    rest = digits.zfill(shown.digits.count("0"))
    groups: list[str] = []
    for group in reversed(shown.digits.split("-")[1:]):
        cut = len(rest) - len(group)
        rest, groups = rest[:cut], [rest[cut:], *groups]
    return shown.prefix + "-".join([rest, *groups])


def _moment_text(days: float, shown: NumberFormat, epoch: datetime) -> str:
    if not 0 <= days < 2_900_000:
        return "#####"
    minutes = round(days * MINUTES_A_DAY)
    # No real date is this early: it is a time of day, 24:00, or a length such as 36:00.
    if shown.has_time and (shown.elapsed or days < 8):
        return f"{minutes // 60:02}:{minutes % 60:02}"
    moment = epoch + timedelta(minutes=minutes)
    if shown.has_time or minutes % MINUTES_A_DAY:
        return moment.isoformat(" ", "minutes")
    # Excel keeps "giu-27" as the month's first day.
    return f"{moment:%Y-%m}" if moment.day == 1 and not shown.has_day else moment.date().isoformat()
