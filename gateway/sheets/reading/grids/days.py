"""The headings of a grid's days: `14`, `ven 1`, `14/06`, a whole date, or a weekday alone."""

import re
from contextlib import suppress
from datetime import date
from functools import lru_cache
from itertools import pairwise, product
from typing import NamedTuple

from gateway.sheets.cells import folded
from gateway.sheets.reading.text.moments import LONGEST_MOMENT, MONTHS, WEEKDAY_NAMES, read_moment

ANY_WEEKDAY = frozenset(range(7))
# Some grids have no columns for a weekend and a holiday beside it.
LONGEST_STEP = 4
_PLAIN = re.compile(r"[a-z .,'()]*([0-9]{1,2}(st|nd|rd|th|°|o)?[a-z .,/'()-]*){0,2}")


class Reading(NamedTuple):
    """What a heading could say of its date. None is a part that it leaves open."""

    day: int | None = None
    month: int | None = None
    year: int | None = None
    weekdays: frozenset[int] = ANY_WEEKDAY

    def fits(self, day: date) -> bool:
        return (
            self.day in (None, day.day)
            and self.month in (None, day.month)
            and self.year in (None, day.year)
            and day.weekday() in self.weekdays
        )

    def step_to(self, later: "Reading") -> int:
        """The fewest days that could lead to the later one."""
        if self.day is None or later.day is None:
            return min((b - a - 1) % 7 + 1 for a, b in product(self.weekdays, later.weekdays))
        is_new_month = later.day < self.day
        if self.month and later.month and (later.month - self.month) % 12 != is_new_month:
            return 0
        return later.day - self.day + is_new_month * max(self.day, 28)


Heading = tuple[Reading, ...]


@lru_cache(maxsize=8192)
def day_heading(text: str) -> Heading:
    """Every way to read the text as a day: `mar 2` is a Tuesday or in March. Most texts have none."""
    plain = folded(text) if len(text) <= LONGEST_MOMENT else ""
    with suppress(ValueError):
        written = read_moment(plain)
        if written.days and not (written.clock and written.clock.minutes):
            return tuple(Reading(day.day, day.month, day.year) for day in written.days.values())
    if not plain or not _PLAIN.fullmatch(plain):
        return ()
    numbers = [int(digits) for digits in re.findall("[0-9]+", plain)]
    readings = [Reading(*parts) for parts in dict.fromkeys([(*numbers,), (*numbers[::-1],)])]  # type: ignore[arg-type]
    for word in re.findall("[a-z]+", re.sub(r"(?<=[0-9])(st|nd|rd|th|o)\b", "", plain)):
        weekdays, month = weekdays_of(word), MONTHS.get(word)
        readings = [
            *(
                was._replace(weekdays=weekdays)
                for was in readings
                if weekdays and was.weekdays == ANY_WEEKDAY
            ),
            *(was._replace(month=month) for was in readings if month and was.day and not was.month),
        ]
    return tuple(
        reading
        for reading in readings
        if (reading.day is None and reading.weekdays != ANY_WEEKDAY)
        or (1 <= (reading.day or 0) <= 31 and reading.month in (None, *range(1, 13)))
    )


def weekdays_of(word: str) -> frozenset[int]:
    return frozenset(
        number
        for number, names in enumerate(WEEKDAY_NAMES)
        if any(name.startswith(word) for name in names.split())
    )


def run_of_days(cells: dict[int, str], numbered: bool) -> dict[int, Heading]:
    """By position, the longest run of a row's cells in which day follows day. A merged cell comes once.

    Without `numbered`, the days are weekdays alone.
    """
    runs: list[dict[int, Heading]] = []
    last: Heading = ()
    for position, text in cells.items():
        heading = day_heading(text)
        if not heading or (heading[0].day is not None) != numbered:
            continue
        # M and M are Tuesday and Wednesday in Italian.
        if heading == last and (numbered or len(text) > 1):
            continue
        if _step(last, heading) is None:
            runs.append({})
        runs[-1][position] = last = heading
    run = max(runs, key=len, default={})
    steps = [_step(*pair) for pair in pairwise(run.values())]
    return run if steps.count(1) >= len(steps) / 2 else {}


def is_bare(heading: Heading) -> bool:
    """Whether it could as well be a count of people, or times like 6-14."""
    return not any(reading.year or (reading.day and reading.weekdays != ANY_WEEKDAY) for reading in heading)


def _step(earlier: Heading, later: Heading) -> int | None:
    steps = (first.step_to(second) for first, second in product(earlier, later))
    return min((step for step in steps if 1 <= step <= LONGEST_STEP), default=None)
