"""Edits for a problem that no moves within the day can mend: another day changes, or a rule gives way."""

from collections.abc import Iterator, Sequence
from itertools import islice

from explainer_worker.case import Case, Seat
from explainer_worker.causes import extends, prospect, questions
from explainer_worker.judge import Judge
from explainer_worker.repairs.chains import Chains, Partial
from explainer_worker.repairs.decisions import can_be_allowed, size
from explainer_worker.repairs.edits import Edit
from explainer_worker.repairs.starts import releasing
from shared.asp.facts import Duty
from shared.asp.review import Breach
from shared.domain.clock import monday_of

MOST_BASES = 2
MOST_PEOPLE_ASKED = 100
MOST_RELEASES = 12
MOST_OF_A_KIND = 3
# An edit so far, and someone whom these rules bar from the duty that would finish it.
Barred = tuple[Partial, str, Duty, list[Breach]]


def last_resorts(judge: Judge, chains: Chains, problems: Sequence[Sequence[Partial]]) -> list[list[Edit]]:
    """For each problem, given by its starts."""
    case = chains.case
    bases = [_bases(chains, starts) for starts in problems]
    reserves = {base.holes[0]: _reserves(case, base.holes[0]) for own in bases for base in own}
    judge.ask(
        pair
        for own in bases
        for base in own
        for pair in questions(
            case, ((person, base.holes[0]) for person in reserves[base.holes[0]]), base.holes
        )
    )
    barred = [[row for base in own for row in _barred(judge, base, reserves[base.holes[0]])] for own in bases]
    freeing = [list(islice(_freeing(chains, rows), MOST_RELEASES)) for rows in barred]
    chains.openings.prepare(
        case.day_of(shift) for own in freeing for start in own for shift, _ in start.holes
    )
    return [
        [
            *islice(chains.completions(freed), MOST_OF_A_KIND),
            *(list(_decisions(chains, rows)) or _second_shifts(chains, own[:1])),
            *_unpinning(chains, own[:1]),
            *(
                start.edit
                for start in sorted(starts, key=lambda start: len(start.holes))[:MOST_OF_A_KIND]
                if start.edit
            ),
        ]
        for starts, own, rows, freed in zip(problems, bases, barred, freeing, strict=True)
    ]


def _bases(chains: Chains, starts: Sequence[Partial]) -> list[Partial]:
    """The starts that one person could finish, and moves that pass the hole on to a commoner skill."""
    case = chains.case
    near = [start for start in starts if len({case.day_of(shift) for shift, _ in start.holes}) == 1]
    bases = sorted(near, key=lambda start: len(start.holes))[:MOST_BASES]
    if not bases:
        return []

    def holders(partial: Partial) -> int:
        return len(case.holders[partial.holes[0][1]])

    onward = [step for step in chains.shifts_along(bases[0]) if len(step.holes) == 1]
    return bases + sorted(onward, key=holders, reverse=True)[:MOST_BASES]


def _reserves(case: Case, seat: Seat) -> list[str]:
    day = case.day_of(seat[0])
    duties = case.duties_on(day)
    people = [key for key in case.holders[seat[1]] if key not in duties or extends(case, duties[key], seat)]
    return sorted(people, key=lambda key: case.week_minutes[key, monday_of(day)])[:MOST_PEOPLE_ASKED]


def _barred(judge: Judge, base: Partial, people: list[str]) -> Iterator[Barred]:
    moved = {move.person for move in base.edit}
    for person in people:
        if person not in moved:
            duty = prospect(judge, person, base.holes[0], base.holes).duty
            if bars := judge.bars(person, duty):
                yield base, person, duty, bars


def _freeing(chains: Chains, barred: list[Barred]) -> Iterator[Partial]:
    for base, person, duty, bars in sorted(barred, key=lambda row: (len(row[0].edit), len(row[3]))):
        yield from releasing(chains, base, person, duty, bars)


def _decisions(chains: Chains, barred: list[Barred]) -> Iterator[Edit]:
    """The smallest decision of each kind."""
    case = chains.case
    possible = [row for row in barred if can_be_allowed(case, row[3])]
    kinds: set[frozenset[str]] = set()
    for base, person, duty, bars in sorted(possible, key=lambda row: (size(case, row[3]), len(row[0].edit))):
        kind = frozenset(bar.rule for bar in bars)
        if kind not in kinds and len(kinds) <= MOST_OF_A_KIND:
            for way in islice(chains.seating(base, person, duty), 1):
                if not way.holes:
                    kinds.add(kind)
                    yield way.edit


def _unpinning(chains: Chains, bases: list[Partial]) -> Iterator[Edit]:
    return islice(
        chains.completions([step for base in bases for step in chains.shifts_along(base, pinned=True)]), 1
    )


def _second_shifts(chains: Chains, bases: list[Partial]) -> list[Edit]:
    case, edits = chains.case, []
    for base in (base for base in bases if len(base.holes) == 1):
        seat, moved = base.holes[0], {move.person for move in base.edit}
        day = case.day_of(seat[0])
        for person in sorted(case.holders[seat[1]], key=lambda key: case.week_minutes[key, monday_of(day)]):
            own = case.duty(person, day)
            if len(own) == 1 and person not in moved:
                edit = next(chains.seating(base, person, case.as_duty([*own, seat]))).edit
                edits += [edit] if can_be_allowed(case, [], edit) else []
    return edits[:MOST_OF_A_KIND]
