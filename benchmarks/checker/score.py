"""All that is known of one plan, each figure worked out when it is first asked for."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property

from benchmarks.checker.hard_rules import (
    Breach,
    added_overtime,
    personal_breaches,
    team_breaches,
    unkept_pins,
)
from benchmarks.checker.preferences import Finding, findings
from benchmarks.checker.terminal import Document, Minutes, Row, Stint, Terminal

LEVELS = ("strict", "prioritized", "relaxed")


class Score:
    """`rows` are assignments as documents hold them, or (shift, employee, skill)."""

    def __init__(self, problem: Document | Terminal, rows: Iterable[Document | Sequence[str]]) -> None:
        self.terminal = problem if isinstance(problem, Terminal) else Terminal(problem)
        self.rows = {Row(**row) if isinstance(row, dict) else Row(*row) for row in rows}
        self._planned: dict[str, list[Stint]] = {employee: [] for employee in self.terminal.people}
        for shift, employee, skill in self.rows:
            self._planned[employee].append(self.terminal.stint_of(shift, skill))

    @cached_property
    def breaches(self) -> set[Breach]:
        return set(team_breaches(self.terminal, self.rows)).union(
            *(personal_breaches(self.terminal, employee, work) for employee, work in self._planned.items())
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
    def changes(self) -> int:
        """The assignments of `previous` that are gone."""
        return len(self.terminal.previous - self.rows)

    @cached_property
    def overtime_minutes(self) -> Minutes:
        return sum(added_overtime(self.terminal, employee, work) for employee, work in self._planned.items())

    @property
    def overtime_hours(self) -> float:
        return round(float(self.overtime_minutes) / 60, 2)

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
            "hours": round(sum(self.terminal.shifts[row.shift].length for row in self.rows) / 60, 2),
            "overtime_hours": self.overtime_hours,
            "heavy_repeats": self.heavy_repeats,
        }

    @property
    def rank(self) -> tuple[int, int, int, Minutes]:
        """What makes a legal plan better, ahead of the preferences. Lower is better."""
        return self.unkept_pins, self.open_seats, self.changes, self.overtime_minutes

    @property
    def passed_over(self) -> set[tuple[str, str, str]]:
        """The violations of `overtime` and the preferences, as (rule, ISO day, employee), in a legal plan."""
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
        return set(findings(self.terminal, self._planned))
