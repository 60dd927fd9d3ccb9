"""The hard rules and the order of plans as a CP-SAT model, for some days given all other work.

It is spared the sharing of a shortage, the soft rules and the preferences, which only makes its task easier.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import combinations

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from benchmarks.baselines.roster import Roster
from benchmarks.checker import Row
from benchmarks.checker.hard_rules import rest_bars
from benchmarks.checker.terminal import days_of, week_of
from benchmarks.checker.working_time import due, longest_week, week_minutes

# What each is worth against a minute of overtime or one heavy repeat.
PIN, SEAT, UNCHANGED = 10_000_000, 100_000, 5_000

# A day's work: one shift, or both halves of a double.
Duty = tuple[str, ...]


class RosterModel:
    def __init__(self, roster: Roster, days: Sequence[int]) -> None:
        self.roster, self.terminal, self.days = roster, roster.terminal, days
        self.model = CpModel()
        self.seats: dict[Row, IntVar] = {}
        self._duties = {day: _duties(roster, day) for day in days}
        self._clashes = self._rest_cliques()
        self._costs: list[LinearExpr] = []
        for employee in self.terminal.people:
            self._add_person(employee)
        self._add_teams()
        self.model.minimize(LinearExpr.sum(self._costs))

    def _add_person(self, employee: str) -> None:
        takes = {
            duty: self.model.new_bool_var("")
            for duties in self._duties.values()
            for duty in duties
            if all(self.roster.roles(employee, shift) for shift in duty)
            and self.roster.is_free(employee, duty)
        }
        by_day = {
            day: [takes[duty] for duty in duties if duty in takes] for day, duties in self._duties.items()
        }
        for clique in [*self._duties.values(), *self._clashes]:
            self.model.add_at_most_one(takes[duty] for duty in clique if duty in takes)
        self._add_roles(employee, takes)
        self._add_weeks(employee, takes)
        self._add_runs(employee, by_day)
        self._add_rotation(employee)
        self._add_heavy_repeats(employee)

    def _add_roles(self, employee: str, takes: dict[Duty, IntVar]) -> None:
        ways: dict[str, list[IntVar]] = defaultdict(list)
        for duty, taken in takes.items():
            for shift in duty:
                ways[shift].append(taken)
        for shift, duties in ways.items():
            roles = {
                Row(shift, employee, skill): self.model.new_bool_var("")
                for skill in self.roster.roles(employee, shift)
            }
            self.model.add(LinearExpr.sum(list(roles.values())) == LinearExpr.sum(duties))
            self.seats |= roles

    def _add_weeks(self, employee: str, takes: dict[Duty, IntVar]) -> None:
        shifts = self.terminal.shifts
        for week in sorted({week_of(day) for day in self.days}):
            duties = [duty for duty in takes if shifts[duty[0]].week == week]
            if not duties:
                continue
            lengths = [sum(shifts[shift].length for shift in duty) for duty in duties]
            given = week_minutes(self.roster.work[employee], week)
            free = max(0, due(self.terminal, employee, week) - given)
            most = longest_week(self.terminal, employee, days_of(week)[0]) - given
            # Counting in whole hours, where the data allow it, tightens the bounds.
            unit = math.gcd(free, *lengths)
            overtime = self.model.new_int_var(0, (most - free) // unit, "")
            load = LinearExpr.weighted_sum([takes[duty] for duty in duties], [n // unit for n in lengths])
            self.model.add(load <= free // unit + overtime)
            self._costs.append(unit * overtime)

    def _add_runs(self, employee: str, by_day: dict[int, list[IntVar]]) -> None:
        longest = self.terminal.policy.longest_run
        given = {stint.day for stint in self.roster.work[employee]}
        for start in range(self.days[0] - longest, self.days[-1] + 1):
            window = set(range(start, start + longest + 1)) - given
            if window and all(by_day.get(day) for day in window):
                self.model.add(sum(taken for day in sorted(window) for taken in by_day[day]) < len(window))

    def _add_rotation(self, employee: str) -> None:
        for first, second in self.terminal.doubles:
            for skill in sorted(self.terminal.heavy):
                if len(seats := self._seats_of(employee, [first, second], [skill])) == 2:
                    self.model.add_at_most_one(seats)

    def _add_heavy_repeats(self, employee: str) -> None:
        heavy = self.terminal.heavy
        planned = (stint for stint in self.roster.work[employee] if stint.shift is not None)
        heavy_on: dict[int, IntVar | int] = {stint.day: 1 for stint in planned if stint.skill in heavy}
        for day, duties in self._duties.items():
            # Nobody is on two larger halves, or on two smaller ones.
            sides = [[duty[-1] for duty in duties if len(duty) == halves] for halves in (1, 2)]
            if groups := [seats for side in sides if (seats := self._seats_of(employee, side, heavy))]:
                heavy_on[day] = self.model.new_bool_var("")
                for seats in groups:
                    self.model.add(LinearExpr.sum(seats) <= heavy_on[day])
        for day in heavy_on:
            if day + 1 in heavy_on and (day in self.days or day + 1 in self.days):
                repeat = self.model.new_bool_var("")
                self.model.add(heavy_on[day] + heavy_on[day + 1] <= 1 + repeat)
                self._costs.append(repeat)

    def _add_teams(self) -> None:
        teams: dict[tuple[str, str], list[IntVar]] = defaultdict(list)
        for row, seat in self.seats.items():
            teams[row.shift, row.skill].append(seat)
            pins = {(row.shift, row.employee, role) for role in (row.skill, None)} & self.terminal.pins
            if worth := PIN * len(pins) + UNCHANGED * (row in self.terminal.previous):
                self._costs.append(-worth * seat)
        for (shift, skill), team in teams.items():
            needed = self.terminal.needs[shift][skill]
            missing = self.model.new_int_var(0, needed, "")
            self.model.add(LinearExpr.sum(team) + missing == needed)
            self._costs.append(SEAT * missing)

    def _seats_of(self, employee: str, shifts: Sequence[str], skills: Collection[str]) -> list[IntVar]:
        rows = (Row(shift, employee, skill) for shift in shifts for skill in sorted(skills))
        return [self.seats[row] for row in rows if row in self.seats]

    def _rest_cliques(self) -> list[list[Duty]]:
        """Sets of duties on two days of which one person can have one at most: tighter than pairs."""
        cliques = set()
        for day, later_day in combinations(self.days, 2):
            too_soon = {
                duty: {later for later in self._duties[later_day] if self._too_close(duty, later)}
                for duty in self._duties[day]
            }
            for barred in filter(None, too_soon.values()):
                cliques.add(frozenset(barred.union(duty for duty in too_soon if too_soon[duty] >= barred)))
        return sorted(map(sorted, cliques))

    def _too_close(self, duty: Duty, later: Duty) -> bool:
        shifts = self.terminal.shifts
        return any(
            any(rest_bars(self.terminal, shifts[one], shifts[other])) for one in duty for other in later
        )


def _duties(roster: Roster, day: int) -> list[Duty]:
    return [tuple(crew[:halves]) for crew in roster.crews(day) for halves in range(1, len(crew) + 1)]
