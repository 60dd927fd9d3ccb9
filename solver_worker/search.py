"""clingo's word on a day: it holds every rule, a site's too, and climbs from relaxed towards strict."""

from collections.abc import Callable, Collection, Iterable
from itertools import count

import numpy as np

from shared.asp.door import optimise
from shared.asp.facts import day_number
from shared.asp.review import Breach, review
from shared.asp.roster import OFF
from shared.asp.rulebook import encoding
from shared.asp.tables import Ints
from solver_worker.aims import Score
from solver_worker.day import Day

# clingo searches a whole day of this many pairs of person and duty; of a larger day, a part.
WHOLE_DAY_OPTIONS = 160
PEOPLE_IN_A_PART = 14
CONFLICTS = 4_000
GENTLE_ROUNDS = 8


def admit(day: Day, proposal: Ints, should_stop: Callable[[], bool]) -> Score | None:
    """Put a proposal into the roster, mended where it breaks a site's rule.

    Returns the best Score that the day can have, if counting has shown it.
    """
    roster = day.roster
    best_possible = day.score(proposal) if day.exact else None
    roster.set_day(day.index, proposal)
    if roster.facts.rulebook.site_messages:
        able = day.allowed.copy()
        displaced = _obey_site_rules(day)
        day.allowed = able
        if day.score(roster.duty[day.index]) > day.score(proposal):
            free = _everyone(day) if _is_small(day) else _with_neighbours(day, displaced, 0)
            _search(day, free, best_possible, should_stop)
    return best_possible


def can_improve(day: Day, parts: int) -> bool:
    return parts > 0 or _is_small(day)


def improve(day: Day, best_possible: Score | None, parts: int, should_stop: Callable[[], bool]) -> None:
    """Let clingo better the roster's day: all of a small one, or up to `parts` parts of a large one."""
    roster = day.roster
    if _is_small(day):
        _search(day, _everyone(day), best_possible, should_stop)
        return
    before = None
    for part in range(parts):
        expected = day.forecast(roster.duty[day.index])
        if should_stop() or expected is None or not any(expected) or expected == before:
            break
        found = review(roster.facts, [day.table.day], roster.plan_near(day.index), preferences=True)
        keys = [key for row in found.passed_over for key in (row.employee, row.chosen)]
        _search(
            day,
            _with_neighbours(day, [roster.facts.people[key] for key in keys], part),
            best_possible,
            should_stop,
        )
        before = expected


def breaches_to_mend(breaches: Iterable[Breach]) -> list[Breach]:
    """A pin that is not kept is the one violation that a plan may have."""
    return [breach for breach in breaches if breach.rule != "included"]


def _is_small(day: Day) -> bool:
    return day.allowed.sum() <= WHOLE_DAY_OPTIONS


def _everyone(day: Day) -> list[int]:
    return np.flatnonzero(day.allowed.any(axis=1)).tolist()


def _obey_site_rules(day: Day) -> list[int]:
    """Bar whoever breaks a rule that the tables cannot know, and match again. Returns those barred."""
    roster, people = day.roster, day.roster.facts.people
    cost_of_leaving = day.costs[0] * len(day.allowed) + day.costs[2]
    barred: list[int] = []
    for attempt in count():
        breaches = breaches_to_mend(
            review(roster.facts, [day.table.day], roster.plan_near(day.index)).violations
        )
        if not breaches:
            break
        if attempt < GENTLE_ROUNDS:
            # Of two who may not meet, one has to go: rather not someone pinned, or in the previous plan.
            duties = roster.duty[day.index]
            breaches.sort(key=lambda b: cost_of_leaving[people[b.employee], duties[people[b.employee]]])
            breaches = list({(breach.rule, breach.shift): breach for breach in breaches}.values())
        for breach in breaches:
            day.forbid(people[breach.employee], breach.shift)
            barred.append(people[breach.employee])
        roster.set_day(day.index, day.propose(keep_sound=False))
    return barred


def _with_neighbours(day: Day, people: list[int], seed: int) -> list[int]:
    """Some of these people, and others who could trade duties with them."""
    duties = day.roster.duty[day.index]
    core = list(dict.fromkeys(people))[: PEOPLE_IN_A_PART * 2 // 3]
    working = np.flatnonzero(duties != OFF)
    ties = (
        day.allowed[:, [duties[person] for person in core if duties[person] != OFF]].sum(axis=1).astype(float)
    )
    ties[working] += day.allowed[core][:, duties[working]].sum(axis=0)
    order = np.argsort(-ties * np.random.default_rng(seed).random(len(ties)), kind="stable")
    return list(dict.fromkeys(core + order[:PEOPLE_IN_A_PART].tolist()))[:PEOPLE_IN_A_PART]


def _search(
    day: Day, free: Collection[int], best_possible: Score | None, should_stop: Callable[[], bool]
) -> None:
    if not free or should_stop():
        return
    roster, facts, table = day.roster, day.roster.facts, day.table
    start = roster.duty[day.index].copy()
    duties = start.copy()
    duties[list(free)] = OFF
    roster.set_day(day.index, duties)
    has_room = np.append(roster.filled(day.index) < table.seats, True)[table.duty_roles].all(axis=1)
    offered = np.flatnonzero(has_room & day.allowed[list(free)].any(axis=0))
    program = [
        facts.rulebook.hard,
        facts.rulebook.preferences,
        encoding("uses/search.lp"),
        facts.view([table.day], roster.plan_near(day.index)),
        facts.seats(table.duties[duty] for duty in offered),
        "".join(f"free({person},{day_number(table.day)})." for person in free),
        facts.pairs(
            "proposed", [(facts.people.keys[p], table.duties[start[p]]) for p in free if start[p] != OFF]
        ),
        "".join(
            f"previous({person},{facts.shifts[shift]},{facts.skills[skill]})."
            for person, shift, skill in day.aims.previous.get(day.index, [])
            if skill is not None
        ),
        _floors(day, start, free, best_possible),
    ]
    answer, _ = optimise(program, CONFLICTS, should_stop)
    for person, duty in answer["takes"] if answer else []:
        duties[person] = table.duties.index(facts.duties.keys[duty])
    roster.set_day(day.index, duties if answer and day.score(duties) <= day.score(start) else start)


def _floors(day: Day, start: Ints, free: Collection[int], best_possible: Score | None) -> str:
    """The leading aims in which the start is the best there is, with the free people's cost in each."""
    working = [person for person in free if start[person] != OFF]
    score, floors = day.score(start), []
    for aim, cost, reached, least in zip(Score._fields, day.costs, score, best_possible or (), strict=False):
        if reached > least:
            break
        floors.append(f"floor({aim},{reached if aim == 'pins' else cost[working, start[working]].sum()}).")
    return "".join(floors)
