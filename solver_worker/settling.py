"""Going through the days in the order of time, with the preferences in mind."""

from shared.asp.tables import Ints
from shared.watch import Watch
from solver_worker.day import clingo_search
from solver_worker.day.proposals import MOST_PEOPLE_TO_TRY_ALL, Day, Rank
from solver_worker.deadline import Deadline
from solver_worker.scoring import Scorer

MATCHING_PASSES, SEARCHING_PASSES = 6, 2
# With many people a pass takes seconds, and the first ones gain the most.
LARGE_MATCHING_PASSES = 3
# How many parts of large days clingo may search, shared among the days.
PARTS_SEARCHED = 4


def plan_day(day: Day, deadline: Deadline, keep_sound: bool, with_search: bool) -> None:
    best_possible = clingo_search.admit(day, day.propose(keep_sound), deadline.cancelled)
    if with_search:
        clingo_search.improve(day, best_possible, _parts(day), deadline.cancelled)


def settle(scorer: Scorer, deadline: Deadline, watch: Watch) -> None:
    """Restore the preferences after look-ahead. A change alters other days' standings, so it takes passes."""
    roster = scorer.roster
    kept: tuple[Rank, Ints] | None = None
    # Weeks that were improved side by side have not seen each other's shares.
    number, whole_passes = 0, 2 if roster.has_soft_rules else 1
    # By day: who was still passed over when it was last planned.
    unavoidable: dict[int, tuple[int, ...]] = {}
    matching = LARGE_MATCHING_PASSES if roster.people > MOST_PEOPLE_TO_TRY_ALL else MATCHING_PASSES
    for with_search, passes in ((False, matching), (True, SEARCHING_PASSES)):
        for _ in range(passes):
            watch.report(number / (matching + SEARCHING_PASSES), "Settling turns and hours")
            before = roster.duty.copy()
            for index in range(len(roster.tables)):
                # Only the first pass is worth finishing late.
                if deadline.is_long_past() or (number and deadline.cancelled()):
                    return
                day = Day(scorer, index)
                if with_search and not clingo_search.can_improve(day, _parts(day)):
                    continue
                if number < whole_passes or with_search or not _is_sound(day, unavoidable[index]):
                    plan_day(day, deadline, keep_sound=True, with_search=with_search)
                    unavoidable[index] = day.passed_over(roster.duty[index])
            number += 1
            is_at_rest = (roster.duty == before).all()
            if kept is None or not is_at_rest:
                rank = _rank(scorer)
                # clingo may trade a heavy repeat for an overruled preference, which a Rank cannot see.
                if kept is None or (rank[:2] <= kept[0][:2] if with_search else rank <= kept[0]):
                    kept = rank, roster.duty.copy()
            if is_at_rest:
                break
        if kept is not None:
            roster.set_all(kept[1])


def _parts(day: Day) -> int:
    return PARTS_SEARCHED // len(day.roster.tables)


def _is_sound(day: Day, unavoidable: tuple[int, ...]) -> bool:
    score, passed_over, _ = day.rank(day.current)
    return not (
        score.pins or score.open_seats or score.changes or any(passed_over[:-1]) or passed_over > unavoidable
    )


def _rank(scorer: Scorer) -> Rank:
    ranks = [Day(scorer, index).rank(duties) for index, duties in enumerate(scorer.roster.duty)]
    passed_over = tuple(map(sum, zip(*(rank.passed_over for rank in ranks), strict=True)))
    return Rank(scorer.score(), passed_over, sum(rank.heavy_repeats for rank in ranks))
