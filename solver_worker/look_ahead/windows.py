"""Look-ahead in pieces: a week, or a week's group of shifts that shares no candidate with the rest."""

import math
from dataclasses import replace

import numpy as np

from shared.asp.facts import Facts, day_of
from shared.asp.roster import Roster
from shared.documents import Document
from shared.domain.clock import year_of_week
from shared.domain.narrowing import narrowed
from shared.domain.problem import Assignment, Policy, Problem
from shared.language import tr
from shared.pieces import Spread, slowest_first
from shared.rules.catalogue import soft_rules
from shared.schemas.reading import build_problem
from shared.schemas.writing import problem_document
from shared.watch import Stretch, Watch
from solver_worker.deadline import Deadline
from solver_worker.look_ahead.annealing import improve_week
from solver_worker.look_ahead.bounds import NOTHING_LEFT, Bound, lower_bound
from solver_worker.scoring import Scorer, weeks_of

# A window across a seam runs from Thursday to Wednesday.
SEAM_OFFSET = 4


def improve_weeks(scorer: Scorer, deadline: Deadline, watch: Watch, spread: Spread) -> Bound | None:
    """Improve every week that can be, then the seams between them. Returns the sum of the weeks' bounds."""
    roster = scorer.roster
    windows = _Windows(scorer, deadline, spread)
    wanting = [week for week in weeks_of(roster) if roster.has_soft_rules or any(scorer.score(week)[1:])]
    bounds = windows.improve(wanting, 0, Stretch(watch, 0, 0.85), tr("Looking ahead"))
    short = {
        index
        for week, bound in zip(wanting, bounds, strict=True)
        if scorer.score(week, with_penalty=False).open_seats > (bound or NOTHING_LEFT).open_seats
        for index in week
    }
    # A Sunday night can starve Monday, and neither week sees that with the other held still.
    seams = [
        window
        for window in weeks_of(roster, offset=SEAM_OFFSET)
        if len(weeks_of(roster, window)) > 1
        and scorer.score(short.intersection(window), with_penalty=False).open_seats
    ]
    windows.improve(seams, SEAM_OFFSET, Stretch(watch, 0.85, 1), tr("Mending the seams between weeks"))
    return _sum_of(bounds)


class _Windows:
    def __init__(self, scorer: Scorer, deadline: Deadline, spread: Spread) -> None:
        self.scorer, self.roster, self.deadline, self.spread = scorer, scorer.roster, deadline, spread
        self.keep_pins = scorer.score(with_penalty=False).pins == 0

    def improve(self, windows: list[list[int]], offset: int, watch: Watch, stage: str) -> list[Bound | None]:
        """Windows of seven days run side by side only when no rule reaches from one to the other.

        Each sees its neighbours as they stand, so the plan stays legal, and is the same however many
        workers there are.
        """
        roster = self.roster
        reach = max(roster.facts.reach, *(sight.hard_memory for sight in roster.facts.policies.sights))
        rounds = 1 + math.ceil(reach / 7)
        bounds: dict[int, Bound | None] = {}
        for turn in range(rounds):
            now = [days for days in windows if (roster.day_numbers[days[0]] + offset) // 7 % rounds == turn]
            if not now or self.deadline.cancelled():
                continue
            plan = roster.plan()
            parts = [(days[0], *part) for days in now for part in _independent_parts(roster, days)]
            task = {
                "task": "week",
                "is_seam": bool(offset),
                "keep_pins": self.keep_pins,
                "until": self.deadline.until,
            }
            pieces = [task | _piece(roster, plan, shifts, people, len(now)) for _, shifts, people in parts]
            share = Stretch(watch, len(bounds) / len(windows), (len(bounds) + len(now)) / len(windows))
            lacks = {days[0]: self.scorer.score(days, with_penalty=False).open_seats for days in now}
            answers = slowest_first(
                self.spread, pieces, [lacks[first] for first, _, _ in parts], share, stage
            )
            replanned = {shift for _, shifts, _ in parts for shift in shifts}
            kept = [row for row in plan if row.shift not in replanned]
            roster.load(kept + [Assignment(*row) for answer in answers for row in answer["plan"]])
            for (first, _, _), answer in zip(parts, answers, strict=True):
                bounds[first] = _sum_of(
                    [bounds.get(first, NOTHING_LEFT), answer["bound"] and Bound(*answer["bound"])]
                )
        return [bounds.get(days[0]) for days in windows]


def run_week(piece: Document, watch: Watch) -> Document:
    deadline = Deadline(watch, piece["until"])
    if deadline.cancelled():
        return {"plan": piece["plan"], "bound": None}
    alone = piece["problem"]
    among_neighbours = replace(build_problem(alone | piece["among_neighbours"]), forecast=piece["forecast"])
    scorer = Scorer(Roster(Facts(among_neighbours)))
    scorer.roster.load(Assignment(*row) for row in piece["plan"])

    def find_bound() -> Bound | None:
        """Only a week's bound is reported, and it must hold whatever the other weeks are."""
        if piece["is_seam"]:
            return None
        bounded = _hard_rules_of(build_problem(alone))
        return lower_bound(Scorer(Roster(Facts(bounded))), piece["keep_pins"], deadline.cancelled)

    bound = improve_week(scorer, find_bound, deadline.cancelled)
    return {"plan": scorer.roster.plan(), "bound": bound}


def _sum_of(bounds: list[Bound | None]) -> Bound | None:
    known = [bound for bound in bounds if bound is not None]
    if len(known) < len(bounds):
        return None
    return Bound(sum(bound.open_seats for bound in known), sum(bound.overtime for bound in known))


def _hard_rules_of(problem: Problem) -> Problem:
    """A bound needs no previous plan and no soft rule, and is quicker without them."""

    def hard(policy: Policy) -> Policy:
        rules = tuple(use for use in policy.rules if use.weight is None)
        return replace(policy, rules=rules, weights=tuple((name, 0) for name in soft_rules()))

    changes = tuple((day, hard(policy)) for day, policy in problem.policy_changes)
    return replace(problem, previous=(), policy=hard(problem.policy), policy_changes=changes)


def _piece(
    roster: Roster, plan: list[Assignment], shifts: set[str], people: set[str], at_once: int
) -> Document:
    """`problem` is the window alone, and `among_neighbours` the keys that the rest of the plan changes."""
    problem, facts = roster.problem, roster.facts
    among = narrowed(problem, shifts, plan, people, facts.memory)
    written = problem_document(_with_share_of_spare_overtime(roster, among, at_once))
    return {
        "problem": problem_document(narrowed(problem, shifts, [], people, facts.reach)),
        "among_neighbours": {key: written[key] for key in ("employees", "absences", "wishes", "history")},
        "forecast": problem.forecast,
        "plan": [row for row in plan if row.shift in shifts],
    }


def _with_share_of_spare_overtime(roster: Roster, window: Problem, at_once: int) -> Problem:
    """Windows that run side by side draw on one year's overtime, so each gets a share of what is left."""
    employees = dict(window.employees)
    tables = (roster.tables[roster.index_of[day]] for day in window.days)
    years = {
        period.first: period
        for table in tables
        for period in table.periods
        if period.rule == "yearly_overtime"
    }
    for first, period in years.items():
        year, spare = year_of_week(day_of(first)), np.maximum(roster.left_of(period), 0)
        for key, person in employees.items():
            withheld = math.ceil(spare[roster.facts.people[key]] * (at_once - 1) / at_once)
            before = {**person.overtime_before, year: person.overtime_before.get(year, 0) + withheld}
            employees[key] = replace(person, overtime_before=before)
    return replace(window, employees=employees)


def _independent_parts(roster: Roster, week: list[int]) -> list[tuple[set[str], set[str]]]:
    """The week's shifts in groups that share no candidate, each with its candidates."""
    parts: list[tuple[set[str], set[int]]] = []
    for table in (roster.tables[index] for index in week):
        for shift in roster.problem.days[table.day]:
            on_shift = [tour for tour, shifts in enumerate(table.tours) if shift.id in shifts]
            people = set(
                np.flatnonzero(table.able[:, np.isin(table.duty_tour, on_shift)].any(axis=1)).tolist()
            )
            joined = [part for part in parts if part[1] & people or shift.continues in part[0]]
            parts = [part for part in parts if part not in joined]
            parts.append(
                ({shift.id}.union(*(part[0] for part in joined)), people.union(*(part[1] for part in joined)))
            )
    return [(shifts, {roster.facts.people.keys[person] for person in people}) for shifts, people in parts]
