"""Costs that choose among a day's equally good assignments. They only propose: clingo judges preferences."""

from typing import NamedTuple

import numpy as np

from shared.asp.facts import day_number
from shared.asp.roster import Roster
from shared.asp.tables import Flags, Ints
from solver_worker.linear import Floats

HEAVY_REPEAT = 0.2


class Standings(NamedTuple):
    turn: Ints  # by person and duty: how recent their last turn in its heavy roles is; 0 for never
    so_far: Ints  # by person: scaled minutes earlier in the week
    repeats: Ints
    levelling: Floats


class Ties:
    """Costs from 0 to 1 by person and duty, for one day of the roster as it stands."""

    def __init__(self, roster: Roster) -> None:
        self.roster = roster
        problem = roster.problem
        heavy = {skill.id: n for n, skill in enumerate(s for s in problem.skills.values() if s.heavy)}
        self.crucial = np.array(
            [
                sum(problem.skills[skill].crucial for skill in person.skills)
                for person in problem.employees.values()
            ]
        )
        # By day: the heavy skill of each duty's two roles, or `light`. The last row is for being off.
        self.light = len(heavy)
        self.heavy_roles = []
        for table in roster.tables:
            of_role = np.array([*(heavy.get(skill, self.light) for _, skill in table.roles), self.light])
            self.heavy_roles.append(of_role[np.vstack([table.duty_roles, [-1, -1]])])
        # The same for all days in one array. Being off is still the last row of each.
        most = max(map(len, self.heavy_roles), default=1)
        self._all_heavy_roles = np.full((len(roster.tables), most, 2), self.light, dtype=np.int16)
        for index, roles in enumerate(self.heavy_roles):
            self._all_heavy_roles[index, : len(roles)] = roles
        turns = [
            (day_number(row.span.day), roster.facts.people[row.employee], heavy[row.skill])
            for row in problem.history
            if row.skill in heavy
        ]
        self.past_turns = np.array(turns, dtype=np.int64).reshape(-1, 3)

    def preferences(self, standings: Standings, spread: float, repeats_first: bool = False) -> Floats:
        """Turnover, then fairness and crucial skills, then heavy repeats and even hours.

        Someone with crucial skills goes first only when more than the fair gap behind, so they count as
        having worked a gap more. No single order also suits those with one such skill against those with
        two; `spread`, from 0 to 1, is how much of a further gap each further skill counts.
        `repeats_first` puts heavy repeats ahead of fairness, which the fair gap often leaves room for.
        """
        gap = self.roster.problem.policy.fair_gap_minutes
        step = max(1, int(np.gcd.reduce(np.append(standings.so_far, gap))))
        rank = np.unique(self.crucial, return_inverse=True)[1]
        ranks = rank.max(initial=0) + 1
        gaps = np.minimum(rank, 1) + spread * np.maximum(rank - 1, 0)
        queue = (standings.so_far + gaps * gap) / step + rank / ranks
        # A swap changes two people's costs, so a step of four outweighs all that ranks below it.
        lower = unit(queue[:, None] + standings.levelling / (2 * ranks + 1))
        if repeats_first:
            lower = unit(4 * standings.repeats + lower)
        return unit(4 * standings.turn + lower)

    def standings(self, index: int) -> Standings:
        roster, today = self.roster, self.roster.day_numbers[index]
        minutes = roster.used(today - today % 7, today - 1)
        roles, last = self.heavy_roles[index][:-1], self._last_turns(index)
        return Standings(
            turn=np.maximum(last[:, roles[:, 0]], last[:, roles[:, 1]]),
            so_far=minutes * roster.problem.policy.regular_weekly_minutes // roster.regular,
            repeats=self.repeats(index),
            levelling=self.levelling(index),
        )

    def levelling(self, index: int) -> Floats:
        """Keeps heavy days apart, and evens the week's hours, later days included."""
        roster, table = self.roster, self.roster.tables[index]
        left = roster.regular - roster.week_minutes(index)
        minutes = table.tour_minutes[table.duty_tour]
        squares = unit((minutes - 2 * left[:, None]) * minutes / roster.regular[:, None])
        return unit(squares + HEAVY_REPEAT * self.repeats(index))

    def repeats(self, index: int) -> Ints:
        """By person and duty: the heavy repeats that it would make."""
        days = self.roster.day_numbers
        neighbours = [
            n for n in (index - 1, index + 1) if 0 <= n < len(days) and abs(days[n] - days[index]) == 1
        ]
        count = sum(
            (self.is_heavy(n)[self.roster.duty[n]] for n in neighbours), np.zeros_like(self.roster.regular)
        )
        return np.outer(count, self.is_heavy(index)[:-1])

    def is_heavy(self, index: int) -> Flags:
        """By duty, with a last entry for being off."""
        return (self.heavy_roles[index] != self.light).any(axis=1)

    def _last_turns(self, index: int) -> Ints:
        """By person and heavy skill: the place in time of their last turn before this day; 0 for never."""
        roster = self.roster
        last = np.zeros((len(roster.regular), self.light + 1), dtype=np.int64)
        if self.light:
            days, most, _ = self._all_heavy_roles.shape
            rows = roster.duty[:index] % most + most * np.arange(index)[:, None]
            roles = self._all_heavy_roles.reshape(days * most, 2).take(rows, axis=0)
            earlier, person, half = np.nonzero(roles != self.light)
            np.maximum.at(last, (person, roles[earlier, person, half]), np.take(roster.day_numbers, earlier))
            day, person, skill = self.past_turns[self.past_turns[:, 0] < roster.day_numbers[index]].T
            np.maximum.at(last, (person, skill), day)
        last[:, self.light] = 0
        return np.unique(last, return_inverse=True)[1].reshape(last.shape)


def unit(cost: Floats) -> Floats:
    """Scaled to run from 0 to 1."""
    if not cost.size:
        return cost
    low = cost.min()
    return (cost - low) / ((cost.max() - low) or 1.0)
