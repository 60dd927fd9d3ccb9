"""Who was passed over, found by trying every swap of two people's day."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from benchmarks.checker.hard_rules import added_overtime, bars, week_minutes
from benchmarks.checker.terminal import Minutes, Stint, Terminal, week_of

DayWork = tuple[Stint, ...]


class Finding(NamedTuple):
    """`rule` puts `employee` before someone who got the work. If `overruled`, an earlier one does not."""

    rule: str
    day: str
    employee: str
    overruled: bool


class _Worker:
    """One person on one day, with the rest of the plan as it stands."""

    def __init__(self, terminal: Terminal, employee: str, planned: Sequence[Stint], day: int) -> None:
        person = terminal.people[employee]
        self.terminal, self.id = terminal, employee
        self.today = tuple(sorted(stint for stint in planned if stint.day == day))
        self.off = not self.today
        self.heavy_roles = [str(stint.skill) for stint in self.today if stint.skill in terminal.heavy]
        self.crucial_skills = person.crucial_skills
        past = [stint for stint in [*person.history, *planned] if stint.day < day]
        self.so_far = week_minutes(past, week_of(day)) * terminal.regular // person.regular
        self._last_days = {stint.skill: stint.day for stint in sorted(past, key=lambda stint: stint.day)}
        self._other_days = [stint for stint in planned if stint.day != day]
        self._overtime = added_overtime(terminal, employee, planned)
        self._costs: dict[DayWork, Minutes | None] = {}

    def last_day_in(self, roles: Sequence[str]) -> int:
        """Zero, before any date, for someone who never had one of them."""
        return max((self._last_days.get(role, 0) for role in roles), default=0)

    def cost_of(self, work: DayWork) -> Minutes | None:
        """The overtime that this work adds in place of today's, or None if a hard rule bars it."""
        if work not in self._costs:
            planned = [*self._other_days, *work]
            everything = [*self.terminal.people[self.id].history, *planned]
            barred = any(any(bars(self.terminal, self.id, stint, everything)) for stint in work)
            cost = None if barred else added_overtime(self.terminal, self.id, planned) - self._overtime
            self._costs[work] = cost
        return self._costs[work]


def findings(terminal: Terminal, planned: Mapping[str, Sequence[Stint]]) -> Iterator[Finding]:
    for day, shifts in terminal.days.items():
        pinned = {employee for shift, employee, _ in terminal.pins if shift in shifts}
        workers = [_Worker(terminal, key, planned[key], day) for key in terminal.people if key not in pinned]
        label = date.fromordinal(day).isoformat()
        for chosen in (worker for worker in workers if worker.today):
            for rival in workers:
                if rival.off or (chosen.heavy_roles and not rival.heavy_roles):
                    for rule, overruled in _compare(terminal, rival, chosen):
                        yield Finding(rule, label, rival.id, overruled)


def _compare(terminal: Terminal, rival: _Worker, chosen: _Worker) -> Iterator[tuple[str, bool]]:
    taking = rival.cost_of(chosen.today)
    giving = None if taking is None else chosen.cost_of(rival.today)
    if taking is None or giving is None or taking + giving > 0:
        return
    if taking + giving < 0:
        if rival.off:
            yield "overtime", False
        return
    verdicts = [(rule, lead > 0) for rule, lead in _leads(terminal, rival, chosen) if lead]
    if verdicts and verdicts[0][1]:
        yield verdicts[0][0], False
    else:
        yield from ((rule, True) for rule, rival_first in verdicts if rival_first)


def _leads(terminal: Terminal, rival: _Worker, chosen: _Worker) -> Iterator[tuple[str, Minutes]]:
    """Each preference in its order: above zero for the rival, below for the one chosen."""
    yield "turnover", chosen.last_day_in(chosen.heavy_roles) - rival.last_day_in(chosen.heavy_roles)
    if rival.off:
        gap = chosen.so_far - rival.so_far
        yield "fairness", gap if abs(gap) > terminal.fair_gap else 0
        yield "crucial", chosen.crucial_skills - rival.crucial_skills
