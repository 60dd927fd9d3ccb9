"""What the rules find in a plan."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from shared.asp.door import Atoms, derive, side_by_side
from shared.asp.facts import Duty, Facts, day_of
from shared.asp.rulebook import encoding
from shared.domain.clock import Span
from shared.domain.problem import Assignment


class Role(NamedTuple):
    skill: str


class Clash(NamedTuple):
    """Other work of the same person that lies too close; `needed` is the rest required, in minutes."""

    in_history: bool
    other: Span
    needed: int


class Limit(NamedTuple):
    """From `first` to `last` the person would work `total` minutes or days, where `most` are allowed."""

    unit: str
    first: date
    last: date
    total: int
    most: int


class Breach(NamedTuple):
    """A hard rule broken. A clash stands under both its days, and a limit under each day in it."""

    rule: str
    employee: str
    shift: str
    detail: Role | Clash | Limit | None


class Standing(NamedTuple):
    """What the preferences weigh when a person is considered for a duty."""

    overtime_minutes: int
    last_turn: date | None
    scaled_minutes: int
    crucial_skills: int


class PassedOver(NamedTuple):
    rule: str
    day: date
    employee: str
    chosen: str
    duty: Duty


class Overruled(NamedTuple):
    rule: str
    by: str
    day: date
    employee: str


@dataclass
class Review:
    """`barred` has an entry for each pair asked about, empty if the person could have that duty instead
    of their own. It and `passed_over` know each person's own rules; the rules about a whole team
    (`headcount`, `included`, a site's `breaks`) show only in `violations`."""

    violations: list[Breach] = field(default_factory=list)
    barred: dict[tuple[str, Duty], list[Breach]] = field(default_factory=dict)
    passed_over: list[PassedOver] = field(default_factory=list)
    overruled: list[Overruled] = field(default_factory=list)
    # Only with the fact `all_rivals`: for whom, and for which duty, each was overruled.
    overruled_rivals: dict[Overruled, list[tuple[str, Duty]]] = field(default_factory=dict)
    standings: dict[tuple[str, Duty], Standing] = field(default_factory=dict)


class Question(NamedTuple):
    """Some days of a plan to judge, each given all other work. `people` narrows it to their own rules."""

    days: Collection[date]
    plan: Iterable[Assignment]
    asked: Collection[tuple[str, Duty]] = ()
    people: Collection[str] | None = None


def review(
    facts: Facts,
    days: Collection[date],
    plan: Iterable[Assignment],
    *,
    preferences: bool = False,
    asked: Collection[tuple[str, Duty]] = (),
    people: Collection[str] | None = None,
) -> Review:
    return next(reviews(facts, [Question(days, plan, asked, people)], preferences))


def reviews(
    facts: Facts, questions: Sequence[Question], preferences: bool = False, extra: Iterable[str] = ()
) -> Iterator[Review]:
    """A review for each question. `extra` are further programs to run with the rules."""
    rules = [facts.rulebook.hard, encoding("uses/verdicts.lp")]
    if preferences:
        rules += [facts.rulebook.preferences, encoding("uses/findings.lp")]
    rules += extra
    programs = (
        [*rules, facts.view(days, plan, people), facts.pairs("asked", asked)]
        for days, plan, asked, people in questions
    )
    for question, atoms in zip(questions, side_by_side(derive, programs), strict=True):
        yield read_review(facts, atoms, question.asked)


def violations_on(facts: Facts, days: Iterable[date], plan: Collection[Assignment]) -> list[Breach]:
    """The hard rules' verdict on any number of days."""
    questions = [Question(batch, plan) for batch in facts.batches(days)]
    return [breach for found in reviews(facts, questions) for breach in found.violations]


def read_review(facts: Facts, atoms: Atoms, asked: Collection[tuple[str, Duty]] = ()) -> Review:
    people, duties = facts.people.keys, facts.duties.keys
    found = Review(barred={pair: [] for pair in asked})
    found.violations = [_breach(facts, *atom) for atom in sorted(atoms["violation"], key=repr)]
    for rule, person, duty, shift, detail in sorted(atoms["barred"], key=repr):
        found.barred[people[person], duties[duty]].append(_breach(facts, rule, person, shift, detail))
    found.passed_over = [
        PassedOver(rule, day_of(day), people[person], people[chosen], duties[duty])
        for rule, day, person, chosen, duty in sorted(atoms["passed_over"])
    ]
    found.overruled = [
        Overruled(rule, by, day_of(day), people[person])
        for rule, by, day, person in sorted(atoms["overruled"])
    ]
    for rule, by, day, person, chosen, duty in sorted(atoms["overruled_for"]):
        overruled = Overruled(rule, by, day_of(day), people[person])
        found.overruled_rivals.setdefault(overruled, []).append((people[chosen], duties[duty]))
    found.standings = {
        (people[person], duties[duty]): Standing(overtime, day_of(last) if last else None, minutes, crucial)
        for person, duty, overtime, last, minutes, crucial in atoms["standing"]
    }
    return found


def _breach(facts: Facts, rule: str, person: int, shift: int, term: Any) -> Breach:
    detail: Role | Clash | Limit | None = None
    match term:
        case ("role", skill):
            detail = Role(facts.skills.keys[skill])
        case ("clash", source, other, needed):
            detail = Clash(source == "history", facts.spans.keys[other], needed)
        case ("limit", unit, first, last, total, most):
            detail = Limit(unit, day_of(first), day_of(last), total, most)
    return Breach(rule, facts.people.keys[person], facts.shifts.keys[shift], detail)
