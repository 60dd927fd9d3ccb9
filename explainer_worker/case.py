"""A problem and a plan, indexed for the questions that the explainer asks of them."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from datetime import date
from functools import cached_property
from typing import NamedTuple

from explainer_worker.asking.rule_texts import singled_out
from explainer_worker.wording.names import Names
from shared.asp.facts import Duty, Facts, duties_of
from shared.asp.review import Breach, Clash
from shared.domain.clock import Span, monday_of
from shared.domain.narrowing import narrowed
from shared.domain.problem import Absence, Assignment, Problem, Worked
from shared.domain.shortage import Shortage
from shared.domain.totals import open_seats, weekly_minutes

# A shift and a skill.
Seat = tuple[str, str]


class ShiftPin(NamedTuple):
    shift: str
    employee: str
    skill: str | None

    def is_kept_by(self, duty: Duty) -> bool:
        return any(shift == self.shift and self.skill in (None, skill) for shift, skill in duty)


class Case:
    """`days` are those to explain. The plan's other days count as work, and no suggestion changes them.

    A plan that `is_solved` comes straight from the solver, which has weighed its choices already.
    """

    def __init__(
        self,
        problem: Problem,
        plan: Sequence[Assignment],
        days: Collection[date] | None,
        is_solved: bool = False,
    ) -> None:
        self.problem, self.plan, self.is_solved = problem, plan, is_solved
        self.days = [day for day in problem.days if days is None or day in days]
        self.names = Names(problem)
        self.rows_on: defaultdict[date, list[Assignment]] = defaultdict(list)
        for row in plan:
            self.rows_on[self.day_of(row.shift)].append(row)
        self.other_half: dict[str, str] = {}
        for shift in problem.shifts.values():
            if shift.continues is not None:
                self.other_half |= {shift.id: shift.continues, shift.continues: shift.id}
        self._duties: dict[date, dict[str, Duty]] = {}

    @cached_property
    def facts(self) -> Facts:
        return Facts(self.problem)

    @property
    def judges_teams(self) -> bool:
        """Whether some rule may turn on who works with whom, which only a trial shows."""
        return self.facts.rulebook.judges_teams

    @cached_property
    def singled_out(self) -> set[str]:
        return singled_out(self.problem, self.facts.rulebook)

    def is_own_rule(self, breach: Breach) -> bool:
        """Whether it is of a terminal's or a site's rule, whose file has its words."""
        return self.facts.message(breach) is not None

    def day_of(self, shift: str) -> date:
        return self.problem.shifts[shift].span.day

    def duties_on(self, day: date) -> dict[str, Duty]:
        if day not in self._duties:
            duties = duties_of(self.problem, self.rows_on[day])
            self._duties[day] = {person: duty for (person, _), duty in duties.items()}
        return self._duties[day]

    def duty(self, person: str, day: date) -> Duty:
        """Empty for someone who is off."""
        return self.duties_on(day).get(person, ())

    def as_duty(self, seats: Iterable[Seat]) -> Duty:
        return tuple(sorted(seats, key=lambda seat: (self.problem.shifts[seat[0]].span.start, seat)))

    def minutes(self, seats: Iterable[Seat]) -> int:
        return sum(self.problem.shifts[shift].span.minutes for shift, _ in seats)

    def seats(self, seat: Seat) -> int:
        return self.problem.shifts[seat[0]].needs.get(seat[1], 0)

    def team(self, seat: Seat) -> list[str]:
        return self._teams.get(seat, [])

    def room(self, seat: Seat) -> int:
        """Below zero for a role with too many people."""
        return self.seats(seat) - len(self.team(seat))

    def below_minimum(self, seat: Seat) -> int:
        return max(0, self.problem.shifts[seat[0]].least(seat[1]) - len(self.team(seat)))

    def minutes_left(self, person: str, day: date) -> int:
        """Of those due in the day's week; below zero for someone with overtime."""
        week = person, monday_of(day)
        return self.problem.working_time.due(*week) - self.week_minutes[week]

    def pins(self, person: str, day: date) -> list[ShiftPin]:
        return self.all_pins.get((person, day), [])

    def unpins(self, person: str, duty: Duty) -> bool:
        """Whether this duty in place of the person's own would lose a pin that the plan keeps."""
        day = self.day_of(duty[0][0])
        own = self.duty(person, day)
        return any(pin.is_kept_by(own) and not pin.is_kept_by(duty) for pin in self.pins(person, day))

    def clashing_shift(self, breach: Breach) -> str | None:
        """The planned shift on the other side of a clash."""
        clash = breach.detail
        if not isinstance(clash, Clash) or clash.in_history:
            return None
        shifts = (shift for shift, _ in self.duty(breach.employee, clash.other.day))
        return next((shift for shift in shifts if self.problem.shifts[shift].span == clash.other), None)

    def rest_minutes(self, shift: str, clash: Clash) -> int:
        """Below zero where the two overlap."""
        earlier, later = sorted([self.problem.shifts[shift].span, clash.other])
        return later.start - earlier.end

    def absence_during(self, person: str, span: Span) -> Absence:
        return next(row for row in self._absences[person] if row.start < span.end and span.start < row.end)

    def narrowed(self, days: Collection[date]) -> tuple[Problem, list[Assignment]]:
        """The problem and the plan of some days, with the other days' work as history."""
        if len(days) == len(self.problem.days):
            return self.problem, list(self.plan)
        shifts = {shift.id for day in days for shift in self.problem.days[day]}
        return narrowed(self.problem, shifts, self.plan), [row for row in self.plan if row.shift in shifts]

    @cached_property
    def open_seats(self) -> dict[Seat, int]:
        """How many people each role lacks on the days to explain, in the order of time."""
        days = set(self.days)
        missing = open_seats(self.problem, self.plan)
        return {seat: count for seat, count in missing.items() if self.day_of(seat[0]) in days}

    @cached_property
    def shortage(self) -> Shortage:
        return Shortage(self.problem)

    @cached_property
    def previous(self) -> frozenset[Assignment]:
        return frozenset(self.problem.previous)

    @cached_property
    def holders(self) -> defaultdict[str, list[str]]:
        holders = defaultdict(list)
        for person in self.problem.employees.values():
            for skill in person.skills:
                holders[skill].append(person.id)
        return holders

    @cached_property
    def work(self) -> defaultdict[str, list[Worked]]:
        """Each person's history and planned work."""
        work = defaultdict(list)
        for row in (*self.problem.history, *self.problem.work_of(self.plan)):
            work[row.employee].append(row)
        return work

    @cached_property
    def week_minutes(self) -> Counter[tuple[str, date]]:
        """In the weeks that have shifts."""
        return weekly_minutes([*self.problem.history_in_planned_weeks, *self.problem.work_of(self.plan)])

    @cached_property
    def all_pins(self) -> dict[tuple[str, date], list[ShiftPin]]:
        pins: dict[tuple[str, date], list[ShiftPin]] = {}
        for shift in self.problem.shifts.values():
            for person, skill in shift.include:
                pins.setdefault((person, shift.span.day), []).append(ShiftPin(shift.id, person, skill))
        return pins

    @cached_property
    def _teams(self) -> dict[Seat, list[str]]:
        teams: dict[Seat, list[str]] = {}
        for shift, person, skill in sorted(self.plan):
            teams.setdefault((shift, skill), []).append(person)
        return teams

    @cached_property
    def _absences(self) -> defaultdict[str, list[Absence]]:
        absences = defaultdict(list)
        for row in self.problem.absences:
            absences[row.employee].append(row)
        return absences
