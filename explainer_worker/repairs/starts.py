"""The first moves of a repair, which end the problem and may leave seats to fill."""

from collections.abc import Iterator, Sequence
from datetime import date
from functools import reduce
from itertools import combinations, islice

from explainer_worker.asking.judge import Judge
from explainer_worker.asking.openings import Openings
from explainer_worker.case import Seat, ShiftPin
from explainer_worker.findings.causes import pin_prospects
from explainer_worker.findings.unkept_pins import pin_of
from explainer_worker.findings.violations import Violation
from explainer_worker.repairs.chains import Chains, Partial
from explainer_worker.repairs.edits import Edit, Move
from explainer_worker.repairs.relief import Days, relieving
from shared.asp.facts import Duty
from shared.asp.review import Breach, Clash, Limit, Role

MOST_WAYS = 3
MOST_DAYS_TRIED = 7


def seat_starts(chains: Chains, seat: Seat) -> list[Partial]:
    """One seat is enough for a suggestion, but where many people are free one click should seat them all."""
    case = chains.case
    day = case.day_of(seat[0])
    idle = [
        Move(person, day, duty)
        for group in chains.openings.on(day).takers(seat)
        for person, duty in group
        if duty == (seat,) and not case.duty(person, day)
    ][: case.room(seat)]
    return [Partial(holes=(seat,)), *([Partial(tuple(idle))] if len(idle) > 1 else [])]


def violation_starts(judge: Judge, chains: Chains, violation: Violation) -> list[Partial]:
    rule, _, shift, detail, _ = violation.told
    case = chains.case
    if rule == "headcount" and isinstance(detail, Role):
        return list(_thinning(judge, chains, (shift, detail.skill)))
    if rule == "included":
        return list(_keeping_pin(judge, chains, pin_of(violation.told)))
    starts = [
        start
        for person in violation.employees[:MOST_WAYS]
        for days in _days_to_change(chains.openings, person, violation)
        for start in _changing(chains, person, days)
    ]
    if case.is_own_rule(violation.told) and detail is None:
        # A team may lack someone, such as the foreman for its trainee.
        starts += [Partial(holes=(seat,)) for seat in case.open_seats if seat[0] == shift]
    return starts


def releasing(chains: Chains, partial: Partial, person: str, duty: Duty, release: Edit) -> Iterator[Partial]:
    """Give someone a duty, and take from them the work on other days that bars it."""
    if all(not kept or chains.openings.on(day).can(person, kept) for _, day, kept in release):
        yield from islice(chains.seating(reduce(chains.leaving, release, partial), person, duty), 1)


def releases(openings: Openings, person: str, duty: Duty, bars: Sequence[Breach]) -> list[Edit]:
    """The least work on other days that the person would have to give up."""
    case = openings.case
    limits = [bar.detail for bar in bars if isinstance(bar.detail, Limit)]
    clashes = [bar.detail for bar in bars if isinstance(bar.detail, Clash) and not bar.detail.in_history]
    if not bars or len(limits) + len(clashes) < len(bars):
        return []
    own_day = case.day_of(duty[0][0])
    days = [
        day for day in case.days if day != own_day and case.duty(person, day) and not case.pins(person, day)
    ]
    required = {clash.other.day for clash in clashes}
    if not required <= set(days):
        return []

    def is_enough(half: Seat) -> bool:
        span = case.problem.shifts[half[0]].span
        return all(clash.other == span for clash in clashes) and all(
            limit.unit == "minutes" and limit.total - span.minutes <= limit.most for limit in limits
        )

    ways: list[Edit] = []
    for off in relieving(openings, bars, days, tuple(sorted(required)), duty):
        own = case.duty(person, off[0])
        if len(off) == 1 and len(own) == 2:
            ways += [(Move(person, off[0], (kept,)),) for kept, half in (own, own[::-1]) if is_enough(half)]
        ways.append(tuple(Move(person, day, ()) for day in off))
    return ways


def _days_to_change(openings: Openings, person: str, violation: Violation) -> list[Days]:
    case, breaches = openings.case, violation.breaches
    days = sorted({case.day_of(breach.shift) for breach in breaches})
    if not isinstance(violation.told.detail, Limit):
        return [(day,) for day in reversed(days)]
    unpinned = [day for day in days if not case.pins(person, day)]
    # Where the history alone passes a limit, only giving up all the planned days ends the violation.
    ways = relieving(openings, breaches, unpinned) or relieving(openings, breaches, days) or [tuple(days)]
    if violation.told.detail.unit != "stretch":
        return ways[:MOST_DAYS_TRIED]
    # One day off between a late shift and an early one may be too short a rest.
    longer = (tuple(day for day in days if any(0 <= (off - day).days <= 1 for off in way)) for way in ways)
    return [*ways[:MOST_DAYS_TRIED], *islice(longer, MOST_WAYS), tuple(days)]


def _changing(chains: Chains, person: str, days: tuple[date, ...]) -> Iterator[Partial]:
    """The person keeps a part of the day's work, moves to an open seat, or is off."""
    off = reduce(chains.leaving, (Move(person, day, ()) for day in days), Partial())
    if len(days) == 1:
        own, openings = chains.case.duty(person, days[0]), chains.openings.on(days[0])
        seats = list(dict.fromkeys(own))[:MOST_DAYS_TRIED]
        for part in (*combinations(seats, 2), *combinations(seats, 1)):
            if part != own and openings.can(person, part):
                yield chains.leaving(Partial(), Move(person, days[0], part))
        yield from islice(_to_open_seats(chains, off, person, days[0]), MOST_WAYS)
    yield off


def _to_open_seats(chains: Chains, off: Partial, person: str, day: date) -> Iterator[Partial]:
    own, openings = chains.case.duty(person, day), chains.openings.on(day)
    for seat in openings.duties_with:
        if chains.case.room(seat) > 0 and seat not in own and openings.can(person, (seat,)):
            yield from chains.seating(off, person, (seat,))


def _thinning(judge: Judge, chains: Chains, seat: Seat) -> Iterator[Partial]:
    """Those go first who break another rule there, then whoever has the longest week; the pinned last."""
    case, day = chains.case, chains.case.day_of(seat[0])
    at_fault = {
        row.employee for row in judge.violations(day) if row.shift == seat[0] and row.rule != "headcount"
    }
    team = sorted(
        case.team(seat),
        key=lambda person: (
            case.team(seat).count(person) < 2,
            bool(case.pins(person, day)),
            person not in at_fault,
            case.minutes_left(person, day),
        ),
    )
    surplus = -case.room(seat)
    if surplus == 1:
        for person in list(dict.fromkeys(team))[:MOST_WAYS]:
            yield from _changing(chains, person, (day,))
        return
    moves = (Move(person, day, chains.without(person, seat)) for person in dict.fromkeys(team[:surplus]))
    yield reduce(chains.leaving, moves, Partial())


def _keeping_pin(judge: Judge, chains: Chains, pin: ShiftPin) -> Iterator[Partial]:
    for _, (duty, _) in pin_prospects(judge, pin)[:MOST_WAYS]:
        for release in releases(chains.openings, pin.employee, duty, judge.bars(pin.employee, duty))[
            :MOST_WAYS
        ]:
            yield from releasing(chains, Partial(), pin.employee, duty, release)
        yield from islice(chains.seating(Partial(), pin.employee, duty, unpin=True), MOST_WAYS)
