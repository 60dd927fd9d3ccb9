"""A policy as the checker reads it. Lengths are minutes."""

import math
from datetime import date
from fractions import Fraction
from typing import Any, NamedTuple

Document = dict[str, Any]

DEFAULTS = {
    "regular_weekly_hours": 36,
    "max_weekly_overtime_hours": 12,
    "max_daily_hours": 12,
    "fair_gap_hours": 8,
    "min_rest_hours": 11,
    "night_rest_hours": 24,
    "max_consecutive_days": 6,
    "working_days_a_week": 5,
}
SHARES = ("night_share", "sunday_share", "overtime_share")
WEIGHTS = {"wish": 3} | dict.fromkeys(SHARES, 0)


class Policy(NamedTuple):
    """`rules` are the rows of the catalogue's rules that are on."""

    regular: int
    most_overtime: int
    longest_day: int
    fair_gap: int
    rest: int
    night_rest: int
    longest_run: int
    working_days: int
    credits_absences: bool
    weekly_rest: int | None
    longest_night_run: int | None
    most_yearly_overtime: int | None
    weights: dict[str, int]
    rules: list[Document]
    pool: dict[str, int]


def minutes(hours: float) -> int:
    return math.floor(Fraction(str(hours)) * 60)


def ordinal(day: str) -> int:
    return date.fromisoformat(day).toordinal()


def policies(problem: Document) -> dict[int, Policy]:
    """By the first day on which each holds, earliest first."""
    keys, weights, dated = dict(DEFAULTS), dict(WEIGHTS), {}
    changes = [(ordinal(row["from"]), row["policy"]) for row in problem.get("policy_changes", [])]
    for day, change in [(0, problem.get("policy", {})), *sorted(changes, key=lambda pair: pair[0])]:
        keys, weights = keys | change, weights | change.get("weights", {})
        dated[day] = _policy(keys, weights)
    return dated


def _policy(keys: Document, weights: dict[str, int]) -> Policy:
    yearly = keys.get("max_yearly_overtime_hours")
    return Policy(
        regular=minutes(keys["regular_weekly_hours"]),
        most_overtime=minutes(keys["max_weekly_overtime_hours"]),
        longest_day=minutes(keys["max_daily_hours"]),
        fair_gap=minutes(keys["fair_gap_hours"]),
        rest=_rest(keys["min_rest_hours"]),
        night_rest=_rest(keys["night_rest_hours"]),
        longest_run=keys["max_consecutive_days"],
        working_days=keys["working_days_a_week"],
        credits_absences=keys.get("credit_absences", False),
        weekly_rest=_rest(keys.get("weekly_rest_hours") or 0) or None,
        longest_night_run=keys.get("max_consecutive_nights"),
        most_yearly_overtime=None if yearly is None else minutes(yearly),
        weights=weights,
        rules=[row for row in keys.get("rules", []) if row.get("weight") != 0],
        pool=keys.get("pool", {}),
    )


def _rest(hours: float) -> int:
    """A part of a minute's rest takes a whole minute."""
    return -minutes(-hours)
