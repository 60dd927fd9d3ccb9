"""Taking the swaps that a check of the plan would offer, so that a plan does not argue with itself."""

from collections.abc import Callable, Iterator

from shared.asp.recount import DayCount, Recount, Swap, swapped
from shared.asp.tables import Ints
from solver_worker.day.proposals import MOST_PEOPLE_TO_TRY_ALL, Day
from solver_worker.scoring import Scorer

# Each swap that is taken has every day counted again.
MOST_ROUNDS = 3


def with_better_swaps(day: Day, duties: Ints) -> Ints:
    """Swap for as long as that leaves fewer people passed over on this day."""
    while len(duties) <= MOST_PEOPLE_TO_TRY_ALL and (swap := next(_better_swaps(day, duties), None)):
        duties = swapped(duties, swap)
    return duties


def take_last_swaps(scorer: Scorer, should_stop: Callable[[], bool]) -> None:
    """A later day may have opened a swap on an earlier one. It is taken if the whole plan gains by it."""
    roster = scorer.roster
    if roster.people > MOST_PEOPLE_TO_TRY_ALL or roster.facts.rulebook.judges_teams:
        return
    recount = Recount(roster)
    for _ in range(MOST_ROUNDS):
        before = roster.duty.copy()
        for index in range(len(roster.tables)):
            day = Day(scorer, index)
            while not should_stop():
                swaps = _better_swaps(day, roster.duty[index].copy())
                if not (swap := next((s for s in swaps if recount.helps_all_days(index, s)), None)):
                    break
                roster.set_day(index, swapped(roster.duty[index], swap))
                recount = Recount(roster)
        if (roster.duty == before).all():
            return


def _better_swaps(day: Day, duties: Ints) -> Iterator[Swap]:
    count = DayCount(day.standings, duties)
    for swap in count.swaps():
        if count.is_helped_by(swap) and day.score(swapped(duties, swap)) <= day.score(duties):
            yield swap
