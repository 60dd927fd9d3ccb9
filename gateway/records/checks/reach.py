"""How far work on one day bears on another."""

from collections.abc import Iterable, Sequence
from datetime import date, timedelta

from shared.documents import Document
from shared.domain.clock import DAY, monday_of
from shared.rules.folders import site_folder

# How far a site's own rules may look. It is well beyond the longest rest, and the weeks that shares remember.
LEAST_REACH_DAYS = 35
# A week's rest after work that ends two days after its own day.
REST_REACH_DAYS = 9


def days_in_reach(days: Sequence[date], policies: Iterable[Document]) -> tuple[date, date]:
    """The whole weeks that a snapshot of these days holds, under any of the policies."""
    reach = DAY * max(LEAST_REACH_DAYS, _longest_count(policies))
    return monday_of(min(days) - reach), monday_of(max(days) + reach) + 6 * DAY


def reach_of_hard_rules(policies: Iterable[Document]) -> timedelta:
    return DAY * max(LEAST_REACH_DAYS if site_folder() else REST_REACH_DAYS, _longest_count(policies))


def limits_the_year(policies: Iterable[Document]) -> bool:
    return any(policy.get("max_yearly_overtime_hours") is not None for policy in policies)


def _longest_count(policies: Iterable[Document]) -> int:
    """The most days over which a rule counts. A rule of the catalogue calls them `days`."""
    counts = [
        count
        for policy in policies
        for count in (
            policy["max_consecutive_days"],
            policy.get("max_consecutive_nights"),
            *(row.get("parameters", {}).get("days") for row in policy.get("rules", [])),
        )
        if isinstance(count, int)
    ]
    return min(max(counts), 2 * 366)
