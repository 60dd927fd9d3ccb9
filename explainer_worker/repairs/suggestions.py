"""The best checked repairs for each violation and open seat."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from explainer_worker.asking.judge import Judge
from explainer_worker.asking.openings import Openings
from explainer_worker.case import Case, Seat
from explainer_worker.findings.violations import Violation, gather
from explainer_worker.repairs.aims import Effect, effect_of
from explainer_worker.repairs.chains import Chains, Partial
from explainer_worker.repairs.decisions import Size, can_be_allowed, size
from explainer_worker.repairs.edits import Edit, seat_changes, seats_opened
from explainer_worker.repairs.last_resorts import LastResorts
from explainer_worker.repairs.sharing import Sharing
from explainer_worker.repairs.starts import seat_starts, violation_starts
from explainer_worker.repairs.trials import Outcome, Trial, run_trials
from explainer_worker.wording.suggestions import suggestion_document
from shared.asp.review import Breach
from shared.documents import Document

MOST_OFFERED = 3
# How many edits are tried, and how many more when those fail, as they may under a site's rules.
FIRST_ROUND, SECOND_ROUND = 4, 15
Target = Violation | Seat


class Repair(NamedTuple):
    edit: Edit
    relax: tuple[Breach, ...]
    opened: int

    @property
    def is_plain(self) -> bool:
        return not self.relax and not self.opened


@dataclass
class Mending:
    target: Target
    starts: list[Partial]
    repairs: dict[Repair, Effect] = field(default_factory=dict)
    tried: set[frozenset[object]] = field(default_factory=set)

    @property
    def ready(self) -> list[Edit]:
        """The starts that leave nothing to fill. The search would reach the long ones last."""
        return [start.edit for start in self.starts if not start.holes]

    @property
    def is_stuck(self) -> bool:
        return not any(repair.is_plain for repair in self.repairs)


def suggest(judge: Judge, openings: Openings, targets: Sequence[Target]) -> list[list[Document]]:
    case, chains = judge.case, Chains(judge.case, openings)
    openings.prepare(case.day_of(shift) for target in targets for shift in _shifts(target))
    mendings = [Mending(target, _starts(judge, chains, target)) for target in targets]
    searches = [(mending, chains.completions(mending.starts)) for mending in mendings]
    _try(
        openings, [(mending, [*mending.ready, *islice(search, FIRST_ROUND)]) for mending, search in searches]
    )
    _try(
        openings,
        [(mending, islice(search, SECOND_ROUND)) for mending, search in searches if mending.is_stuck],
    )
    stuck = [mending for mending in mendings if mending.is_stuck]
    sharing, last_resorts = Sharing(judge, chains), LastResorts(judge, chains)
    proposals = [
        (mending, edits if isinstance(mending.target, Violation) else edits + sharing.edits(mending.target))
        for mending, edits in zip(stuck, last_resorts.edits([row.starts for row in stuck]), strict=True)
    ]
    _try(openings, proposals)
    return [
        [
            suggestion_document(
                case, repair.edit, repair.relax, _improves(mending.target, mending.repairs[repair])
            )
            for repair in _best(case, mending)
        ]
        for mending in mendings
    ]


def as_repair(case: Case, edit: Edit, outcome: Outcome) -> Repair | None:
    """None for an edit that fails, or that breaks what no manager can allow."""
    if not outcome.mends or not can_be_allowed(case, outcome.breaks, edit):
        return None
    relax = [
        breach
        for found in gather(case, outcome.breaks)
        for breach in {row.employee: row for row in (*found.breaches, found.told)}.values()
    ]
    return Repair(edit, tuple(relax), seats_opened(case, edit))


def _starts(judge: Judge, chains: Chains, target: Target) -> list[Partial]:
    if isinstance(target, Violation):
        return violation_starts(judge, chains, target)
    return seat_starts(chains, target)


def _shifts(target: Target) -> list[str]:
    return [breach.shift for breach in target.breaches] if isinstance(target, Violation) else [target[0]]


def _try(openings: Openings, proposals: Iterable[tuple[Mending, Iterable[Edit]]]) -> None:
    judge, case, fresh = openings.judge, openings.case, []
    for mending, edits in proposals:
        for edit in edits:
            if frozenset(edit) not in mending.tried and _serves(openings, mending.target, edit):
                mending.tried.add(frozenset(edit))
                fresh.append((mending, edit))
    trials = [Trial(edit, row.target if isinstance(row.target, Violation) else None) for row, edit in fresh]
    for (mending, edit), outcome in zip(fresh, run_trials(judge, trials), strict=True):
        if repair := as_repair(case, edit, outcome):
            mending.repairs[repair] = effect_of(openings, edit, outcome.team_penalty)


def _serves(openings: Openings, target: Target, edit: Edit) -> bool:
    """An open seat is mended by opening another only where that makes the plan better."""
    case = openings.case
    return isinstance(target, Violation) or (
        seat_changes(case, edit).get(target, 0) > 0
        and (not seats_opened(case, edit) or effect_of(openings, edit).is_better)
    )


def _improves(target: Target, effect: Effect) -> str | None:
    if isinstance(target, Violation):
        return "pins" if target.told.rule == "included" else "rules"
    return effect._replace(pins=0).deciding_aim


def _best(case: Case, mending: Mending) -> list[Repair]:
    """Plain repairs if there are any; else a decision of each kind, and one edit that opens a seat."""

    def cost(repair: Repair) -> tuple[Size, Effect, int]:
        return size(case, repair.relax), mending.repairs[repair], len(repair.edit)

    repairs = sorted(mending.repairs, key=cost)
    if not mending.is_stuck:
        return [repair for repair in repairs if repair.is_plain][:MOST_OFFERED]
    kinds: dict[frozenset[str], Repair] = {}
    for repair in repairs:
        rules = frozenset(breach.rule for breach in repair.relax)
        if not repair.opened and not any(kind <= rules for kind in kinds):
            kinds[rules] = repair
    opening = [repair for repair in repairs if repair.opened]
    if isinstance(mending.target, Violation):
        return list(kinds.values())[: MOST_OFFERED - len(opening[:1])] + opening[:1]
    # Sharing the shortage better asks nothing of a manager, so it goes first.
    return ([repair for repair in opening if not repair.relax][:1] + list(kinds.values()))[:MOST_OFFERED]
