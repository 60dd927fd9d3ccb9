"""A terminal's policy through time. A change applies from a date, and leaves the days before it alone."""

from collections.abc import Sequence
from datetime import date

from gateway.terminal import Terminal
from shared import limits
from shared.documents import Document
from shared.domain.problem import Policy
from shared.rules.catalogue import soft_rules
from shared.schemas.policy import dated_policies, merged_policy, named_by_rule

BEGINNING, END = date(limits.FIRST_YEAR, 1, 1), date(limits.LAST_YEAR, 12, 31)
# What a policy means by leaving a key out, where that is not None.
UNSAID = {
    "working_days_a_week": Policy.working_days_a_week,
    "credit_absences": False,
    "rules": [],
    "pool": {},
}
Timeline = list[tuple[date, Document]]


def timeline(terminal: Terminal) -> Timeline:
    """The whole policy from each date on, earliest first."""
    return _timeline(terminal.policy, terminal.policy_changes)


def policy_on(terminal: Terminal, day: date) -> Document:
    return _on(timeline(terminal), day)


def policy_between(terminal: Terminal, first: date, last: date) -> Document:
    """The keys of a problem document about these days."""
    changes = [row for row in terminal.policy_changes if str(first) < row["from"] <= str(last)]
    return {"policy": policy_on(terminal, first)} | ({"policy_changes": changes} if changes else {})


def as_document(terminal: Terminal) -> Document:
    """The keys of a problem document about all days, in which `policy` is today's."""
    today = policy_on(terminal, terminal.today)
    undone = {key: terminal.policy.get(key, UNSAID.get(key)) for key in _differing(today, terminal.policy)}
    if "weights" in undone:
        usual = {name: rule.weight for name, rule in soft_rules().items() if name in today["weights"]}
        undone["weights"] = usual | terminal.policy.get("weights", {})
    changes = [{"from": str(BEGINNING), "policy": undone}] * bool(undone) + terminal.policy_changes
    return {"policy": today} | ({"policy_changes": changes} if changes else {})


def changed_policy(
    terminal: Terminal, fields: Document, start: date | None, has_past: bool
) -> tuple[Document, list[Document]]:
    """The first policy and its changes, after a change with `policy`, `policy_changes` or both.

    With other changes than the stored ones and no `start`, `policy` is the first, as in any document.
    """
    policy, given = fields.get("policy", {}), fields.get("policy_changes")
    if given is None or _in_order(given) == as_document(terminal).get("policy_changes", []):
        if has_past or start or terminal.policy_changes:
            return terminal.policy, _with_change(terminal, policy, start)
        return merged_policy(terminal.policy, policy), []
    changes = _in_order(given)
    first = _on(_timeline(merged_policy(terminal.policy, {} if start else policy), changes), BEGINNING)
    changes = [row for row in changes if row["from"] != str(BEGINNING)]
    if start:
        changes = _with_change(Terminal(policy=first, policy_changes=changes), policy, start)
    return first, changes


def first_difference(one: Timeline, other: Timeline) -> date | None:
    days = sorted({day for day, _ in one + other})
    return next((day for day in days if _on(one, day) != _on(other, day)), None)


def named_in(policies: Sequence[Document], noun: str) -> set[str]:
    """The people or the skills that these policies name."""
    named = {
        key for policy in policies for row in policy.get("rules", []) for key in named_by_rule(row, noun)
    }
    return named | {key for policy in policies for key in policy.get("pool", {}) if noun == "skill"}


def _with_change(terminal: Terminal, policy: Document, start: date | None) -> list[Document]:
    changes = {row["from"]: row["policy"] for row in terminal.policy_changes}
    if start is None:
        start, policy = terminal.this_monday, _differing(policy, policy_on(terminal, terminal.today))
        # Or a change made earlier this week would hide this one.
        for day in [day for day in changes if str(start) < day <= str(terminal.today)]:
            changes[day] = {key: value for key, value in changes[day].items() if key not in policy}
    earlier = [row for row in terminal.policy_changes if row["from"] < str(start)]
    before = _on(_timeline(terminal.policy, earlier), start)
    changes[str(start)] = _differing(merged_policy(changes.get(str(start), {}), policy), before)
    return [{"from": day, "policy": change} for day, change in sorted(changes.items()) if change]


def _differing(change: Document, policy: Document) -> Document:
    merged = merged_policy(policy, change)
    return {key: value for key, value in change.items() if key not in policy or merged[key] != policy[key]}


def _in_order(changes: Sequence[Document]) -> list[Document]:
    """With one entry for a date, in the one spelling of dates."""
    by_day: dict[str, Document] = {}
    for row in changes:
        day = date.fromisoformat(row["from"]).isoformat()
        by_day[day] = merged_policy(by_day.get(day, {}), row["policy"])
    return [{"from": day, "policy": policy} for day, policy in sorted(by_day.items())]


def _timeline(policy: Document, changes: Sequence[Document]) -> Timeline:
    return [(BEGINNING, policy), *dated_policies({"policy": policy, "policy_changes": changes})]


def _on(policies: Timeline, day: date) -> Document:
    return next((policy for start, policy in reversed(policies) if start <= day), policies[0][1])
