"""The hard rules as arrays, for counting. They are derived from `encodings/` and add nothing to it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shared.asp.door import Atoms, derive, side_by_side
from shared.asp.facts import Duty, Facts, day_number
from shared.asp.rulebook import encoding
from shared.domain.problem import Problem, Shift
from shared.watch import Watch

Flags = NDArray[np.bool_]
Ints = NDArray[np.int64]
NO_CAP = 10**9


class Period(NamedTuple):
    """From day `first` to day `last` each person works at most their `caps`, in minutes or in days."""

    in_days: bool
    first: int
    last: int
    caps: Ints


@dataclass
class DayTable:
    """What one day offers. A tour is the shifts of a duty, without their roles."""

    day: date
    roles: list[tuple[str, str]]
    seats: Ints  # by role
    duties: list[Duty]
    duty_roles: Ints  # by duty: its first role, and its second or -1
    tours: list[tuple[str, ...]]
    duty_tour: Ints
    tour_minutes: Ints
    able: Flags  # by person and duty, whatever the plan's other days hold
    periods: list[Period] = field(default_factory=list)
    # For each other day's index: by tour here and tour there, whether one person cannot work both.
    clashes: dict[int, Flags] = field(default_factory=dict)


def derive_tables(facts: Facts, watch: Watch) -> list[DayTable]:
    """A table for each day with shifts, in order."""
    problem = facts.problem
    holds = np.zeros((len(problem.employees), len(problem.skills)), dtype=bool)
    for number, person in enumerate(problem.employees.values()):
        holds[number, [facts.skills[skill] for skill in person.skills]] = True
    tables: list[DayTable] = []
    clashing: list[tuple[int, int]] = []
    batches = facts.batches(problem.days)
    offered = {day: list(_offered(problem, shifts)) for day, shifts in problem.days.items()}
    rules = [facts.rulebook.hard, encoding("uses/tables.lp")]
    programs = (
        [
            *rules,
            facts.seats(duty for day in days for duty in offered[day]),
            facts.later_spans(max(days)),
            facts.view(days, []),
        ]
        for days in batches
    )
    for days, atoms in zip(batches, side_by_side(derive, programs), strict=True):
        watch.report(len(tables) / len(problem.days), "Reading the rules")
        flawed = {facts.duties.keys[duty] for (duty,) in atoms["flaw"]}
        fit = _fit(facts, atoms, holds, [shift for day in days for shift in problem.days[day]])
        periods = _periods(atoms, len(holds))
        for day in days:
            table = _table(problem, day, [duty for duty in offered[day] if duty not in flawed], fit)
            table.periods = [period for period in periods if period.first <= day_number(day) <= period.last]
            tables.append(table)
        clashing += atoms["clash"]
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
    too_close = defaultdict(list)
    for person, span in atoms["too_close"]:
        too_close[facts.spans.keys[span]].append(person)
    for each in shifts:
        fit[each.id][too_close[each.span]] = False
    for person, shift, skill in atoms["unfit"]:
        needs = list(facts.problem.shifts[facts.shifts.keys[shift]].needs)
        if facts.skills.keys[skill] in needs:
            fit[facts.shifts.keys[shift]][person, needs.index(facts.skills.keys[skill])] = False
    return fit


def _periods(atoms: Atoms, people: int) -> list[Period]:
    caps: defaultdict[str, Ints] = defaultdict(lambda: np.full(people, NO_CAP))
    for rule, person, most in atoms["cap"]:
        caps[rule][person] = min(most, caps[rule][person])
    return [
        Period(unit == "days", first, last, caps[rule]) for rule, unit, first, last in sorted(atoms["period"])
    ]


def _table(problem: Problem, day: date, duties: list[Duty], fit: dict[str, Flags]) -> DayTable:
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
        tours=list(tour_number),
        duty_tour=np.array(duty_tour, dtype=np.int64),
        tour_minutes=np.array(
            [sum(problem.shifts[shift].span.minutes for shift in tour) for tour in tour_number],
            dtype=np.int64,
        ),
        able=by_role[:, duty_roles[:, 0]] & by_role[:, duty_roles[:, 1]],
    )


def _add_clashes(facts: Facts, tables: list[DayTable], clashing: list[tuple[int, int]]) -> None:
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
