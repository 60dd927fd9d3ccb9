"""Rules about who works with whom. No table can hold them, so clingo judges each proposal."""

from collections import Counter
from collections.abc import Iterable
from itertools import count

from shared.asp.review import Breach, Review, review
from solver_worker.day.proposals import Day

# In these first rounds only one of those who break a rule together is moved.
GENTLE_ROUNDS = 8


def breaches_to_mend(breaches: Iterable[Breach]) -> list[Breach]:
    """A pin that is not kept is the one violation that a plan may have."""
    return [breach for breach in breaches if breach.rule != "included"]


def obey_team_rules(day: Day) -> list[int]:
    """Mend the roster's day. Returns the people who were moved for a rule, or still break a soft one."""
    roster, people = day.roster, day.roster.facts.people
    allowed, penalty = day.allowed, day.costs["penalty"]
    day.allowed = allowed.copy()
    surcharged, involved, legal = penalty.copy(), [], []
    for attempt in count():
        found = review(roster.facts, [day.table.day], roster.plan_near(day.index))
        hard = breaches_to_mend(found.violations)
        day.costs["penalty"] = penalty
        if not hard:
            score = day.score(roster.duty[day.index])
            total = score._replace(penalty=score.penalty + sum(found.team_penalties.values()))
            legal.append((total, roster.duty[day.index].copy()))
            if not found.team_penalties or len(legal) == GENTLE_ROUNDS:
                break
        for breach in _one_of_each(day, hard, 0) if attempt < GENTLE_ROUNDS else hard:
            day.allowed[people[breach.employee], day.on_shift(breach.shift)] = False
            involved.append(people[breach.employee])
        for breach, points in [] if hard else _blamed(day, found, len(legal) - 1):
            surcharged[people[breach.employee], day.on_shift(breach.shift)] += points
            involved.append(people[breach.employee])
        day.costs["penalty"] = surcharged
        roster.set_day(day.index, day.propose(keep_sound=False))
    day.allowed = allowed
    roster.set_day(day.index, min(legal, key=lambda entry: entry[0])[1])
    return involved


def _blamed(day: Day, found: Review, turn: int) -> list[tuple[Breach, int]]:
    """One person for each soft rule broken on a shift, with all the points that it costs there."""
    points: Counter[tuple[str, str]] = Counter()
    for breach, amount in found.team_penalties.items():
        points[breach.term, breach.shift] += amount
    return [
        (breach, points[breach.term, breach.shift])
        for breach in _one_of_each(day, found.team_penalties, turn)
    ]


def _one_of_each(day: Day, breaches: Iterable[Breach], turn: int) -> list[Breach]:
    """Of two who may not meet, one has to go: first not someone pinned, or in the previous plan."""
    people, duties = day.roster.facts.people, day.roster.duty[day.index]
    cost_of_leaving = day.costs["pins"] * len(duties) + day.costs["changes"]
    groups: dict[tuple[str, str], list[Breach]] = {}
    for breach in sorted(
        breaches, key=lambda b: cost_of_leaving[people[b.employee], duties[people[b.employee]]]
    ):
        groups.setdefault((breach.term, breach.shift), []).append(breach)
    return [group[-1 - turn % len(group)] for group in groups.values()]
