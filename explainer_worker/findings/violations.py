"""The rules' verdicts, gathered so that each problem is told once."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass

from explainer_worker.case import Case
from explainer_worker.wording.breaches import breach_parts
from shared.asp.review import Breach, Clash, Limit, Missed, Role
from shared.documents import Document
from shared.wording.phrases import worded


@dataclass(frozen=True)
class Violation:
    """`told` is the one of its `breaches` that the message describes."""

    told: Breach
    breaches: tuple[Breach, ...]

    @property
    def employees(self) -> list[str]:
        return sorted({breach.employee for breach in self.breaches})

    def includes(self, case: Case, breach: Breach) -> bool:
        """Whether a breach in an edited plan is still this problem."""
        if isinstance(breach.detail, Limit):
            unit, first, last, _, _ = breach.detail
            return any(
                (own.term, own.employee) == (breach.term, breach.employee)
                and isinstance(own.detail, Limit)
                and (
                    own.detail[1:3] == (first, last)
                    or (unit == "stretch" and _overlap(own.detail, breach.detail))
                )
                for own in self.breaches
            )
        return _identity(case, breach) == _identity(case, self.told)


def gather(case: Case, breaches: Iterable[Breach]) -> list[Violation]:
    """In the order of time."""
    groups: defaultdict[Hashable, list[Breach]] = defaultdict(list)
    limits: dict[tuple[str, str], list[tuple[Limit, Breach]]] = defaultdict(list)
    for breach in breaches:
        if isinstance(breach.detail, Limit):
            limits[breach.term, breach.employee].append((breach.detail, breach))
        else:
            groups[_identity(case, breach)].append(breach)
    for key, periods in limits.items():
        # Periods that overlap are one problem: a run of nine days, not three runs of seven.
        opening = latest = None
        for limit, breach in sorted(periods, key=lambda period: (period[0], period[1].shift)):
            if latest is None or limit.first > latest:
                opening, latest = limit.first, limit.last
            latest = max(latest, limit.last)
            groups[key, opening].append(breach)
    violations = [
        Violation(max(group, key=lambda breach: _gravity(case, breach)), tuple(group))
        for group in groups.values()
    ]
    return sorted(violations, key=lambda found: _place(case, found.told))


def violation_document(case: Case, violation: Violation, severity: str = "hard") -> Document:
    rule, person, shift, detail, _ = violation.told
    day = case.day_of(shift)
    duty = case.duty(person, day)
    if isinstance(detail, Role):
        skill: str | None = detail.skill
    else:
        skill = next((skill for key, skill in duty if key == shift), None)
    return {
        "rule": rule,
        "severity": severity,
        "employees": violation.employees,
        "day": day.isoformat(),
        "shift": shift,
        "shifts": _shifts(case, violation),
        "skill": skill,
        **worded(breach_parts(case, violation.told, duty, violation.employees)),
        "causes": [],
        "suggestions": [],
    }


def _identity(case: Case, breach: Breach) -> Hashable:
    _, person, shift, detail, _ = breach
    rule, day = breach.term, case.day_of(shift)
    if isinstance(detail, Missed):
        return rule, person, detail
    if rule == "headcount" or "{employee}" not in (case.facts.message(breach) or "{employee}"):
        return rule, shift, detail
    if rule == "one_shift_a_day":
        return rule, person, day
    if isinstance(detail, Clash):
        return rule, person, frozenset({day, detail.other.day})
    return (rule, person, day, detail) if case.facts.weight(breach) else breach


def _overlap(one: Limit, other: Limit) -> bool:
    return one.first <= other.last and other.first <= one.last


def _gravity(case: Case, breach: Breach) -> tuple[int, int]:
    """The worst is told; among equals the latest shift, which is the one too many."""
    excess = 0
    if isinstance(breach.detail, Clash):
        excess = breach.detail.needed - case.rest_minutes(breach.shift, breach.detail)
    elif isinstance(breach.detail, Limit):
        excess = breach.detail.total - breach.detail.most
    return excess, case.problem.shifts[breach.shift].span.start


def _place(case: Case, breach: Breach) -> tuple[object, ...]:
    span = case.problem.shifts[breach.shift].span
    return span.day, span.start, breach.shift, breach.term, breach.employee, repr(breach.detail)


def _shifts(case: Case, violation: Violation) -> list[str]:
    shifts = set()
    for breach in violation.breaches:
        shifts |= {breach.shift, case.clashing_shift(breach) or breach.shift}
        if breach.rule in ("one_shift_a_day", "double_rotation") or isinstance(breach.detail, Limit):
            shifts |= {shift for shift, _ in case.duty(breach.employee, case.day_of(breach.shift))}
    return sorted(shifts, key=lambda key: (case.problem.shifts[key].span, key))
