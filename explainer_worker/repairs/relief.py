"""The days that someone would have to give up to come within a limit. These are guesses; a trial decides."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from datetime import date
from itertools import pairwise

from explainer_worker.asking.openings import Openings
from shared.asp.facts import Duty
from shared.asp.review import Breach, Limit
from shared.domain.clock import DAY, monday_of

Days = tuple[date, ...]
# How far past a limit someone still is with these days off.
Excess = Callable[[Days], int]


def relieving(
    openings: Openings,
    breaches: Collection[Breach],
    days: Sequence[date],
    required: Days = (),
    duty: Duty = (),
) -> list[Days]:
    """Each single one of `days` that does, or one larger set. `duty` is one that they are to be given."""
    limits = {(row.term, row.detail): (row, row.detail) for row in breaches if isinstance(row.detail, Limit)}
    days = [day for day in days if any(limit.first <= day <= limit.last for _, limit in limits.values())]
    excesses = [_excess(openings, breach, limit, days, duty) for breach, limit in limits.values()]

    def excess(off: Days) -> int:
        return sum(max(0, each(off)) for each in excesses)

    if not excess(required):
        return [required]
    left = sorted(set(days) - set(required), reverse=True)
    if singles := [(*required, day) for day in left if not excess((*required, day))]:
        return singles
    chosen = required
    while left and excess(chosen):
        best = min(left, key=lambda day: excess((*chosen, day)))
        left.remove(best)
        chosen = (*chosen, best)
    return [] if excess(chosen) else [tuple(sorted(chosen))]


def _excess(openings: Openings, breach: Breach, limit: Limit, days: Sequence[date], duty: Duty) -> Excess:
    case, person, over = openings.case, breach.employee, limit.total - limit.most
    duties = {day: case.duty(person, day) for day in days if limit.first <= day <= limit.last}
    if limit.unit == "stretch":
        return lambda off: _overlong(limit, [day for day in off if day in duties])
    if limit.unit == "overtime":
        return _overtime_excess(openings, person, over, duties, duty)
    if limit.unit == "marked":
        openings.prepare(duties)
        relief = {day: int(openings.on(day).is_marked(breach, own)) for day, own in duties.items()}
    else:
        relief = {day: 1 if limit.unit == "days" else case.minutes(own) for day, own in duties.items()}
    return lambda off: over - sum(relief.get(day, 0) for day in off)


def _overlong(limit: Limit, off: list[date]) -> int:
    """A day off is taken to make a long rest."""
    cuts = [limit.first - DAY, *sorted(off), limit.last + DAY]
    return sum(max(0, (later - earlier).days - 1 - limit.most) for earlier, later in pairwise(cuts))


def _overtime_excess(
    openings: Openings, person: str, over: int, duties: dict[date, Duty], duty: Duty
) -> Excess:
    """The limit holds once the period is within it, or the weeks in question have no overtime."""
    case = openings.case
    above = {monday_of(day): -case.minutes_left(person, day) for day in duties}
    in_question = list(above)
    if duty:
        day = case.day_of(duty[0][0])
        added = case.minutes(duty) - case.minutes(case.duty(person, day))
        in_question = [monday_of(day)]
        above[monday_of(day)] = added - case.minutes_left(person, day)

    def excess(off: Days) -> int:
        freed: Counter[date] = Counter()
        for day in off:
            freed[monday_of(day)] += case.minutes(duties.get(day, ()))
        saved = sum(min(max(0, minutes), freed[monday]) for monday, minutes in above.items())
        return min(over - saved, sum(max(0, above[monday] - freed[monday]) for monday in in_question))

    return excess
