"""For each role with open seats, why every holder of the skill is not in one."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence

from explainer_worker.asking.judge import Judge
from explainer_worker.case import Case, Seat
from explainer_worker.findings.causes import (
    FREE,
    bar_causes,
    busy_cause,
    free_cause,
    is_busy,
    prospect,
    questions,
    with_team_bars,
)
from explainer_worker.wording.rules import is_built_in, rule_name
from shared.documents import Document
from shared.wording.phrases import Parts, phrase, worded

MOST_CAUSES = 50_000
# Under a site's rules each person who is off needs a trial, which costs as much as this many causes.
TRIAL_COST = 5


def within_budget(case: Case) -> list[Seat]:
    """The roles whose causes are listed: the earliest, until a result would grow too large to use."""
    seats, causes = [], 0
    for seat in case.open_seats:
        if causes >= MOST_CAUSES:
            break
        seats.append(seat)
        holders = case.holders[seat[1]]
        causes += len(holders)
        if case.judges_teams:
            causes += TRIAL_COST * sum(not is_busy(case, person, seat) for person in holders)
    return seats


def idle_holders(case: Case, seats: Sequence[Seat]) -> Iterator[tuple[str, Seat]]:
    """Those about whom the rules must be asked; the other holders are at work."""
    return ((key, seat) for seat in seats for key in case.holders[seat[1]] if not is_busy(case, key, seat))


def open_seat_documents(judge: Judge, seats: Sequence[Seat], explained: Sequence[Seat]) -> list[Document]:
    case = judge.case
    idle = list(idle_holders(case, explained))
    judge.ask(questions(case, idle))
    prospects = with_team_bars(judge, {pair: prospect(judge, *pair) for pair in idle})
    # Most causes read the same for many seats.
    known: dict[Hashable, list[Document]] = {}

    def causes_of(person: str, seat: Seat) -> list[Document]:
        found = prospects.get((person, seat))
        if found is None:
            own = case.duty(person, case.day_of(seat[0]))
            key: Hashable = person, own, seat in own, seat[0] in dict(own)
        else:
            key = person, tuple(found.bars)
        if key not in known:
            if found is None:
                known[key] = [busy_cause(case, person, seat)]
            else:
                known[key] = bar_causes(case, person, found) or [free_cause(case, person)]
        return known[key]

    causes = {seat: [causes_of(person, seat) for person in case.holders[seat[1]]] for seat in explained}
    return [_document(case, seat, causes.get(seat)) for seat in seats]


def _document(case: Case, seat: Seat, by_holder: list[list[Document]] | None) -> Document:
    shift, skill = seat
    missing = case.open_seats[seat]
    seats = phrase("open.seats", skill=skill, missing=missing, count=case.seats(seat))
    parts = phrase("open", shift=case.names.shift(shift), seats=seats)
    if by_holder:
        by_holder = sorted(by_holder, key=lambda causes: _nearness(causes[0]))
        parts |= {"count": len(by_holder), "tallies": _tallies(case, by_holder)}
    else:
        parts |= phrase("open.unexplained" if by_holder is None else "open.no_holder")
    return {
        "day": case.day_of(shift).isoformat(),
        "shift": shift,
        "skill": skill,
        "missing": missing,
        "below_minimum": case.below_minimum(seat),
        "from_pool": min(missing, case.problem.from_pool(case.problem.shifts[shift], skill)),
        "better_shared": None,
        **worded(parts),
        "causes": [cause for causes in by_holder or [] for cause in causes],
        "suggestions": [],
    }


def _nearness(cause: Document) -> tuple[int, str]:
    """Those who are free come first, then those whom a rule keeps at home, then those at work."""
    at_work = cause["rule"] in ("one_shift_a_day", "one_role")
    return (cause["rule"] != FREE) + at_work + (cause["rule"] == "one_role"), cause["rule"]


def _tallies(case: Case, by_holder: list[list[Document]]) -> list[Parts]:
    """Each holder counts once, under their first cause."""
    counts = Counter(
        "seated" if first["parts"]["phrase"] == "cause.seated" else first["rule"] for first, *_ in by_holder
    )
    return [
        phrase(f"tally.{rule}", count=count)
        if rule in (FREE, "seated") or is_built_in(case, rule)
        else phrase("tally.own", count=count, rule=rule_name(case, rule))
        for rule, count in counts.items()
    ]
