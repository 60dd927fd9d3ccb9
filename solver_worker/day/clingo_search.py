"""clingo's word on a day: it holds every rule, a site's too, and climbs from relaxed towards strict."""

from collections.abc import Callable, Collection

import numpy as np

from shared.asp.door import optimise
from shared.asp.facts import day_number
from shared.asp.review import review
from shared.asp.roster import OFF
from shared.asp.rulebook import encoding
from shared.asp.tables import Ints
from solver_worker.day.proposals import Day
from solver_worker.day.team_rules import obey_team_rules
from solver_worker.scoring import SHARING, Score, place_in_role

# clingo searches a whole day of this many pairs of person and duty; of a larger day, a part.
WHOLE_DAY_OPTIONS = 160
PEOPLE_IN_A_PART = 14
CONFLICTS = 4_000
# clingo's numbers wrap at 32 bits.
LARGEST_SUM = 10**9
# The first fields of a Score.
Figures = tuple[int, ...]


def admit(day: Day, proposal: Ints, should_stop: Callable[[], bool]) -> Figures:
    """Put a proposal into the roster, mended where it breaks a rule about teams.

    Returns the best that the day can have, as far as counting has shown it.
    """
    roster = day.roster
    best_possible = _counted(day, proposal)[: day.exact_fields]
    roster.set_day(day.index, proposal)
    if roster.facts.rulebook.judges_teams:
        displaced = obey_team_rules(day)
        if day.score(roster.duty[day.index]) > day.score(proposal):
            free = _everyone(day) if _is_small(day) else _with_neighbours(day, displaced, 0)
            _search(day, free, best_possible, should_stop)
    return best_possible


def can_improve(day: Day, parts: int) -> bool:
    return parts > 0 or _is_small(day)


def improve(day: Day, best_possible: Figures, parts: int, should_stop: Callable[[], bool]) -> None:
    """Let clingo better the roster's day: all of a small one, or up to `parts` parts of a large one."""
    roster = day.roster
    if _is_small(day):
        _search(day, _everyone(day), best_possible, should_stop)
        return
    before = None
    for part in range(parts):
        expected = day.passed_over(roster.duty[day.index])
        if should_stop() or not any(expected) or expected == before:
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


def _counted(day: Day, duties: Ints) -> Figures:
    """Only clingo knows the penalty of a rule about teams."""
    return day.score(duties)[: -1 if day.roster.facts.rulebook.judges_teams else None]


def _is_small(day: Day) -> bool:
    return day.allowed.sum() <= WHOLE_DAY_OPTIONS


def _everyone(day: Day) -> list[int]:
    return np.flatnonzero(day.allowed.any(axis=1)).tolist()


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


def _search(day: Day, free: Collection[int], best_possible: Figures, should_stop: Callable[[], bool]) -> None:
    if not free or should_stop():
        return
    roster, facts, table = day.roster, day.roster.facts, day.table
    start = roster.duty[day.index].copy()
    duties = start.copy()
    duties[list(free)] = OFF
    roster.set_day(day.index, duties)
    has_room = np.append(roster.filled(day.index) < table.seats, True)[table.duty_roles].all(axis=1)
    offered = np.flatnonzero(has_room & day.allowed[list(free)].any(axis=0))
    worths, lost = _seat_losses(day, start, duties, free)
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
            for person, shift, skill in day.scorer.previous.get(day.index, [])
            if skill is not None
        ),
        worths,
        _floors(day, start, free, best_possible, lost),
    ]
    answer, _ = optimise(program, CONFLICTS, should_stop)
    for person, duty in answer["takes"] if answer else []:
        duties[person] = table.duties.index(facts.duties.keys[duty])
    roster.set_day(day.index, duties if answer and _counted(day, duties) <= _counted(day, start) else start)


def _seat_losses(day: Day, start: Ints, fixed: Ints, free: Collection[int]) -> tuple[str, dict[str, int]]:
    """What each seat that the free could fill is worth, as facts, and what the start loses of that by aim."""
    facts, seats = day.roster.facts, day.table.seats
    filled = day.roster.filled(day.index, start)
    if (filled == seats).all():
        return "", dict.fromkeys(SHARING, 0)
    role, place = np.repeat(np.arange(len(seats)), seats), place_in_role(seats)
    first = day.roster.filled(day.index, fixed)[role]
    in_play = np.flatnonzero((first <= place) & (place < first + len(free)))
    lines, lost = [], {}
    for aim, cost in day.scorer.seat_costs(day.index).items():
        worth = -cost[in_play] // (1 - int(cost[in_play].sum()) // LARGEST_SUM)
        lost[aim] = int(worth[place[in_play] >= filled[role[in_play]]].sum())
        for seat, amount in zip(in_play[worth > 0], worth[worth > 0], strict=True):
            shift, skill = day.table.roles[role[seat]]
            lines.append(
                f"worth({aim},{facts.shifts[shift]},{facts.skills[skill]},{place[seat] + 1},{amount})."
            )
    return "".join(lines), lost


def _floors(
    day: Day, start: Ints, free: Collection[int], best_possible: Figures, lost: dict[str, int]
) -> str:
    """The leading aims in which the start is the best there is, with what the free people lose in each."""
    working = [person for person in free if start[person] != OFF]
    score, floors = day.score(start), []
    losses = {aim: cost[working, start[working]].sum() for aim, cost in day.costs.items()}
    losses |= lost | {"pins": score.pins}
    for aim, reached, least in zip(Score._fields, score, best_possible, strict=False):
        if reached > least:
            break
        floors.append(f"floor({aim},{losses[aim]}).")
    return "".join(floors)
