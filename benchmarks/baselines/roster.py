"""The bookkeeping that both baselines need: who has worked what, and who may work next."""

from collections.abc import Iterable, Sequence

from benchmarks.checker import Row, Terminal
from benchmarks.checker.hard_rules import bars
from benchmarks.checker.terminal import Stint
from benchmarks.checker.working_time import due, regular, week_minutes


class Roster:
    """A plan that grows in the order of time."""

    def __init__(self, terminal: Terminal) -> None:
        self.terminal = terminal
        self.rows: list[Row] = []
        self.work = {employee: list(person.history) for employee, person in terminal.people.items()}

    def add(self, rows: Iterable[Row]) -> None:
        for row in rows:
            self.rows.append(row)
            self.work[row.employee].append(self.terminal.stint_of(row.shift, row.skill))

    def crews(self, day: int) -> list[list[str]]:
        """A day's shifts as they are staffed: one alone, or a double's larger half and then its smaller."""
        halves = {}
        for first, second in self.terminal.doubles:
            smaller = self.terminal.smaller_half(first, second)
            halves[first], halves[second] = [self.terminal.other_half[smaller], smaller], []
        return [crew for shift in self.terminal.days[day] if (crew := halves.get(shift, [shift]))]

    def roles(self, employee: str, shift: str) -> list[str]:
        """The shift's roles that the person holds until its end."""
        held, end = self.terminal.people[employee].licensed_until, self.terminal.shifts[shift].end
        return [skill for skill, n in self.terminal.needs[shift].items() if n and held.get(skill, 0) >= end]

    def is_free(self, employee: str, shifts: Sequence[str]) -> bool:
        """Whether the person may work all these shifts on top of the roster, roles apart."""
        stints = [self.terminal.shifts[shift] for shift in shifts]
        work = self.work[employee] + stints
        broken = (rule for stint in stints for rule in bars(self.terminal, employee, stint, work))
        return all(rule in ("skill", "double_team") for rule in broken)

    def week_so_far(self, employee: str, shift: str) -> int:
        return week_minutes(self.work[employee], self.terminal.shifts[shift].week)

    def last_days(self, employee: str, shift: str) -> dict[str | None, int]:
        """The last day in each role, before this shift's."""
        before = sorted(self.work[employee], key=lambda stint: stint.day)
        return {stint.skill: stint.day for stint in before if stint.day < self.terminal.shifts[shift].day}

    def fill_greedily(self, crew: Sequence[str]) -> None:
        """Staff a shift or a double as a careful clerk would: scarcest role first, by the preferences."""
        pool = [employee for employee in self.terminal.people if self.is_free(employee, crew[:1])]
        stayers = [employee for employee in pool if self.is_free(employee, crew)]
        if len(stayers) >= self.terminal.seats(crew[0]):
            pool = stayers
        rows = self._pick(crew[0], {employee: self.roles(employee, crew[0]) for employee in pool})
        for shift in crew[1:]:
            roles = {
                row.employee: [
                    skill
                    for skill in self.roles(row.employee, shift)
                    if skill != row.skill or skill not in self.terminal.heavy
                ]
                for row in rows
                if row.employee in stayers
            }
            rows += self._pick(shift, roles)
        self.add(rows)

    def _pick(self, shift: str, roles: dict[str, list[str]]) -> list[Row]:
        needs, rows = self.terminal.needs[shift], []
        for skill in sorted(needs, key=lambda skill: sum(skill in held for held in roles.values())):
            stint = self.terminal.stint_of(shift, skill)
            queue = sorted((self._place(who, stint), who) for who, held in roles.items() if skill in held)
            for _, employee in queue[: needs[skill]]:
                rows.append(Row(shift, employee, skill))
                del roles[employee]
        return rows

    def _place(self, employee: str, stint: Stint) -> tuple[float, ...]:
        person, shift = self.terminal.people[employee], str(stint.shift)
        so_far = self.week_so_far(employee, shift)
        overtime = min(stint.length, max(0, so_far + stint.length - due(self.terminal, employee, stint.week)))
        heavy = stint.skill in self.terminal.heavy
        turn = self.last_days(employee, shift).get(stint.skill, 0) if heavy else 0
        own_week = max(1, regular(self.terminal, employee, stint.day))
        return overtime, turn, so_far / own_week, person.crucial_skills
