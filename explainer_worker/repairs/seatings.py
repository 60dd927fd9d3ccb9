"""For each candidate, the edit that gives them the seat, and clingo's verdict on it."""

from collections.abc import Mapping
from itertools import islice

from explainer_worker.asking.openings import Openings
from explainer_worker.case import Seat
from explainer_worker.repairs.chains import MOST_STEPS, Chains, Partial
from explainer_worker.repairs.edits import Edit, Move
from explainer_worker.repairs.trials import Outcome, Trial, run_trials
from shared.asp.facts import Duty

# Shared among the candidates, so that a large terminal answers as promptly as a small one.
MOST_STEPS_IN_ALL = 10_000


def seatings(
    openings: Openings, duties: Mapping[str, Duty], given_up: tuple[str, Seat] | None
) -> dict[str, tuple[Edit, Outcome]]:
    """Whatever a candidate, or the person who gives the seat up, leaves empty is filled if it can be."""
    chains = Chains(openings.case, openings)
    steps = min(MOST_STEPS, MOST_STEPS_IN_ALL // max(1, len(duties)))
    edits = {
        person: next(chains.completions([start], steps), start.edit)
        for person, duty in duties.items()
        for start in islice(chains.seating(_vacated(chains, given_up, duty), person, duty, unpin=True), 1)
    }
    outcomes = run_trials(openings.judge, [Trial(edit) for edit in edits.values()])
    return {person: (edit, outcome) for (person, edit), outcome in zip(edits.items(), outcomes, strict=True)}


def _vacated(chains: Chains, given_up: tuple[str, Seat] | None, duty: Duty) -> Partial:
    """The leaver keeps their other half of a double, unless the newcomer's duty has that too."""
    if given_up is None:
        return Partial()
    leaver, seat = given_up
    kept = chains.without(leaver, seat)
    move = Move(leaver, chains.case.day_of(seat[0]), () if set(kept) & set(duty) else kept)
    partial = chains.leaving(Partial(), move)
    # In a role with too many people the newcomer still takes the leaver's place.
    return partial if seat in partial.holes else partial._replace(holes=(*partial.holes, seat))
