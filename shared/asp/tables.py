"""The rules as arrays, for counting. They are derived from `encodings/` and add nothing to it."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shared.asp.door import Atoms, derive, derived_lately, side_by_side
from shared.asp.facts import Facts
from shared.asp.numbering import Duty, RuleTerm, day_number
from shared.asp.rulebook import encoding
from shared.domain.clock import Span
from shared.domain.problem import Problem, Shift
from shared.language import tr
from shared.watch import Watch

Flags = NDArray[np.bool_]
Ints = NDArray[np.int64]
NO_CAP = 10**9
# In place of a duty or a tour.
OFF = -1


class Period(NamedTuple):
    """From day `first` to day `last` each person has at most their `caps` of the unit.

    Here and in a Stretch, `weight` is 0 for a hard rule.
    """

    unit: str
    first: int
    last: int
    caps: Ints
    rule: RuleTerm
    weight: int


class Stretch(NamedTuple):
    rest: int
    most_days: int
    weight: int


@dataclass
class DayTable:
    """What one day offers. A tour is the shifts of a duty, without their roles."""

    day: date
    roles: list[tuple[str, str]]
    seats: Ints  # by role
    duties: list[Duty]
    duty_roles: Ints  # by duty: its first role, and its second or -1
    duty_skills: Ints  # the same as skills' numbers, with a last row for being off
    tours: list[tuple[str, ...]]
    duty_tour: Ints
    tour_minutes: Ints
    tour_times: Ints  # by tour: its start and its end
    able: Flags  # by person and duty, whatever the plan's other days hold
    # What clingo derived for this day and those judged with it.
    shapes: Atoms
    periods: list[Period] = field(default_factory=list)
    stretches: list[Stretch] = field(default_factory=list)
    # For each other day's index: by tour here and tour there, whether one person cannot work both.
    clashes: dict[int, Flags] = field(default_factory=dict)

    def tours_with(self, shifts: Container[str]) -> Flags:
        return np.array([any(shift in shifts for shift in tour) for tour in self.tours], dtype=bool)


def derive_tables(facts: Facts, watch: Watch) -> list[DayTable]:
    """A table for each day with shifts, in order."""
    problem = facts.problem
    holds = np.zeros((len(problem.employees), len(problem.skills)), dtype=bool)
    for number, person in enumerate(problem.employees.values()):
        holds[number, [facts.skills[skill] for skill in person.skills]] = True
    tables: list[DayTable] = []
    clashing: set[tuple[int, int]] = set()
    batches = facts.batches(problem.days, teams=False)
    offered = {day: list(_offered(problem, shifts)) for day, shifts in problem.days.items()}
    rules = [facts.rulebook.shapes, encoding("preferences/*.lp", "uses/tables.lp")]
    # A hard clash is the same from either side, unless the policy changes in between.
    looks_back = problem.policy_changes or facts.rulebook.own_text
    programs = (
        [
            *rules,
            facts.seats(duty for day in days for duty in offered[day]),
            facts.spans_beside(max(days), 1),
            facts.spans_beside(min(days), -1) if looks_back else "",
            facts.view(days, [], spans_alone=not facts.rulebook.shapes_read_work),
        ]
        for days in batches
    )
    answers = side_by_side(derive, programs) if batches[1:] else map(derived_lately, map(tuple, programs))
    for days, atoms in zip(batches, answers, strict=True):
        watch.report(len(tables) / len(problem.days), tr("Reading the rules"))
        flawed = {facts.duties.keys[duty] for (duty,) in atoms["flaw"]}
        fit = _fit(facts, atoms, holds, [shift for day in days for shift in problem.days[day]])
        weights, periods = dict(atoms["weight"]), _periods(atoms, len(holds))
        for day in days:
            table = _table(facts, day, [duty for duty in offered[day] if duty not in flawed], fit, atoms)
            table.periods = [period for period in periods if period.first <= day_number(day) <= period.last]
            table.stretches = [
                Stretch(rest, most, weights.get(rule, 0)) for rule, rest, most in atoms["stretch"]
            ]
            tables.append(table)
        clashing.update(atoms["clash"])
    _add_clashes(facts, tables, clashing)
    return tables


def _offered(problem: Problem, shifts: list[Shift]) -> Iterator[Duty]:
    """Every seat alone, and every pair of seats on a double. The rules strike out the flawed ones."""
    for shift in shifts:
        yield from (((shift.id, skill),) for skill in shift.needs)
        if shift.continues is not None:
            for first, second in product(problem.shifts[shift.continues].needs, shift.needs):
                yield (shift.continues, first), (shift.id, second)


def _fit(facts: Facts, atoms: Atoms, holds: Flags, shifts: list[Shift]) -> dict[str, Flags]:
    """For each shift: by person and needed skill, who may have that seat."""
    fit = {shift.id: holds[:, [facts.skills[skill] for skill in shift.needs]] for shift in shifts}
    for person, shift in atoms["bar"]:
        fit[facts.shifts.keys[shift]][person] = False
    too_close: defaultdict[Span, list[int]] = defaultdict(list)
    for span, other in atoms["against"]:
        worked = facts.problem.history_by_span.get(facts.spans.keys[other], ())
        too_close[facts.spans.keys[span]] += [facts.people.numbers[row.employee] for row in worked]
    for each in shifts:
        fit[each.id][too_close[each.span]] = False
    for person, shift, skill in atoms["unfit"]:
        needs = list(facts.problem.shifts[facts.shifts.keys[shift]].needs)
        if facts.skills.keys[skill] in needs:
            fit[facts.shifts.keys[shift]][person, needs.index(facts.skills.keys[skill])] = False
    return fit


def _periods(atoms: Atoms, people: int) -> list[Period]:
    # By rule, or by rule and first day.
    caps: defaultdict[tuple[Any, ...], Ints] = defaultdict(lambda: np.full(people, NO_CAP))
    for rule, person, *first, most in atoms["cap"]:
        caps[rule, *first][person] = min(most, caps[rule, *first][person])
    opening: defaultdict[tuple[Any, ...], Ints] = defaultdict(lambda: np.zeros(people, dtype=np.int64))
    for rule, person, first, amount in atoms["opening"]:
        opening[rule, first][person] = max(amount, opening[rule, first][person])
    weights = dict(atoms["weight"])
    return [
        Period(
            unit,
            first,
            last,
            np.minimum(caps[rule,], caps[rule, first]) - opening[rule, first],
            rule,
            weights.get(rule, 0),
        )
        for rule, unit, first, last in sorted(atoms["period"], key=repr)
    ]


def _table(facts: Facts, day: date, duties: list[Duty], fit: dict[str, Flags], shapes: Atoms) -> DayTable:
    problem = facts.problem
    shifts = problem.days[day]
    roles = [(shift.id, skill) for shift in shifts for skill in shift.needs]
    role_number = {role: number for number, role in enumerate(roles)}
    duty_roles = np.array(
        [(role_number[duty[0]], role_number[duty[1]] if duty[1:] else -1) for duty in duties], dtype=np.int64
    ).reshape(-1, 2)
    tour_number: dict[tuple[str, ...], int] = {}
    duty_tour = [
        tour_number.setdefault(tuple(shift for shift, _ in duty), len(tour_number)) for duty in duties
    ]
    # The last column stands for a second role that is not there.
    by_role = np.hstack(
        [*(fit[shift.id] for shift in shifts), np.ones((len(problem.employees), 1), dtype=bool)]
    )
    return DayTable(
        day=day,
        roles=roles,
        seats=np.array([problem.shifts[shift].needs[skill] for shift, skill in roles], dtype=np.int64),
        duties=duties,
        duty_roles=duty_roles,
        duty_skills=np.array([*(facts.skills[skill] for _, skill in roles), -1])[
            np.vstack([duty_roles, [-1, -1]])
        ],
        tours=list(tour_number),
        duty_tour=np.array(duty_tour, dtype=np.int64),
        tour_minutes=np.array(
            [sum(problem.shifts[shift].span.minutes for shift in tour) for tour in tour_number],
            dtype=np.int64,
        ),
        tour_times=np.array(
            [(problem.shifts[tour[0]].span.start, problem.shifts[tour[-1]].span.end) for tour in tour_number],
            dtype=np.int64,
        ).reshape(-1, 2),
        able=by_role[:, duty_roles[:, 0]] & by_role[:, duty_roles[:, 1]],
        shapes=shapes,
    )


def _add_clashes(facts: Facts, tables: list[DayTable], clashing: Iterable[tuple[int, int]]) -> None:
    day_index: dict[int, int] = {}
    tours_with: defaultdict[int, list[int]] = defaultdict(list)
    for index, table in enumerate(tables):
        for number, tour in enumerate(table.tours):
            for shift in tour:
                span = facts.spans[facts.problem.shifts[shift].span]
                day_index[span] = index
                tours_with[span].append(number)
    for span, other in sorted(clashing):
        if span in day_index and other in day_index:
            here, there = day_index[span], day_index[other]
            if there not in tables[here].clashes:
                pairs = np.zeros((len(tables[here].tours), len(tables[there].tours)), dtype=bool)
                tables[here].clashes[there], tables[there].clashes[here] = pairs, pairs.T
            tables[here].clashes[there][np.ix_(tours_with[span], tours_with[other])] = True
