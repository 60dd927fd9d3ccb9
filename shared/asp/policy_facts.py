"""The policies in force on a problem's days, as facts, and what the rules ask for under them."""

import math
from collections.abc import Iterator
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from shared.asp.door import derive, text
from shared.asp.numbering import Numbering, RuleTerm
from shared.asp.rulebook import rulebook_for, weights_of
from shared.domain.clock import first_minute
from shared.domain.problem import Policy, Problem, RuleUse
from shared.rules.catalogue import catalogue, soft_rules

ASKED = "reach/1", "remembers/1", "remembers/2", "preference/2", "margin_at/2", "soft/1"


class Sight(NamedTuple):
    """What the rules need to see: all work within `reach` days, and less of it further off."""

    reach: int
    # By rule: over how many days it remembers the spans that it marks.
    remembered: dict[RuleTerm, int]
    # The most of those days among the hard rules.
    hard_memory: int
    remembers_overtime: bool
    has_soft_rules: bool
    # Each preference's name, rank and margin, the first first.
    preferences: list[tuple[str, int, int]]


class PolicyFacts:
    def __init__(self, problem: Problem, people: Numbering[str], skills: Numbering[str]) -> None:
        self._problem, self._people, self._skills = problem, people, skills
        policies = list(dict.fromkeys(map(problem.policy_on, problem.days))) or [problem.policy]
        self.rulebook = rulebook_for(problem, policies)
        # Each call reads the operator's folder, and there is a question for every breach.
        self._soft_rules = soft_rules()
        self._catalogue = catalogue() if any(policy.rules for policy in policies) else {}
        self._uses = Numbering[RuleUse]()
        overhang = f"overhang({_overhang(problem)})."
        self._texts = {policy: overhang + "".join(self._facts(policy)) for policy in policies}
        self._sights = {
            policy: _sight(self.rulebook.hard + self.rulebook.preferences, facts)
            for policy, facts in self._texts.items()
        }

    def on(self, day: date) -> str:
        return self._texts[self._problem.policy_on(day)]

    def sight_on(self, day: date) -> Sight:
        return self._sights[self._problem.policy_on(day)]

    @property
    def sights(self) -> list[Sight]:
        return list(self._sights.values())

    @property
    def of_all_days(self) -> str:
        """The first policy's figures, with every rule that any of them turns on."""
        first, *later = self._texts
        return self._texts[first] + "".join(fact for policy in later for fact in self._rule_facts(policy))

    def message(self, rule: str, use: int | str | None, missed: bool = False) -> str | None:
        """With the rule's parameters filled in. None for a built-in hard rule, or one that tells nothing."""
        if rule in self.rulebook.site_messages and not isinstance(use, int):
            return self.rulebook.site_messages[rule]
        if rule in self._soft_rules:
            return (missed and self._soft_rules[rule].missed) or self._soft_rules[rule].message
        blanks = self.parameters(rule, use)
        return None if blanks is None else self._catalogue[rule].message_with(blanks)

    def parameters(self, rule: str, use: int | str | None) -> dict[str, str] | None:
        """As a message shows them. None unless the rule is of the catalogue."""
        if not isinstance(use, int) or rule not in self._catalogue:
            return None
        given, blanks = dict(self._uses.keys[use].parameters), {}
        for parameter in self._catalogue[rule].parameters:
            value = str(given[parameter.name])
            blanks[parameter.name] = (
                self._problem.employees[value].name if parameter.type == "employee" else value
            )
        return blanks

    def weight(self, rule: str, use: int | str | None, day: date) -> int | None:
        """None for a hard rule."""
        if rule in self._soft_rules and not isinstance(use, str):
            return weights_of(self._problem, self._problem.policy_on(day)).get(rule)
        return self._uses.keys[use].weight if isinstance(use, int) else None

    def _facts(self, policy: Policy) -> Iterator[str]:
        yield from (f"policy({name},{value})." for name, value in vars(policy).items() if type(value) is int)
        yield from self._rule_facts(policy)

    def _rule_facts(self, policy: Policy) -> Iterator[str]:
        yield from (f"weight({name},{weight})." for name, weight in weights_of(self._problem, policy).items())
        for use in policy.rules:
            given, values = dict(use.parameters), {}
            for parameter in self._catalogue[use.rule].parameters:
                values[parameter.name] = self._value(parameter.type, given[parameter.name])
            # A part of a problem may leave out someone whom a rule is about.
            if None not in values.values():
                rule = f"{use.rule}({self._uses[use]})"
                yield f"uses({use.rule},{rule})."
                yield f"weight({rule},{use.weight})." if use.weight else ""
                yield from (f"parameter({rule},{name},{value})." for name, value in values.items())

    def _value(self, kind: str, value: str | int) -> int | str | None:
        if kind in ("employee", "skill"):
            return (self._people if kind == "employee" else self._skills).numbers.get(str(value))
        return value if isinstance(value, int) else text(value)


def _overhang(problem: Problem) -> int:
    """In whole hours, with one to spare for a change of the clocks."""
    ends: dict[date, int] = {}
    for span in (*problem.history_by_span, *(shift.span for shift in problem.shifts.values())):
        ends[span.day] = max(span.end, ends.get(span.day, 0))
    latest = max((end - first_minute(day, problem.zone) for day, end in ends.items()), default=0)
    return 60 * (1 + math.ceil(max(latest, 30 * 60) / 60))


@lru_cache(maxsize=64)
def _sight(rules: str, policy: str) -> Sight:
    atoms = derive([rules, policy, *(f"#show {predicate}." for predicate in ASKED)])
    soft, margins = {rule for (rule,) in atoms["soft"]}, dict(atoms["margin_at"])
    remembered = dict(sorted((row for row in atoms["remembers"] if len(row) == 2), key=lambda row: row[1]))
    return Sight(
        reach=max(days for (days,) in atoms["reach"]),
        remembered=remembered,
        hard_memory=max((days for rule, days in remembered.items() if rule not in soft), default=0),
        remembers_overtime=("overtime",) in atoms["remembers"],
        has_soft_rules=bool(soft),
        preferences=[
            (rule, rank, margins[rank]) for rule, rank in sorted(atoms["preference"], key=lambda row: row[1])
        ],
    )
