"""Moments as minutes since the epoch, and their local reading."""

import hashlib
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from importlib import resources
from typing import NamedTuple
from zoneinfo import ZoneInfo, reset_tzpath

from shared.language import tr

# The `tzdata` package alone, and not the system's files, so that every service reads a local time alike.
reset_tzpath([])
ZoneInfo.clear_cache()

DAY = timedelta(days=1)
DUSK, DAWN = time(22), time(6)


class Span(NamedTuple):
    """A stretch of work, the day that it counts for, and its minutes between dusk and dawn.

    `minutes` are those worked: the unpaid break is left out.
    """

    start: int
    end: int
    day: date
    night_minutes: int
    break_minutes: int = 0

    @property
    def minutes(self) -> int:
        return self.end - self.start - self.break_minutes


def zone_rules(name: str) -> str:
    """A digest of a time zone's rules, which governments change."""
    return hashlib.sha256(resources.files("tzdata.zoneinfo").joinpath(name).read_bytes()).hexdigest()


def minute_of(moment: datetime, zone: ZoneInfo) -> int:
    """Raises ValueError for a local time that the clocks skip or pass twice."""
    if moment.tzinfo is None:
        moment = moment.replace(tzinfo=zone, fold=0)
        first, second = moment.timestamp(), moment.replace(fold=1).timestamp()
        if first != second:
            text = moment.strftime("%Y-%m-%dT%H:%M")
            if first > second:
                raise ValueError(
                    tr("{time} does not exist in {zone}: the clocks go forward", time=text, zone=zone.key)
                )
            example = moment.isoformat(timespec="minutes")
            raise ValueError(
                tr(
                    "{time} comes twice in {zone}; add an offset, as in {example}",
                    time=text,
                    zone=zone.key,
                    example=example,
                )
            )
    return int(moment.timestamp()) // 60


def first_minute(bound: date | datetime, zone: ZoneInfo) -> int:
    """Where a period starts that a moment or a whole day opens."""
    return minute_of(bound, zone) if isinstance(bound, datetime) else minute_at(bound, time(0), zone)


def end_minute(bound: date | datetime, zone: ZoneInfo) -> int:
    """Where a period ends that a moment or a whole day closes."""
    return minute_of(bound, zone) if isinstance(bound, datetime) else minute_at(bound + DAY, time(0), zone)


def local_time(minute: int, zone: ZoneInfo) -> datetime:
    return datetime.fromtimestamp(minute * 60, zone)


@lru_cache(maxsize=8192)
def stamp(minute: int, zone: ZoneInfo) -> str:
    """A moment as documents write it: local, with an offset only where the hour comes twice."""
    moment = local_time(minute, zone)
    twice = moment.replace(fold=0).utcoffset() != moment.replace(fold=1).utcoffset()
    return (moment if twice else moment.replace(tzinfo=None)).isoformat(timespec="minutes")


@lru_cache(maxsize=8192)
def span_between(start: int, end: int, zone: ZoneInfo) -> Span:
    day = local_time(start, zone).date()
    evenings = (day + offset * DAY for offset in range(-1, (end - start) // 1440 + 2))
    night_minutes = sum(
        max(0, min(end, minute_at(evening + DAY, DAWN, zone)) - max(start, minute_at(evening, DUSK, zone)))
        for evening in evenings
    )
    return Span(start, end, day, night_minutes)


@lru_cache(maxsize=4096)
def monday_of(day: date) -> date:
    return day - day.weekday() * DAY


def year_of_week(monday: date) -> int:
    """A week counts for the year of its Thursday."""
    return monday.isocalendar().year


def hours(minutes: float) -> float:
    """Minutes as documents report them: hours to two decimals."""
    return round(minutes / 60, 2)


def minute_at(day: date, clock: time, zone: ZoneInfo) -> int:
    return int(datetime.combine(day, clock, zone).timestamp()) // 60
