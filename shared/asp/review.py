"""What the rules find in a plan."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from shared.asp.door import Atoms, derive, side_by_side
from shared.asp.facts import Facts
from shared.asp.numbering import Duty, RuleTerm, day_of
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
    """From `first` to `last` the person would have `total` of the unit, where `most` are allowed.

    The units are those of `encodings/core/caps.lp`, and `stretch`, in days.
    """

    unit: str
    first: date
    last: date
    total: int
    most: int


class Missed(NamedTuple):
    """Work that was wanted and not given. `key` tells one person's wants apart."""

    key: Any


class Breach(NamedTuple):
    """A rule broken. A clash stands under both its days, and a limit or a want under each day in it.

    `use` tells apart the uses of one rule.
    """

    rule: str
    employee: str
    shift: str
    detail: Role | Clash | Limit | Missed | None
    use: int | str | None = None

    @property
    def term(self) -> str:
        """The rule as a program names it."""
        return self.rule if self.use is None else f"{self.rule}({self.use})"

    @property
    def is_missed(self) -> bool:
        return isinstance(self.detail, Missed)


class Standing(NamedTuple):
    """What the preferences weigh when a person is considered for a duty.

    `measures` has one for each preference, in their order. Whoever measures less goes first.
    """

    overtime_minutes: int
    last_turn: date | None
    crucial_skills: int
    penalty: int = 0
    measures: tuple[int, ...] = ()


class PassedOver(NamedTuple):
    rule: str
    day: date
    employee: str
    chosen: str
    duty: Duty


@dataclass
class Review:
    """`barred` has an entry for each pair asked about, empty if the person could have that duty instead
    of their own. It and `passed_over` know each person's own rules; the rules about a whole team
    (`headcount`, `included`, a site's `breaks`) show only in `violations`."""

    violations: list[Breach] = field(default_factory=list)
    barred: dict[tuple[str, Duty], list[Breach]] = field(default_factory=dict)
    passed_over: list[PassedOver] = field(default_factory=list)
    standings: dict[tuple[str, Duty], Standing] = field(default_factory=dict)
    # The soft rules that the plan breaks.
    soft: list[Breach] = field(default_factory=list)
    # Those of them that are about a whole team, with their points.
    team_penalties: dict[Breach, int] = field(default_factory=dict)
    # For each pair with a standing and a penalty: its points by rule.
    penalties: dict[tuple[str, Duty], dict[str, int]] = field(default_factory=dict)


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
    found.standings = {
        (people[person], duties[duty]): _standing(facts, duties[duty], *figures)
        for person, duty, *figures in atoms["stands"]
    }
    _read_soft_rules(facts, atoms, found)
    return found


def _standing(facts: Facts, duty: Duty, overtime: int, penalty: int, *by_rank: int) -> Standing:
    preferences = facts.policies.sight_on(facts.problem.shifts[duty[0][0]].span.day).preferences
    measures = {rule: by_rank[rank - 1] for rule, rank, _ in preferences}
    last, crucial = measures.get("turnover", 0), measures.get("crucial", 0)
    last_turn = day_of(last) if last > 0 else None
    return Standing(overtime, last_turn, crucial, penalty, tuple(measures.values()))


def _read_soft_rules(facts: Facts, atoms: Atoms, found: Review) -> None:
    people, duties = facts.people.keys, facts.duties.keys
    soft = (_breach(facts, *atom) for atom in sorted(atoms["soft_violation"], key=repr))
    found.soft = list(filter(facts.message, soft))
    for rule, person, shift, points in sorted(atoms["team_penalty"], key=repr):
        found.team_penalties[_breach(facts, rule, person, shift, None)] = points
    for person, duty, rule, _, points in sorted(atoms["pays"], key=repr):
        paid, (name, _) = found.penalties.setdefault((people[person], duties[duty]), {}), _name_and_use(rule)
        paid[name] = paid.get(name, 0) + points


def _name_and_use(rule: RuleTerm) -> tuple[str, int | str | None]:
    return (rule, None) if isinstance(rule, str) else rule


def _breach(facts: Facts, rule: RuleTerm, person: int, shift: int, term: Any) -> Breach:
    detail: Role | Clash | Limit | Missed | None = None
    match term:
        case ("role", skill):
            detail = Role(facts.skills.keys[skill])
        case ("clash", source, other, needed):
            detail = Clash(source == "history", facts.spans.keys[other], needed)
        case ("limit", unit, first, last, total, most):
            detail = Limit(unit, day_of(first), day_of(last), total, most)
        case ("missed", key):
            detail = Missed(key)
    name, use = _name_and_use(rule)
    return Breach(name, facts.people.keys[person], facts.shifts.keys[shift], detail, use)
