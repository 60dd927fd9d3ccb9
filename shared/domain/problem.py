"""A terminal's people and shifts, validated. Moments and lengths are whole minutes."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, time
from functools import cached_property
from typing import NamedTuple
from zoneinfo import ZoneInfo

from shared.domain.clock import Span, monday_of
from shared.domain.working_time import WorkingTime


class RuleUse(NamedTuple):
    """A rule of the catalogue, turned on. With no weight it is hard."""

    rule: str
    weight: int | None
    parameters: tuple[tuple[str, str | int], ...]


@dataclass(frozen=True)
class Policy:
    regular_weekly_minutes: int
    max_weekly_overtime_minutes: int
    max_daily_minutes: int
    fair_gap_minutes: int
    min_rest_minutes: int
    night_rest_minutes: int
    max_consecutive_days: int
    working_days_a_week: int = 5
    credit_absences: bool = False
    # Each of these three rules is off while it is None.
    weekly_rest_minutes: int | None = None
    max_consecutive_nights: int | None = None
    max_yearly_overtime_minutes: int | None = None
    # By soft rule, where it is not that of the rule's file.
    weights: tuple[tuple[str, int], ...] = ()
    rules: tuple[RuleUse, ...] = ()
    # By skill: how many people the port's pool supplies to a shift that does not say.
    pool: tuple[tuple[str, int], ...] = ()


@dataclass(frozen=True)
class Skill:
    id: str
    heavy: bool = False
    crucial: bool = False


class Contract(NamedTuple):
    start: date
    regular_minutes: int


class Unavailable(NamedTuple):
    """Every week. Monday is 0, and an end that is not after the start is on the next day."""

    weekday: int
    start: time
    end: time


@dataclass(frozen=True)
class Employee:
    """`name` falls back on the id. `tags` mean nothing except to a terminal's or a site's own rules.

    `regular_minutes` hold until the first of the `contracts`. What a week is due, ask `WorkingTime`.
    """

    id: str
    name: str
    skills: frozenset[str]
    expires: Mapping[str, int]
    regular_minutes: int
    no_nights: bool
    tags: frozenset[str]
    first_day: date | None = None
    last_day: date | None = None
    contracts: tuple[Contract, ...] = ()
    max_overtime_minutes: int | None = None
    unavailable: tuple[Unavailable, ...] = ()
    # By year: the minutes of overtime that the history does not show.
    overtime_before: Mapping[int, int] = field(default_factory=dict)

    def regular_on(self, day: date) -> int:
        in_force = (row.regular_minutes for row in reversed(self.contracts) if row.start <= day)
        return next(in_force, self.regular_minutes)

    def is_employed_on(self, day: date) -> bool:
        return (self.first_day or day) <= day <= (self.last_day or day)


class Absence(NamedTuple):
    employee: str
    start: int
    end: int
    reason: str | None = None

    @property
    def paid(self) -> bool:
        return not isinstance(self, UnpaidAbsence)


class UnpaidAbsence(Absence):
    """A class and not a field, since programs unpack an Absence into four."""

    __slots__ = ()


class Wish(NamedTuple):
    """To have some shift, or none, between two moments."""

    employee: str
    start: int
    end: int
    to_work: bool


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
    # By skill, where they are stated.
    minimum: Mapping[str, int] = field(default_factory=dict)
    priority: int = 0
    # By skill: how many of the seats the port's pool could fill, where that is not the policy's number.
    pool: Mapping[str, int] = field(default_factory=dict)

    def least(self, skill: str) -> int:
        """How many people a role must have for the shift to work."""
        return self.minimum.get(skill, min(1, self.needs.get(skill, 0)))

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
    anticipate: bool = False
    notice_days: int | None = None
    advise: bool = False
    language: str = "en"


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
    wishes: tuple[Wish, ...] = ()
    holidays: frozenset[date] = frozenset()
    # The whole policy from each date on, earliest first. `policy` holds before them.
    policy_changes: tuple[tuple[date, Policy], ...] = ()
    # By predicate and person: rows of numbers about the days not yet known, for a soft rule to read.
    forecast: Mapping[str, Mapping[str, Sequence[Sequence[int]]]] = field(default_factory=dict, compare=False)

    def policy_on(self, day: date) -> Policy:
        return next((policy for start, policy in reversed(self.policy_changes) if start <= day), self.policy)

    def from_pool(self, shift: Shift, skill: str) -> int:
        """How many of a role's seats the port's pool could fill."""
        usual = dict(self.policy_on(shift.span.day).pool).get(skill, 0)
        return min(shift.pool.get(skill, usual), shift.needs.get(skill, 0))

    @property
    def policies(self) -> list[Policy]:
        return [self.policy, *(policy for _, policy in self.policy_changes)]

    @cached_property
    def working_time(self) -> WorkingTime:
        return WorkingTime(self)

    @cached_property
    def days(self) -> Mapping[date, list[Shift]]:
        """The shifts by the day that they count for, earliest day first."""
        days: dict[date, list[Shift]] = {}
        for shift in self.shifts.values():
            days.setdefault(shift.span.day, []).append(shift)
        return dict(sorted(days.items()))

    @cached_property
    def history_by_span(self) -> Mapping[Span, list[Worked]]:
        """By day, time and person. A whole team shares a span, so they are far fewer than the rows."""
        rows: dict[Span, list[Worked]] = {}
        for row in self.history:
            rows.setdefault(row.span, []).append(row)
        return {
            span: sorted(rows[span], key=lambda row: (row.employee, row.skill or ""))
            for span in sorted(rows, key=lambda span: (span.day, span))
        }

    @property
    def history_in_planned_weeks(self) -> list[Worked]:
        mondays = set(map(monday_of, self.days))
        teams = (rows for span, rows in self.history_by_span.items() if monday_of(span.day) in mondays)
        return [row for rows in teams for row in rows]

    def work_of(self, plan: Iterable[Assignment]) -> list[Worked]:
        """A plan as history, for a problem that leaves its shifts out."""
        return [Worked(row.employee, self.shifts[row.shift].span, row.skill) for row in plan]
