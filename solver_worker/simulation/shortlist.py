"""Which training and which hires are worth planning with, by the prices of each week's relaxation.

A seat's price is what the others would be spared if someone else took it. Where people are short, all of
a shift's seats have one price. Training can gain only where a role is dearer than those a person holds.
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from shared.asp.facts import Facts
from shared.asp.roster import Roster
from shared.asp.tables import DayTable, Flags
from shared.domain.problem import Assignment, Problem
from solver_worker.look_ahead.bounds import MOST_VARIABLES
from solver_worker.programs.linear import Floats
from solver_worker.programs.relaxation import Relaxation, TooManyVariablesError, empty_days
from solver_worker.scoring import Scorer, weeks_of

# The hours of overtime that an open seat counts as, where the two must be added up.
OPEN_SEAT_HOURS = 24
RELIEF = 1e-3
# Each step costs a planning of the whole period, so a small problem can afford more of them.
FEWEST_TRAININGS, MOST_TRAININGS, EMPLOYEE_DAYS_TRIED = 6, 16, 20_000
PEOPLE_A_SKILL, HIRES = 4, 3


class Step(NamedTuple):
    action: str
    skill: str
    employee: str | None


def shortlist(problem: Problem, plan: list[Assignment], should_stop: Callable[[], bool]) -> list[Step]:
    if should_stop():
        return []
    roster = Roster(Facts(problem))
    roster.load(plan)
    skilled = {
        key: replace(person, skills=frozenset(problem.skills), expires={})
        for key, person in problem.employees.items()
    }
    if_trained = Roster(Facts(replace(problem, employees=skilled))).tables
    training, hiring = np.zeros((roster.people, len(problem.skills))), np.zeros(len(problem.skills))
    spare = np.zeros(roster.people)
    for week in weeks_of(roster):
        spare += roster.due(week[0]) - roster.week_minutes(week[0], without=[])
        for index, prices in _seat_prices(roster, week, should_stop).items():
            table = roster.tables[index]
            gains = _premiums(table, prices) * _takes(if_trained[index])
            skills = np.array([roster.facts.skills[skill] for _, skill in table.roles])
            for skill in set(skills.tolist()):
                training[:, skill] += gains[:, skills == skill].max(axis=1)
                hiring[skill] += prices[skills == skill].max()
    affordable = EMPLOYEE_DAYS_TRIED // max(1, roster.people * len(problem.days))
    most = min(MOST_TRAININGS, max(FEWEST_TRAININGS, affordable))
    return _trainings(problem, training, spare)[:most] + _hires(problem, hiring)[:HIRES]


def _seat_prices(roster: Roster, week: list[int], should_stop: Callable[[], bool]) -> dict[int, Floats]:
    """By day and role, in hours. A week too large to relax is priced by the plan's open seats."""
    duties = roster.duty.copy()
    try:
        relaxed = _relaxed_prices(roster, week, should_stop)
    except TooManyVariablesError:
        relaxed = None
    roster.set_all(duties)
    is_open = {index: roster.filled(index) < roster.tables[index].seats for index in week}
    return relaxed or {index: OPEN_SEAT_HOURS * flags.astype(float) for index, flags in is_open.items()}


def _relaxed_prices(roster: Roster, week: list[int], should_stop: Callable[[], bool]) -> dict[int, Floats]:
    model = Relaxation(Scorer(roster), empty_days(roster, week), should_stop, True, MOST_VARIABLES)
    if not len(model.takes):
        return {}
    # With a little less than its need, a role's price is what one seat less saves, not what one more costs.
    for index in week:
        table, takes = roster.tables[index], model.on[index]
        roles = table.duty_roles[model.duty[takes]]
        entry, position = np.nonzero(roles >= 0)
        model.program.add_rows(table.seats - RELIEF, roles[entry, position], takes[entry])
    costs = OPEN_SEAT_HOURS * model.objectives["open_seats"] + model.objectives["overtime"] / 60
    if not model.program.minimise(costs)[1]:
        return {}
    counts = [len(roster.tables[index].seats) for index in week]
    duals = np.array(model.program.highs.getSolution().row_dual)
    prices = OPEN_SEAT_HOURS + duals[len(duals) - sum(counts) :]
    return dict(zip(week, np.split(prices, np.cumsum(counts)[:-1]), strict=True))


def _takes(table: DayTable) -> Flags:
    """By person and role."""
    takes = np.zeros((len(table.able), len(table.roles)), dtype=bool)
    for role in range(len(table.roles)):
        takes[:, role] = table.able[:, (table.duty_roles == role).any(axis=1)].any(axis=1)
    return takes


def _premiums(table: DayTable, prices: Floats) -> Floats:
    """By person and role: its price above that of their best role on the shift, or else on the day."""
    takes = _takes(table)
    own = np.where(takes, prices, 0)
    premiums = np.zeros(own.shape)
    for shift in {shift for shift, _ in table.roles}:
        here = np.array([key == shift for key, _ in table.roles])
        best = np.where(takes[:, here].any(axis=1), own[:, here].max(axis=1), own.max(axis=1))
        premiums[:, here] = np.maximum(prices[here] - best[:, None], 0)
    return premiums


def _trainings(problem: Problem, gains: Floats, spare: Floats) -> list[Step]:
    """Each skill's two best people, then its next two. Of equals, those with hours to spare."""
    people, skills, gains = list(problem.employees), list(problem.skills), gains.round()
    ranked = [
        (place // 2, -gains[person, skill], Step("train", skills[skill], people[person]))
        for skill in range(len(skills))
        for place, person in enumerate(np.lexsort((-spare, -gains[:, skill]))[:PEOPLE_A_SKILL])
        if gains[person, skill] > 0
    ]
    return [step for *_, step in sorted(ranked, key=lambda entry: entry[:2])]


def _hires(problem: Problem, gains: Floats) -> list[Step]:
    """A hire is tried even at a price of nothing, since short notice makes overtime that prices miss."""
    seats: Counter[str] = sum((Counter(shift.needs) for shift in problem.shifts.values()), Counter())
    gain = dict(zip(problem.skills, gains.round(), strict=True))
    return [Step("hire", skill, None) for skill in sorted(seats, key=lambda key: (-gain[key], -seats[key]))]
