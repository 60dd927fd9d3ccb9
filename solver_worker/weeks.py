"""Look-ahead in pieces: a week, or a week's group of shifts that shares no candidate with the rest."""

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
from solver_worker.spread import Spread
from solver_worker.ties import Ties

STAGE = "Looking ahead"


def improve_weeks(aims: Aims, deadline: Deadline, watch: Watch, spread: Spread) -> Bound | None:
    """Improve every week that can be, and return the sum of their bounds.

    Weeks run side by side only when no rule reaches from one to the other. Each sees its neighbours as
    they stand, so the seams stay legal, and the outcome is the same however many workers there are.
    """
    roster = aims.roster
    keep_pins = aims.score().pins == 0
    wanting = [week for week in weeks_of(roster) if any(aims.score(week)[1:])]
    rounds = 1 + -(-roster.facts.reach // 7)
    bounds: list[Bound | None] = []
    done = 0
    for turn in range(rounds):
        weeks = [week for week in wanting if roster.day_numbers[week[0]] // 7 % rounds == turn]
        if not weeks:
            continue
        if deadline.cancelled():
            return None
        plan = roster.plan()
        parts = [part for week in weeks for part in _independent_parts(roster, week)]
        pieces = [
            _piece(roster, plan, *part) | {"keep_pins": keep_pins, "until": deadline.until} for part in parts
        ]
        stretch = Stretch(watch, done / len(wanting), (done + len(weeks)) / len(wanting))
        answers = spread(pieces, stretch, STAGE)
        replanned = {shift for shifts, _ in parts for shift in shifts}
        kept = [row for row in plan if row.shift not in replanned]
        roster.load(kept + [Assignment(*row) for answer in answers for row in answer["plan"]])
        bounds += [answer["bound"] and Bound(*answer["bound"]) for answer in answers]
        done += len(weeks)
    known = [bound for bound in bounds if bound is not None]
    return Bound(*map(sum, zip(NOTHING_LEFT, *known, strict=True))) if len(known) == len(bounds) else None


def run_week(piece: Document, watch: Watch) -> Document:
    deadline = Deadline(watch, piece["until"])
    if deadline.cancelled():
        return {"plan": piece["plan"], "bound": None}
    document = piece["problem"]
    aims = _aims(build_problem(document | {"history": document["history"] + piece["around"]}))
    aims.roster.load(Assignment(*row) for row in piece["plan"])

    def find_bound() -> Bound | None:
        # A bound must hold whatever the other weeks are, so it does not see them.
        alone = _aims(replace(build_problem(document), previous=()))
        return lower_bound(alone, Ties(alone.roster), piece["keep_pins"], deadline.cancelled)

    bound = improve_week(aims, Ties(aims.roster), find_bound, deadline.cancelled)
    return {"plan": aims.roster.plan(), "bound": bound}


def _aims(problem: Problem) -> Aims:
    return Aims(Roster(Facts(problem)))


def _piece(roster: Roster, plan: list[Assignment], shifts: set[str], people: set[str]) -> Document:
    problem, reach = roster.problem, roster.facts.reach
    alone = narrowed(problem, shifts, [], people, reach)
    around = narrowed(replace(problem, history=()), shifts, plan, people, reach)
    return {
        "task": "week",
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
