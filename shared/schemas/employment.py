"""From an employee's row to the terms that they work on."""

from collections.abc import Sequence
from datetime import date, time

from shared.documents import Document
from shared.domain.problem import Contract, Policy, Unavailable
from shared.language import tr
from shared.schemas.policy import at_most
from shared.schemas.problem import WEEKDAYS


def read_days_employed(row: Document) -> tuple[date | None, date | None]:
    """Raises ValueError."""
    first, last = (
        date.fromisoformat(row[key]) if row.get(key) else None for key in ("first_day", "last_day")
    )
    if first and last and last < first:
        raise ValueError(tr("last_day, {last}, comes before first_day, {first}", last=last, first=first))
    return first, last


def read_contracts(
    row: Document, policy: Policy, changes: Sequence[tuple[date, Policy]]
) -> tuple[int, tuple[Contract, ...]]:
    """The regular week at first, and each change to it, the person's own or the policy's that they follow."""
    own: dict[date, float | None] = {}
    for contract in row.get("contracts") or []:
        start = date.fromisoformat(contract["from"])
        if start in own:
            raise ValueError(tr("contracts: two start on {day}", day=start))
        own[start] = contract["regular_weekly_hours"]
    hours, policies = row.get("regular_weekly_hours"), dict(changes)
    contracts = [Contract(date.min, _regular(hours, policy))]
    for day in sorted({*own, *policies}):
        hours, policy = own.get(day, hours), policies.get(day, policy)
        if _regular(hours, policy) != contracts[-1].regular_minutes:
            contracts.append(Contract(day, _regular(hours, policy)))
    return contracts[0].regular_minutes, tuple(contracts[1:])


def read_unavailable(row: Document) -> tuple[Unavailable, ...]:
    return tuple(
        Unavailable(
            WEEKDAYS.index(entry["weekday"]),
            *(time.fromisoformat(_midnight_as_zero(entry.get(key))) for key in ("start", "end")),
        )
        for entry in row.get("unavailable") or []
    )


def _midnight_as_zero(clock: str | None) -> str:
    return "00:00" if clock in (None, "24:00") else str(clock)


def _regular(hours: float | None, policy: Policy) -> int:
    return policy.regular_weekly_minutes if hours is None else at_most(hours)
