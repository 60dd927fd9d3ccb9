"""All that is known of one plan, each figure worked out when it is first asked for."""

from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from benchmarks.checker.catalogue import own_rules_penalty
from benchmarks.checker.hard_rules import (
    Breach,
    own_rule_breaches,
    personal_breaches,
    team_breaches,
    unkept_pins,
)
from benchmarks.checker.policy import Document
from benchmarks.checker.preferences import Finding, findings
from benchmarks.checker.soft_rules import missed_wishes, spreads, wish_penalty
from benchmarks.checker.terminal import Row, Stint, Terminal
from benchmarks.checker.working_time import added_overtime

LEVELS = ("strict", "prioritized", "relaxed")


class Rank(NamedTuple):
    """What makes a legal plan better, ahead of the preferences. Lower is better."""

    unkept_pins: int
    open_seats: int
    beyond_pool: int
    below_minimum: int
    changes: int
    shortage: tuple[int | Fraction, ...]
    overtime_minutes: int
    penalty: int


class Score:
    """`rows` are assignments as documents hold them, or (shift, employee, skill)."""

    def __init__(self, problem: Document | Terminal, rows: Iterable[Document | Sequence[str]]) -> None:
        self.terminal = problem if isinstance(problem, Terminal) else Terminal(problem)
        self.rows = {Row(**row) if isinstance(row, dict) else Row(*row) for row in rows}
        self.planned: dict[str, list[Stint]] = {employee: [] for employee in self.terminal.people}
        for shift, employee, skill in self.rows:
            self.planned[employee].append(self.terminal.stint_of(shift, skill))

    @cached_property
    def breaches(self) -> set[Breach]:
        return set(team_breaches(self.terminal, self.rows)).union(
            own_rule_breaches(self.terminal, self.planned),
            *(personal_breaches(self.terminal, employee, work) for employee, work in self.planned.items()),
        )

    @property
    def broken_rules(self) -> set[str]:
        return {breach.rule for breach in self.breaches}

    @property
    def legal(self) -> bool:
        """Whether a solver may return the plan: it may leave a pin unkept, and break nothing else."""
        return self.broken_rules <= {"included"}

    @property
    def unkept_pins(self) -> int:
        return len(unkept_pins(self.terminal, self.rows))

    @cached_property
    def missing(self) -> dict[tuple[str, str], int]:
        """The open seats by shift and skill."""
        needs = self.terminal.needs
        wanted = Counter({(shift, skill): count for shift in needs for skill, count in needs[shift].items()})
        return dict(wanted - Counter((row.shift, row.skill) for row in self.rows))

    @property
    def open_seats(self) -> int:
        return sum(self.missing.values())

    @property
    def beyond_pool(self) -> int:
        """The open seats that the port's pool could not fill."""
        terminal, left = self.terminal, 0
        for (shift, skill), missing in self.missing.items():
            pool = terminal.policy_on(terminal.shifts[shift].day).pool | terminal.shift_rows[shift].get(
                "pool", {}
            )
            left += max(0, missing - pool.get(skill, 0))
        return left

    @property
    def below_minimum(self) -> int:
        short = 0
        for (shift, skill), missing in self.missing.items():
            least = self.terminal.shift_rows[shift].get("minimum", {}).get(skill, 1)
            short += max(0, least - (self.terminal.needs[shift][skill] - missing))
        return short

    @property
    def shortage(self) -> tuple[int | Fraction, ...]:
        """The seats open at each priority from the highest down, and then how unevenly roles lack them."""
        priority = {shift: row.get("priority", 0) for shift, row in self.terminal.shift_rows.items()}
        lacking = dict.fromkeys(sorted(priority.values(), reverse=True), 0)
        uneven = Fraction(0)
        for (shift, skill), missing in self.missing.items():
            lacking[priority[shift]] += missing
            uneven += Fraction(missing**2, self.terminal.needs[shift][skill])
        return *lacking.values(), uneven

    @property
    def emptiest_shift(self) -> float:
        """The least share of its seats that any shift has filled."""
        lacking: Counter[str] = Counter()
        for (shift, _), missing in self.missing.items():
            lacking[shift] += missing
        return min((1 - count / self.terminal.seats(shift) for shift, count in lacking.items()), default=1)

    @property
    def changes(self) -> int:
        """The assignments of `previous` that are gone."""
        return len(self.terminal.previous - self.rows)

    @cached_property
    def overtime_minutes(self) -> int:
        return sum(added_overtime(self.terminal, employee, work) for employee, work in self.planned.items())

    @property
    def overtime_hours(self) -> float:
        return round(self.overtime_minutes / 60, 2)

    @property
    def wishes_missed(self) -> int:
        return sum(1 for who, work in self.planned.items() for _ in missed_wishes(self.terminal, who, work))

    @property
    def penalty(self) -> int:
        """Of the wishes and a terminal's own soft rules, in units of weight. Shares have `spreads`."""
        wishes = sum(wish_penalty(self.terminal, who, work) for who, work in self.planned.items())
        return wishes + own_rules_penalty(self.terminal, self.planned)

    @cached_property
    def spreads(self) -> dict[str, float]:
        return spreads(self.terminal, self.planned)

    @property
    def heavy_repeats(self) -> int:
        terminal = self.terminal
        heavy = {
            (who, terminal.shifts[shift].day) for shift, who, skill in self.rows if skill in terminal.heavy
        }
        return sum((who, day + 1) in heavy for who, day in heavy)

    @property
    def totals(self) -> Document:
        """As a result document has them."""
        return {
            "seats": sum(map(self.terminal.seats, self.terminal.shifts)),
            "open_seats": self.open_seats,
            "below_minimum": self.below_minimum,
            "hours": round(sum(self.terminal.shifts[row.shift].length for row in self.rows) / 60, 2),
            "overtime_hours": self.overtime_hours,
            "heavy_repeats": self.heavy_repeats,
        }

    @property
    def rank(self) -> Rank:
        return Rank(*(getattr(self, aim) for aim in Rank._fields))

    @property
    def passed_over(self) -> set[tuple[str, str, str]]:
        """The violations of `overtime` and the preferences, as (rule, ISO day, employee), in a legal plan.

        With shares on it may list too many: a swap that adds to a share's penalty passes nobody over.
        """
        return {finding[:3] for finding in self._findings if not finding.overruled}

    @property
    def overruled(self) -> set[tuple[str, str, str]]:
        """As (the rule that gave way, ISO day, the employee whom it would have put first)."""
        return {finding[:3] for finding in self._findings if finding.overruled}

    @property
    def preferences(self) -> str:
        return "relaxed" if self.passed_over else "prioritized" if self.overruled else "strict"

    @cached_property
    def _findings(self) -> set[Finding]:
        return set(findings(self.terminal, self.planned))
