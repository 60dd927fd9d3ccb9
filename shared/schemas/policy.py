"""From a policy's document to its domain type, with the rules that it names checked against their files."""

import math
from collections.abc import Container, Iterator
from datetime import date

from marshmallow import ValidationError, fields

from shared.documents import Document
from shared.domain.problem import Policy, RuleUse
from shared.errors import InputError, quoted, unknown
from shared.language import tr
from shared.rules.catalogue import Parameter, catalogue, soft_rules
from shared.schemas.fields import Count, Id, Text
from shared.schemas.problem import DEFAULT_POLICY
from shared.schemas.shape import faults_in


def at_most(hours: float) -> int:
    """Whole minutes, rounded so that no limit is passed; 4.1 * 60 falls just short of 246."""
    return math.floor(round(hours * 60, 6))


def at_least(hours: float) -> int:
    return math.ceil(round(hours * 60, 6))


def merged_policy(policy: Document, change: Document) -> Document:
    """Weights change one by one. Every other key, `rules` and `pool` too, is replaced whole."""
    merged = policy | change
    if "weights" in policy and "weights" in change:
        merged["weights"] = policy["weights"] | change["weights"]
    return merged


def read_policy(policy: Document) -> Policy:
    """Weights and rules are taken as they are; `check_rules` holds them against the rules' files."""
    policy = DEFAULT_POLICY | policy
    weekly_rest, yearly = policy.get("weekly_rest_hours"), policy.get("max_yearly_overtime_hours")
    return Policy(
        regular_weekly_minutes=at_most(policy["regular_weekly_hours"]),
        max_weekly_overtime_minutes=at_most(policy["max_weekly_overtime_hours"]),
        max_daily_minutes=at_most(policy["max_daily_hours"]),
        fair_gap_minutes=at_most(policy["fair_gap_hours"]),
        min_rest_minutes=at_least(policy["min_rest_hours"]),
        night_rest_minutes=at_least(policy["night_rest_hours"]),
        max_consecutive_days=policy["max_consecutive_days"],
        working_days_a_week=policy.get("working_days_a_week", Policy.working_days_a_week),
        credit_absences=policy.get("credit_absences", Policy.credit_absences),
        weekly_rest_minutes=at_least(weekly_rest) if weekly_rest else None,
        max_consecutive_nights=policy.get("max_consecutive_nights"),
        max_yearly_overtime_minutes=None if yearly is None else at_most(yearly),
        weights=tuple(sorted(policy.get("weights", {}).items())),
        rules=tuple(
            RuleUse(row["rule"], row.get("weight"), tuple(sorted(row.get("parameters", {}).items())))
            for row in policy.get("rules", [])
            if row.get("weight") != 0
        ),
        pool=tuple(sorted(policy.get("pool", {}).items())),
    )


def dated_policies(document: Document) -> list[tuple[date, Document]]:
    """The whole policy from each of a problem document's `policy_changes` on, earliest first."""
    policy, dated = document.get("policy", {}), []
    changes = sorted(document.get("policy_changes", []), key=lambda row: date.fromisoformat(row["from"]))
    for change in changes:
        policy = merged_policy(policy, change["policy"])
        dated.append((date.fromisoformat(change["from"]), policy))
    return dated


def check_rules(path: str, policy: Document, employees: Container[str], skills: Container[str]) -> None:
    """Raises InputError for a weight, a rule, a parameter or an id that nothing answers to."""
    faults = [
        f"{path}.weights: "
        + tr("unknown soft rule {name}; there are {known}", name=quoted(name), known=", ".join(soft_rules()))
        for name in policy.get("weights", {})
        if name not in soft_rules()
    ]
    faults += [f"{path}.pool: {unknown('skill', key)}" for key in policy.get("pool", {}) if key not in skills]
    for index, row in enumerate(policy.get("rules", [])):
        where = f"{path}.rules[{index}] ({quoted(row['rule'])})"
        faults += [f"{where}: {fault}" for fault in _faults_of_use(row, employees, skills)]
    if faults:
        raise InputError(faults)


def named_by_rule(row: Document, kind: str) -> list[str]:
    """The ids of one type, `employee` or `skill`, among the parameters of a row of `rules`."""
    rule, given = catalogue().get(row["rule"]), row.get("parameters", {})
    names = [parameter.name for parameter in rule.parameters if parameter.type == kind] if rule else []
    return [given[name] for name in names if isinstance(given.get(name), str)]


def with_rules_about(policy: Document, people: Container[str]) -> Document:
    """Less the rules that name anyone but these people."""
    if not policy.get("rules"):
        return policy
    kept = [row for row in policy["rules"] if all(key in people for key in named_by_rule(row, "employee"))]
    return policy | {"rules": kept}


def _faults_of_use(row: Document, employees: Container[str], skills: Container[str]) -> Iterator[str]:
    rule, given = catalogue().get(row["rule"]), row.get("parameters", {})
    if rule is None:
        yield tr("no such rule in the catalogue, which has {known}", known=", ".join(catalogue()))
        return
    names = [parameter.name for parameter in rule.parameters]
    yield from (tr("unknown parameter {name}", name=quoted(name)) for name in given if name not in names)
    for parameter in rule.parameters:
        if parameter.name not in given:
            yield tr("parameter {name} is required", name=parameter.name)
        elif fault := _fault_of_value(parameter, given[parameter.name], employees, skills):
            yield tr("parameter {name}: {fault}", name=parameter.name, fault=fault)
    people = named_by_rule(row, "employee")
    if len(set(people)) < len(people):
        yield tr("names one person twice")


def _fault_of_value(
    parameter: Parameter, value: str | int, employees: Container[str], skills: Container[str]
) -> str | None:
    by_type: dict[str, fields.Field] = {"number": Count(parameter.least, parameter.most), "vessel": Text(1)}
    try:
        by_type.get(parameter.type, Id()).deserialize(value)
    except ValidationError as error:
        return "; ".join(faults_in(error.messages, value))
    known = {"employee": employees, "skill": skills}.get(parameter.type)
    return unknown(parameter.type, value) if known is not None and value not in known else None
