"""Look-ahead in pieces: a week, or a week's group of shifts that shares no candidate with the rest."""

import math
from dataclasses import replace

import numpy as np

from shared.asp.facts import Facts
from shared.asp.roster import Roster
from shared.documents import Document
from shared.domain.narrowing import narrowed
from shared.domain.problem import Assignment, Problem
from shared.schemas.reading import build_problem
from shared.schemas.writing import history_rows, problem_document
from shared.watch import Stretch, Watch
from solver_worker.aims import Aims, weeks_of
from solver_worker.bounds import NOTHING_LEFT, Bound, lower_bound
from solver_worker.deadline import Deadline
from solver_worker.look_ahead import improve_week
from solver_worker.spread import Spread, slowest_first
from solver_worker.ties import Ties

# A window across a seam runs from Thursday to Wednesday.
SEAM_OFFSET = 4


def improve_weeks(aims: Aims, deadline: Deadline, watch: Watch, spread: Spread) -> Bound | None:
    """Improve every week that can be, then the seams between them. Returns the sum of the weeks' bounds."""
    roster = aims.roster
    windows = _Windows(aims, deadline, spread)
    wanting = [week for week in weeks_of(roster) if any(aims.score(week)[1:])]
    bounds = windows.improve(wanting, 0, Stretch(watch, 0, 0.85), "Looking ahead")
    short = {
        index
        for week, bound in zip(wanting, bounds, strict=True)
        if aims.score(week).open_seats > (bound or NOTHING_LEFT).open_seats
        for index in week
    }
    # A Sunday night can starve Monday, and neither week sees that with the other held still.
    seams = [
        window
        for window in weeks_of(roster, offset=SEAM_OFFSET)
        if short.intersection(window) and len(weeks_of(roster, window)) > 1
    ]
    windows.improve(seams, SEAM_OFFSET, Stretch(watch, 0.85, 1), "Mending the seams between weeks")
    return _sum_of(bounds)


class _Windows:
    def __init__(self, aims: Aims, deadline: Deadline, spread: Spread) -> None:
        self.aims, self.roster, self.deadline, self.spread = aims, aims.roster, deadline, spread
        self.keep_pins = aims.score().pins == 0

    def improve(self, windows: list[list[int]], offset: int, watch: Watch, stage: str) -> list[Bound | None]:
        """Windows of seven days run side by side only when no rule reaches from one to the other.

        Each sees its neighbours as they stand, so the plan stays legal, and is the same however many
        workers there are.
        """
        roster = self.roster
        rounds = 1 + math.ceil(roster.facts.reach / 7)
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
            pieces = [task | _piece(roster, plan, shifts, people) for _, shifts, people in parts]
            share = Stretch(watch, len(bounds) / len(windows), (len(bounds) + len(now)) / len(windows))
            lacks = {days[0]: self.aims.score(days).open_seats for days in now}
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
    among_neighbours = alone | {"history": alone["history"] + piece["around"]}
    aims = _aims(build_problem(among_neighbours))
    aims.roster.load(Assignment(*row) for row in piece["plan"])

    def find_bound() -> Bound | None:
        # A week's bound is reported, so it must hold whatever the other weeks are.
        bounded = _aims(replace(build_problem(among_neighbours if piece["is_seam"] else alone), previous=()))
        return lower_bound(bounded, Ties(bounded.roster), piece["keep_pins"], deadline.cancelled)

    bound = improve_week(aims, Ties(aims.roster), find_bound, deadline.cancelled)
    return {"plan": aims.roster.plan(), "bound": bound}


def _sum_of(bounds: list[Bound | None]) -> Bound | None:
    known = [bound for bound in bounds if bound is not None]
    if len(known) < len(bounds):
        return None
    return Bound(sum(bound.open_seats for bound in known), sum(bound.overtime for bound in known))


def _aims(problem: Problem) -> Aims:
    return Aims(Roster(Facts(problem)))


def _piece(roster: Roster, plan: list[Assignment], shifts: set[str], people: set[str]) -> Document:
    problem, reach = roster.problem, roster.facts.reach
    alone = narrowed(problem, shifts, [], people, reach)
    around = narrowed(replace(problem, history=()), shifts, plan, people, reach)
    return {
        "problem": problem_document(alone),
        "around": history_rows(around),
        "plan": [row for row in plan if row.shift in shifts],
    }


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
