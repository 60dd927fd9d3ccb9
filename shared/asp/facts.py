"""A problem and a plan as the facts of `encodings/core/input.lp`."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import date
from heapq import merge
from typing import TYPE_CHECKING

from shared.asp.door import text
from shared.asp.employment_facts import EmploymentFacts
from shared.asp.memory import Memory
from shared.asp.numbering import Duty, Numbering, day_number, day_of
from shared.asp.policy_facts import PolicyFacts
from shared.domain.clock import DAY, Span, monday_of
from shared.domain.problem import Assignment, Employee, Problem, Shift, Worked

if TYPE_CHECKING:
    from shared.asp.review import Breach

__all__ = ["Duty", "Facts", "day_number", "day_of", "duties_of"]

# Past so many pairs of person and shift in one program, a program for every few days is faster and smaller.
PAIRS = 250_000
SHIFTS_IN_VIEW = 400
ALL_DAYS = 100_000


class Facts:
    """Writes one problem's facts, and knows what their numbers stand for.

    The rules see all work within `reach` days, and some within `memory` days.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.people = Numbering(problem.employees)
        self.skills = Numbering(problem.skills)
        self.shifts = Numbering(problem.shifts)
        self.spans = Numbering[Span](dict.fromkeys(shift.span for shift in problem.shifts.values()))
        self.duties = Numbering[Duty]()
        self.policies = PolicyFacts(problem, self.people, self.skills)
        self.rulebook = self.policies.rulebook
        self.employment = EmploymentFacts(problem, self.people)
        self.reach = max(sight.reach for sight in self.policies.sights)
        self.remembered = Memory(self)
        self.memory = max(self.reach, self.remembered.days)
        holidays = (f"holiday({day_number(day)})." for day in sorted(problem.holidays))
        self._terminal = "".join([*self._skill_facts(), *holidays])
        self._people = {key: "".join(self._person_facts(person)) for key, person in problem.employees.items()}
        self._heavy = {skill.id for skill in problem.skills.values() if skill.heavy}

    @property
    def horizon(self) -> int:
        """Within how many days a plan's rows can matter to a hard or a soft rule."""
        return self.reach if self.remembered.is_empty else ALL_DAYS

    def preferences(self, day: date) -> list[tuple[str, int]]:
        """Each one's name and margin, the first first."""
        return [(rule, margin) for rule, _, margin in self.policies.sight_on(day).preferences]

    def message(self, breach: "Breach") -> str | None:
        """From the rule's own file, with only {employee}, {employees} and {shift} left to fill."""
        return self.policies.message(breach.rule, breach.use, breach.is_missed)

    def weight(self, breach: "Breach") -> int | None:
        """None for a hard rule."""
        return self.policies.weight(breach.rule, breach.use, self.problem.shifts[breach.shift].span.day)

    def view(
        self,
        days: Collection[date],
        plan: Iterable[Assignment],
        people: Collection[str] | None = None,
        spans_alone: bool = False,
    ) -> str:
        """Everything that judging these days takes, for everyone or for some people alone.

        The days must have one policy, as each of `batches` has. With `spans_alone` it tells when there was
        work and not whose, which is most of a large terminal's facts.
        """
        among = self.problem.employees.keys() if people is None else set(people)
        shifts = [shift for day in sorted(days) for shift in self.problem.days[day]]
        rows = [row for row in plan if row.employee in among]
        given = duties_of(
            self.problem, (row for row in rows if self.problem.shifts[row.shift].span.day in days)
        )
        spans = {shift.span for shift in shifts}
        work = "".join(self._work_facts(days, rows, among, spans, spans_alone))
        first, last = min(shift.span.start for shift in shifts), max(shift.span.end for shift in shifts)
        far = (
            ()
            if self.remembered.is_empty
            else self.remembered.facts_for(days, self.problem.work_of(rows), among)
        )
        return "".join(
            [
                self.policies.on(min(days)),
                self.standing_facts(among),
                *self.employment.on(sorted(days), among, first, last),
                *(fact for shift in shifts for fact in self._shift_facts(shift, among)),
                *map(self.span_facts, sorted(spans)),
                work,
                *far,
                self.pairs("given", [(person, duty) for (person, _), duty in given.items()]),
            ]
        )

    def standing_facts(self, people: Iterable[str]) -> str:
        """What holds on every day, of the terminal and of these people."""
        return self._terminal + "".join(self._people[key] for key in sorted(people))

    def pairs(self, predicate: str, pairs: Collection[tuple[str, Duty]]) -> str:
        """A fact for each person and duty, and the seats of those duties."""
        facts = "".join(f"{predicate}({self.people[person]},{self.duties[duty]})." for person, duty in pairs)
        return facts + self.seats(dict.fromkeys(duty for _, duty in pairs))

    def seats(self, duties: Iterable[Duty]) -> str:
        return "".join(
            f"seat({self.duties[duty]},{position},{self.shifts[shift]},{self.skills[skill]})."
            for duty in duties
            for position, (shift, skill) in enumerate(duty, 1)
        )

    def spans_beside(self, day: date, direction: int) -> str:
        """The spans of the shifts within reach after a day (1) or before it (-1), worked or not."""
        days = (day + direction * distance * DAY for distance in range(1, self.reach + 1))
        return "".join(
            self.span_facts(shift.span) for day in days for shift in self.problem.days.get(day, [])
        )

    def batches(self, days: Iterable[date], teams: bool = True) -> list[list[date]]:
        """The days in runs that are best judged together.

        A site's plain rules always see one day alone, as do rules about teams where `teams` are judged.
        """
        if self.rulebook.site_messages or (teams and self.rulebook.judges_teams):
            return [[day] for day in sorted(days)]
        most_shifts = min(SHIFTS_IN_VIEW, PAIRS // max(1, len(self.problem.employees)))
        batches: list[list[date]] = []
        shifts = 0
        for day in sorted(days):
            shifts += len(self.problem.days[day])
            if (
                not batches
                or shifts > most_shifts
                or monday_of(day) > batches[-1][0]
                or self.problem.policy_on(day) != self.problem.policy_on(batches[-1][0])
            ):
                batches.append([])
                shifts = len(self.problem.days[day])
            batches[-1].append(day)
        return batches

    def _work_facts(
        self,
        days: Collection[date],
        plan: Sequence[Assignment],
        among: Collection[str],
        spans: set[Span],
        spans_alone: bool,
    ) -> Iterator[str]:
        """The work within reach, and each person's last heavy turns before it. Adds to `spans`."""
        first, last = min(days) - self.reach * DAY, max(days) + self.reach * DAY
        before: list[Worked] = []
        within: list[Worked] = []
        for span, rows in self.problem.history_by_span.items():
            if span.day < first:
                before += [row for row in rows if row.skill in self._heavy and row.employee in among]
            elif span.day <= last:
                theirs = [row for row in rows if row.employee in among]
                within += theirs[:1] if spans_alone else theirs
        shifts = self.problem.shifts
        near = {key for key, shift in shifts.items() if first <= shift.span.day <= last}
        earlier = (row for row in plan if row.skill in self._heavy and shifts[row.shift].span.day < first)
        turns = merge(before, sorted(self.problem.work_of(earlier), key=_in_order), key=_in_order)
        last_turns = {(row.employee, row.skill): row for row in turns}
        people, skills = self.people.numbers, self.skills.numbers
        rows_so_far = dict.fromkeys(among, 0)
        for predicate, rows in (
            ("history", [*last_turns.values(), *within]),
            ("planned", self.problem.work_of(sorted(row for row in plan if row.shift in near))),
        ):
            span_numbers = {span: self.spans[span] for span in sorted({row.span for row in rows})}
            spans.update(span_numbers)
            for person, span, skill in () if spans_alone else rows:
                number = rows_so_far[person]
                rows_so_far[person] += 1
                role = "none" if skill is None else skills[skill]
                yield f"{predicate}({people[person]},{number},{span_numbers[span]},{role})."

    def span_facts(self, span: Span) -> str:
        number = self.spans[span]
        night = f"night_minutes({number},{span.night_minutes})." if span.night_minutes else ""
        unpaid = f"unpaid({number},{span.break_minutes})." if span.break_minutes else ""
        return f"span({number},{day_number(span.day)},{span.start},{span.end}).{night}{unpaid}"

    def _skill_facts(self) -> Iterator[str]:
        for number, skill in enumerate(self.problem.skills.values()):
            yield f"heavy({number})." * skill.heavy + f"crucial({number})." * skill.crucial
            if self.rulebook.tells_shifts_apart:
                yield f"skill_id({number},{text(skill.id)})."

    def _person_facts(self, person: Employee) -> Iterator[str]:
        number = self.people[person.id]
        yield f"person({number})."
        yield f"first_day({number},{day_number(person.first_day)})." if person.first_day else ""
        yield f"last_day({number},{day_number(person.last_day)})." if person.last_day else ""
        if person.max_overtime_minutes is not None:
            yield f"own_overtime_limit({number},{person.max_overtime_minutes})."
        yield from (f"overtime_before({number},{year},{n})." for year, n in person.overtime_before.items())
        for predicate, rows in self.problem.forecast.items():
            yield from (
                f"{predicate}({number},{','.join(map(str, row))})." for row in rows.get(person.id, ())
            )
        yield f"no_nights({number})." * person.no_nights
        yield from (f"holds({number},{self.skills[skill]})." for skill in sorted(person.skills))
        yield from (f"expires({number},{self.skills[skill]},{end})." for skill, end in person.expires.items())
        if self.rulebook.tells_shifts_apart:
            yield f"employee_id({number},{text(person.id)})."
            yield from (f"tagged({number},{text(tag)})." for tag in sorted(person.tags))

    def _shift_facts(self, shift: Shift, among: Collection[str]) -> Iterator[str]:
        number = self.shifts[shift.id]
        yield f"shift({number},{self.spans[shift.span]})."
        yield from (f"needs({number},{self.skills[skill]},{seats})." for skill, seats in shift.needs.items())
        yield from (f"exclude({self.people[key]},{number})." for key in sorted(shift.exclude) if key in among)
        for person, skill in shift.include:
            if person in among:
                yield f"pin({self.people[person]},{number},{'any' if skill is None else self.skills[skill]})."
        if shift.continues is not None:
            yield f"continues({number},{self.shifts[shift.continues]})."
        if self.rulebook.tells_shifts_apart:
            yield f"shift_id({number},{text(shift.id)})."
            yield f"vessel({number},{text(shift.vessel)})." if shift.vessel else ""


def duties_of(problem: Problem, plan: Iterable[Assignment]) -> dict[tuple[str, date], Duty]:
    """Each person's duty on each day that the plan has them work."""
    duties: dict[tuple[str, date], Duty] = {}
    for row in sorted(plan, key=lambda row: (problem.shifts[row.shift].span.start, row)):
        key = row.employee, problem.shifts[row.shift].span.day
        duties[key] = (*duties.get(key, ()), (row.shift, row.skill))
    return duties


def _in_order(row: Worked) -> tuple[date, Span, str, str]:
    return row.span.day, row.span, row.employee, row.skill or ""
