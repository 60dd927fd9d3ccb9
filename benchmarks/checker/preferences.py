"""Who was passed over, found by trying every swap of two people's day."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from benchmarks.checker import working_time
from benchmarks.checker.catalogue import Planned, own_rules_penalty
from benchmarks.checker.hard_rules import bars, own_rule_breaches
from benchmarks.checker.soft_rules import wish_penalty
from benchmarks.checker.terminal import Stint, Terminal, week_of

DayWork = tuple[Stint, ...]


class Finding(NamedTuple):
    """`rule` puts `employee` before someone who got the work. If `overruled`, an earlier one does not."""

    rule: str
    day: str
    employee: str
    overruled: bool


class _Cost(NamedTuple):
    overtime: int
    penalty: int


class _Worker:
    """One person on one day, with the rest of the plan as it stands."""

    def __init__(self, terminal: Terminal, employee: str, planned: Sequence[Stint], day: int) -> None:
        person = terminal.people[employee]
        self.terminal, self.id, self.day = terminal, employee, day
        self.today = tuple(sorted(stint for stint in planned if stint.day == day))
        self.off = not self.today
        self.heavy_roles = [str(stint.skill) for stint in self.today if stint.skill in terminal.heavy]
        self.crucial_skills = person.crucial_skills
        past = [stint for stint in [*person.history, *planned] if stint.day < day]
        so_far = working_time.week_minutes(past, week_of(day))
        so_far += working_time.credited_before(terminal, employee, day)
        own_week = max(1, working_time.regular(terminal, employee, day))
        self.so_far = so_far * terminal.policy_on(day).regular // own_week
        self._last_days = {stint.skill: stint.day for stint in sorted(past, key=lambda stint: stint.day)}
        self.other_days = [stint for stint in planned if stint.day != day]
        self._now = self._cost(planned)
        self._costs: dict[DayWork, _Cost | None] = {}

    def last_day_in(self, roles: Sequence[str]) -> int:
        """Zero, before any date, for someone who never had one of them."""
        return max((self._last_days.get(role, 0) for role in roles), default=0)

    def cost_of(self, work: DayWork) -> _Cost | None:
        """What this work adds in place of today's, or None if a hard rule bars it."""
        if work not in self._costs:
            planned = [*self.other_days, *work]
            everything = [*self.terminal.people[self.id].history, *planned]
            # Under one policy, whatever this work breaks on another day it breaks on its own too.
            judged = planned if len(self.terminal.policies) > 1 else work
            if any(any(bars(self.terminal, self.id, stint, everything)) for stint in judged):
                self._costs[work] = None
            else:
                then = self._cost(planned)
                self._costs[work] = _Cost(
                    then.overtime - self._now.overtime, then.penalty - self._now.penalty
                )
        return self._costs[work]

    def _cost(self, planned: Sequence[Stint]) -> _Cost:
        overtime = working_time.added_overtime(self.terminal, self.id, planned)
        return _Cost(overtime, wish_penalty(self.terminal, self.id, planned))


def findings(terminal: Terminal, planned: Planned) -> Iterator[Finding]:
    for day, shifts in terminal.days.items():
        pinned = {employee for shift, employee, _ in terminal.pins if shift in shifts}
        workers = [_Worker(terminal, key, planned[key], day) for key in terminal.people if key not in pinned]
        label = date.fromordinal(day).isoformat()
        for chosen in (worker for worker in workers if worker.today):
            for rival in workers:
                if rival.off or (chosen.heavy_roles and not rival.heavy_roles):
                    for rule, overruled in _compare(terminal, planned, rival, chosen):
                        yield Finding(rule, label, rival.id, overruled)


def _swap_cost(terminal: Terminal, planned: Planned, one: _Worker, other: _Worker) -> _Cost | None:
    taking = one.cost_of(other.today)
    giving = None if taking is None else other.cost_of(one.today)
    if taking is None or giving is None:
        return None
    penalty = taking.penalty + giving.penalty
    if terminal.has_own_rules:
        swapped = {
            **planned,
            one.id: [*one.other_days, *other.today],
            other.id: [*other.other_days, *one.today],
        }
        if any(own_rule_breaches(terminal, swapped)):
            return None
        penalty += own_rules_penalty(terminal, swapped) - own_rules_penalty(terminal, planned)
    return _Cost(taking.overtime + giving.overtime, penalty)


def _compare(
    terminal: Terminal, planned: Planned, rival: _Worker, chosen: _Worker
) -> Iterator[tuple[str, bool]]:
    cost = _swap_cost(terminal, planned, rival, chosen)
    if cost is None or cost.overtime > 0 or cost.penalty > 0:
        return
    if cost.overtime < 0:
        if rival.off:
            yield "overtime", False
        return
    verdicts = [(rule, lead > 0) for rule, lead in _leads(terminal, rival, chosen) if lead]
    if verdicts and verdicts[0][1]:
        yield verdicts[0][0], False
    else:
        yield from ((rule, True) for rule, rival_first in verdicts if rival_first)


def _leads(terminal: Terminal, rival: _Worker, chosen: _Worker) -> Iterator[tuple[str, int]]:
    """Each preference in its order: above zero for the rival, below for the one chosen."""
    yield "turnover", chosen.last_day_in(chosen.heavy_roles) - rival.last_day_in(chosen.heavy_roles)
    if rival.off:
        gap = chosen.so_far - rival.so_far
        yield "fairness", gap if abs(gap) > terminal.policy_on(rival.day).fair_gap else 0
        yield "crucial", chosen.crucial_skills - rival.crucial_skills
