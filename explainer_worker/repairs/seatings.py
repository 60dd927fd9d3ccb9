"""For each candidate, the edit that gives them the seat, and clingo's verdict on it."""

from collections.abc import Mapping
from itertools import islice

from explainer_worker.case import Seat
from explainer_worker.judge import Judge
from explainer_worker.openings import Openings
from explainer_worker.repairs.chains import Chains, Partial
from explainer_worker.repairs.decisions import can_be_allowed
from explainer_worker.repairs.edits import Edit, Move
from explainer_worker.repairs.trials import Outcome, Trial, run_trials
from shared.asp.facts import Duty

# Shared among the candidates, so that a large terminal answers as promptly as a small one.
MOST_STEPS = 10_000
LEAST_STEPS_EACH = 8


def seatings(
    judge: Judge, duties: Mapping[str, Duty], given_up: tuple[str, Seat] | None
) -> dict[str, tuple[Edit, Outcome]]:
    """Whatever a candidate, or the person who gives the seat up, leaves empty is filled if it can be."""
    case = judge.case
    chains, base = Chains(case, Openings(judge)), Partial()
    if given_up is not None:
        leaver, seat = given_up
        base = chains.leaving(base, Move(leaver, case.day_of(seat[0]), chains.without(leaver, seat)))
        # In a role with too many people the newcomer still takes the leaver's place.
        base = base if seat in base.holes else base._replace(holes=(*base.holes, seat))
    steps = max(LEAST_STEPS_EACH, MOST_STEPS // max(1, len(duties)))
    edits = {
        person: next(chains.completions([start], steps), start.edit)
        for person, duty in duties.items()
        if can_be_allowed(case, judge.bars(person, duty))
        for start in islice(chains.seating(base, person, duty, unpin=True), 1)
    }
    outcomes = run_trials(judge, [Trial(edit) for edit in edits.values()])
    return {person: (edit, outcome) for (person, edit), outcome in zip(edits.items(), outcomes, strict=True)}
