"""The preferences' shapes, counted for a roster as `encodings/core/swaps.lp` judges them.

This is some hundred times as quick as clingo, which lets the solver and the explainer compare many plans.
"""

from collections import defaultdict
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shared.asp.numbering import day_number
from shared.asp.tables import OFF, Flags, Ints

if TYPE_CHECKING:
    from shared.asp.roster import Roster


class Measure(NamedTuple):
    """One preference's view of everyone. Whoever measures less by more than the margin goes first."""

    rule: str
    margin: int
    # By person and duty for a preference about turns, and otherwise by person, in one column.
    values: Ints
    by_turns: bool


class _Shapes(NamedTuple):
    turns: dict[str, Flags]  # by skill, with a last entry for no skill
    loads: dict[str, tuple[int, Ints, Ints, Ints]]  # the first day; by person the bonus, times and divisor
    traits: dict[str, Ints]


class Measures:
    """Reads the shapes once, and measures any day of the roster as it then stands."""

    def __init__(self, roster: "Roster") -> None:
        self._roster, facts = roster, roster.facts
        self._shapes: dict[int, _Shapes] = {}
        people, skills = facts.people.numbers, facts.skills.numbers
        turns: list[int] = []
        for span, rows in roster.problem.history_by_span.items():
            day = day_number(span.day)
            for person, _, skill in rows:
                if skill is not None:
                    turns += day, people[person], skills[skill]
        self._past_turns = np.array(turns, dtype=np.int64).reshape(-1, 3)

    def on(self, index: int) -> list[Measure]:
        roster, shapes, measures = self._roster, self._shapes_on(index), []
        for rule, margin in roster.facts.preferences(roster.tables[index].day):
            if rule in shapes.turns:
                values = self._last_turns(index, shapes.turns[rule])
            elif rule in shapes.loads:
                first, bonus, times, divisor = shapes.loads[rule]
                minutes = roster.work.minutes(first, roster.day_numbers[index] - 1)
                values = ((minutes + bonus) * times // divisor)[:, None]
            else:
                values = shapes.traits.get(rule, np.zeros(roster.people, dtype=np.int64))[:, None]
            measures.append(Measure(rule, margin, values, rule in shapes.turns))
        return measures

    def taken_in_turn(self, index: int) -> Flags:
        """By duty, with a last entry for being off."""
        skills = self._roster.tables[index].duty_skills
        in_turn = np.zeros(len(skills), dtype=bool)
        for flags in self._shapes_on(index).turns.values():
            in_turn |= flags[skills].any(axis=1)
        return in_turn

    def _last_turns(self, index: int, in_turn: Flags) -> Ints:
        """By person and duty: the last day before this on which they had one of its roles; 0 for never."""
        roster = self._roster
        last = np.zeros((roster.people, len(in_turn)), dtype=np.int64)
        skills = roster.skills[:index]
        earlier, person, half = np.nonzero(in_turn.take(skills))
        np.maximum.at(
            last, (person, skills[earlier, person, half]), np.take(roster.day_numbers, earlier).astype(int)
        )
        past = self._past_turns
        day, person, skill = past[(past[:, 0] < roster.day_numbers[index]) & in_turn[past[:, 2]]].T
        np.maximum.at(last, (person, skill), day)
        roles = roster.tables[index].duty_skills[:-1]
        return np.maximum(last[:, roles[:, 0]], last[:, roles[:, 1]])

    def _shapes_on(self, index: int) -> _Shapes:
        if index not in self._shapes:
            roster, today = self._roster, self._roster.day_numbers[index]
            atoms = roster.tables[index].shapes
            turns: defaultdict[str, Flags] = defaultdict(
                lambda: np.zeros(len(roster.problem.skills) + 1, dtype=bool)
            )
            for rule, skill in atoms["turns"]:
                turns[rule][skill] = True
            loads = {
                rule: (first, *(np.full(roster.people, plain) for plain in (0, 1, 1)))
                for rule, day, first in atoms["load"]
                if day == today
            }
            for rule, person, day, minutes in atoms["load_bonus"]:
                if day == today and rule in loads:
                    loads[rule][1][person] += minutes
            for rule, person, day, times, divisor in atoms["load_scale"]:
                if day == today and rule in loads:
                    loads[rule][2][person], loads[rule][3][person] = times, divisor
            traits: defaultdict[str, Ints] = defaultdict(lambda: np.zeros(roster.people, dtype=np.int64))
            for rule, person, number in atoms["trait"]:
                traits[rule][person] = number
            self._shapes[index] = _Shapes(dict(turns), loads, dict(traits))  # type: ignore[arg-type]
        return self._shapes[index]


class Comparison(NamedTuple):
    """Of swaps: rows are people who may be passed over, columns people chosen."""

    # Whether the swap is legal and adds no penalty.
    could: Flags
    is_off: Flags
    overtime: Ints
    penalty: Ints
    # For each preference: how much more the one chosen measures.
    ahead: list[Ints]


class Standings:
    """One day's. They hold while the roster's other days stay as they are."""

    def __init__(
        self, roster: "Roster", index: int, able: Flags | None = None, penalty: Ints | None = None
    ) -> None:
        self._roster, self._index, table = roster, index, roster.tables[index]
        self.measures = roster.measures.on(index)
        self.names = ["overtime", *(measure.rule for measure in self.measures)]
        self._able = roster.able(index) if able is None else able
        self._overtime = roster.overtime(index)[:, table.duty_tour]
        self._penalty = roster.penalty(index) if penalty is None else penalty
        self._in_turn = roster.measures.taken_in_turn(index)
        self._free = np.ones(roster.people, dtype=bool)
        pins = (pin for shift in roster.problem.days[table.day] for pin in shift.include)
        self._free[[roster.facts.people[pin.employee] for pin in pins]] = False

    def passed_over(self, duties: Ints | None = None) -> tuple[int, ...]:
        """How many people, for each of `names`."""
        duties = self._roster.duty[self._index] if duties is None else duties
        return tuple(int(found.any(axis=1).sum()) for found in self.pairs(duties, *self.sides(duties)))

    def sides(self, duties: Ints) -> tuple[Ints, Ints]:
        """The people who may be passed over, and the people chosen."""
        return np.flatnonzero(self._free & ~self._in_turn[duties]), np.flatnonzero(
            self._free & (duties != OFF)
        )

    def pairs(self, duties: Ints, passed: Ints, chosen: Ints) -> list[Flags]:
        """For each of `names`: whether each of `passed`, a row, is passed over for each of `chosen`."""
        could, is_off, overtime, _, aheads = self.compare(duties, passed, chosen)
        findings, undecided = [could & is_off & (overtime < 0)], could & (overtime == 0)
        for (_, margin, _, by_turns), ahead in zip(self.measures, aheads, strict=True):
            findings.append(undecided & (ahead > margin) & (by_turns | is_off))
            undecided &= np.abs(ahead) <= margin
        return findings

    def compare(self, duties: Ints, passed: Ints, chosen: Ints) -> Comparison:
        theirs, own = duties[chosen], duties[passed]
        is_off = (own == OFF)[:, None]
        if not len(chosen):
            nobody = np.zeros((len(passed), 0), dtype=np.int64)
            return Comparison(nobody > 0, is_off, nobody, nobody, [nobody] * len(self.measures))

        def added(cost: Ints) -> Ints:
            given_back = np.where(is_off, 0, _block(cost, chosen, own).T - cost[passed, own][:, None])
            return _block(cost, passed, theirs) - cost[chosen, theirs] + given_back

        could = _block(self._able, passed, theirs) & (
            is_off | self._in_turn[theirs] & _block(self._able, chosen, own).T
        )
        penalty = added(self._penalty) if self._roster.has_soft_rules else np.zeros((1, 1), dtype=np.int64)
        ahead = [
            values[chosen, theirs] - _block(values, passed, theirs)
            if by_turns
            else values[chosen, 0] - values[passed]
            for _, _, values, by_turns in self.measures
        ]
        return Comparison(could & (penalty <= 0), is_off, added(self._overtime), penalty, ahead)


def _block(table: NDArray[Any], rows: Ints, columns: Ints) -> NDArray[Any]:
    """`take` is several times as fast as indexing, but may copy the whole table first."""
    if min(len(rows), len(columns)) <= 2:
        return table[rows[:, None], columns]
    return table.take(rows, axis=0).take(columns, axis=1)
