"""Going through the days in the order of time, with the preferences in mind."""

from shared.asp.tables import Ints
from shared.language import tr
from shared.watch import Watch
from solver_worker.day import clingo_search
from solver_worker.day.proposals import MOST_PEOPLE_TO_TRY_ALL, Day, Rank
from solver_worker.day.swapping import take_last_swaps, with_better_swaps
from solver_worker.deadline import Deadline
from solver_worker.scoring import Scorer

MATCHING_PASSES, SEARCHING_PASSES = 6, 2
# With many people or days a pass takes seconds, and the first ones gain the most.
LARGE_MATCHING_PASSES, MOST_DAYS_TO_SETTLE_FULLY = 3, 42
# How many parts of large days clingo may search, shared among the days.
PARTS_SEARCHED = 4


def plan_day(day: Day, deadline: Deadline, keep_sound: bool, with_search: bool) -> None:
    proposal = with_better_swaps(day, day.propose(keep_sound))
    best_possible = clingo_search.admit(day, proposal, deadline.cancelled)
    if with_search:
        clingo_search.improve(day, best_possible, _parts(day), deadline.cancelled)


def settle(scorer: Scorer, deadline: Deadline, watch: Watch, with_search: bool) -> None:
    """Restore the preferences after look-ahead. A change alters other days' standings, so it takes passes."""
    roster = scorer.roster
    is_large = roster.people > MOST_PEOPLE_TO_TRY_ALL or len(roster.tables) > MOST_DAYS_TO_SETTLE_FULLY
    # A penalty leaves the preferences few swaps, so they settle sooner.
    matching = LARGE_MATCHING_PASSES if is_large or roster.has_soft_rules else MATCHING_PASSES
    passes = _Passes(scorer, deadline, watch, matching + SEARCHING_PASSES)
    passes.repeat(matching, with_search=False)
    if with_search:
        passes.repeat(SEARCHING_PASSES, with_search=True)
        take_last_swaps(scorer, deadline.cancelled)


class _Passes:
    def __init__(self, scorer: Scorer, deadline: Deadline, watch: Watch, expected: int) -> None:
        self.scorer, self.roster, self.deadline, self.watch = scorer, scorer.roster, deadline, watch
        self.done, self.expected = 0, expected
        self.best: tuple[Rank, Ints] | None = None
        # By day: how it came out when it was last planned.
        self.reached: dict[int, Rank] = {}

    def repeat(self, most: int, with_search: bool) -> None:
        """Leaves the roster as the best pass so far had it."""
        for _ in range(most):
            before = self.roster.duty.copy()
            if not self._go_through(with_search):
                return
            is_at_rest = (self.roster.duty == before).all()
            if self.best is None or not is_at_rest:
                rank = _rank(self.scorer)
                # clingo may trade a heavy repeat for an overruled preference, which a Rank cannot see.
                if self.best is None or (
                    rank[:2] <= self.best[0][:2] if with_search else rank <= self.best[0]
                ):
                    self.best = rank, self.roster.duty.copy()
                # With only the last preference left, a pass that gains nothing just moves its findings about.
                elif not any(self.best[0].passed_over[:-1]):
                    break
            if is_at_rest:
                break
        if self.best is not None:
            self.roster.set_all(self.best[1])

    def _go_through(self, with_search: bool) -> bool:
        """Returns whether it got to the end."""
        self.watch.report(self.done / self.expected, tr("Settling turns and hours"))
        # Weeks that were improved side by side have not seen each other's shares.
        is_whole = self.done < (2 if self.roster.has_soft_rules else 1)
        for index in range(len(self.roster.tables)):
            # Only the first pass is worth finishing late.
            if self.deadline.is_long_past() or (self.done and self.deadline.cancelled()):
                return False
            day = Day(self.scorer, index)
            if (
                clingo_search.can_improve(day, _parts(day))
                if with_search
                else is_whole or self._is_unsettled(day)
            ):
                plan_day(day, self.deadline, keep_sound=True, with_search=with_search)
                self.reached[index] = day.rank(self.roster.duty[index])
        self.done += 1
        return True

    def _is_unsettled(self, day: Day) -> bool:
        (score, passed_over, _), reached = day.rank(day.current), self.reached[day.index]
        is_short = score.pins or score.open_seats or score.changes
        if any(passed_over[:-1]) or passed_over > reached.passed_over or score[:-2] > reached.score[:-2]:
            return True
        # The first pass may have freed someone for a short day. Later ones seldom do, except among few.
        return bool(is_short) and (self.done == 1 or clingo_search.can_improve(day, 0))


def _parts(day: Day) -> int:
    return PARTS_SEARCHED // len(day.roster.tables)


def _rank(scorer: Scorer) -> Rank:
    ranks = [Day(scorer, index).rank(duties) for index, duties in enumerate(scorer.roster.duty)]
    passed_over = tuple(map(sum, zip(*(rank.passed_over for rank in ranks), strict=True)))
    return Rank(scorer.score(), passed_over, sum(rank.heavy_repeats for rank in ranks))
