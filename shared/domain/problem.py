"""A terminal's people and shifts, validated. Moments and lengths are whole minutes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import NamedTuple
from zoneinfo import ZoneInfo

from shared.domain.clock import Span


@dataclass(frozen=True)
class Policy:
    regular_weekly_minutes: int
    max_weekly_overtime_minutes: int
    max_daily_minutes: int
    fair_gap_minutes: int
    min_rest_minutes: int
    night_rest_minutes: int
    max_consecutive_days: int


@dataclass(frozen=True)
class Skill:
    id: str
    heavy: bool = False
    crucial: bool = False


@dataclass(frozen=True)
class Employee:
    """`name` falls back on the id. `tags` mean nothing except to a site's own rules."""

    id: str
    name: str
    skills: frozenset[str]
    expires: Mapping[str, int]
    regular_minutes: int
    no_nights: bool
    tags: frozenset[str]


class Absence(NamedTuple):
    employee: str
    start: int
    end: int
    reason: str | None = None


class Worked(NamedTuple):
    """Work outside the problem's shifts, before or after them."""

    employee: str
    span: Span
    skill: str | None


class Pin(NamedTuple):
    employee: str
    skill: str | None


@dataclass(frozen=True)
class Shift:
    id: str
    vessel: str | None
    span: Span
    needs: Mapping[str, int]
    include: tuple[Pin, ...]
    exclude: frozenset[str]
    continues: str | None

    @property
    def seats(self) -> int:
        return sum(self.needs.values())


class Assignment(NamedTuple):
    """One person in one role on one shift. A plan is a sequence of these."""

    shift: str
    employee: str
    skill: str


@dataclass(frozen=True)
class Options:
    look_ahead: bool
    time_limit_seconds: float


@dataclass(frozen=True)
class Problem:
    """Skills and employees are in the order of their ids, shifts in the order of time."""

    zone: ZoneInfo
    policy: Policy
    skills: Mapping[str, Skill]
    employees: Mapping[str, Employee]
    shifts: Mapping[str, Shift]
    absences: tuple[Absence, ...]
    history: tuple[Worked, ...]
    previous: tuple[Assignment, ...]
    options: Options = field(compare=False)

    @cached_property
    def days(self) -> Mapping[date, list[Shift]]:
        """The shifts by the day that they count for, earliest day first."""
        days: dict[date, list[Shift]] = {}
        for shift in self.shifts.values():
            days.setdefault(shift.span.day, []).append(shift)
        return dict(sorted(days.items()))

    def work_of(self, plan: Iterable[Assignment]) -> list[Worked]:
        """A plan as history, for a problem that leaves its shifts out."""
        return [Worked(row.employee, self.shifts[row.shift].span, row.skill) for row in plan]
