"""Edits that fill an open seat by opening another, where the shortage does less harm."""

from collections.abc import Iterator
from datetime import date

from explainer_worker.asking.judge import Judge
from explainer_worker.case import Seat
from explainer_worker.findings.causes import is_busy, prospect, questions
from explainer_worker.repairs.aims import Effect, effect_of, on_seats
from explainer_worker.repairs.chains import Chains, Partial
from explainer_worker.repairs.edits import Edit
from explainer_worker.repairs.starts import releases, releasing

MOST_MOVES = 3
MOST_TRIED = 4
MOST_PEOPLE_ASKED = 100


class Sharing:
    def __init__(self, judge: Judge, chains: Chains) -> None:
        self._judge, self._chains, self._case = judge, chains, chains.case
        self._losses: dict[date, dict[Seat, Effect]] = {}

    def edits(self, seat: Seat) -> list[Edit]:
        """Each makes the plan better; the best first."""
        effects = {
            edit: effect_of(self._chains.openings, edit)
            for edit in (*self._within_day(seat), *self._across_days(seat))
        }
        better = (edit for edit, effect in effects.items() if effect.is_better)
        return sorted(better, key=lambda edit: (effects[edit], len(edit)))[:MOST_TRIED]

    def _within_day(self, seat: Seat) -> Iterator[Edit]:
        """People move up one after another, until the hole is in a role that can better bear it."""
        donors = self._donors(seat, self._case.day_of(seat[0]))
        reached, partials = {seat}, [Partial(holes=(seat,))]
        for _ in range(MOST_MOVES):
            if donors <= reached:
                return
            steps = [step for partial in partials for step in self._chains.shifts_along(partial)]
            yield from (step.edit for step in steps if step.holes and donors.intersection(step.holes))
            onward = {step.holes[0]: step for step in reversed(steps) if len(step.holes) == 1}
            partials = [step for hole, step in onward.items() if hole not in reached]
            reached.update(onward)

    def _across_days(self, seat: Seat) -> Iterator[Edit]:
        """Someone whose work on another day bars the seat gives that work up."""
        case, judge, day = self._case, self._judge, self._case.day_of(seat[0])
        near = [other for other in case.days if 0 < abs(other - day).days <= judge.facts.reach]
        donors = {donor for other in near for donor in self._donors(seat, other)}
        working = {person for donor in donors for person in case.team(donor)}
        people = [key for key in case.holders[seat[1]] if key in working and not is_busy(case, key, seat)]
        judge.ask(questions(case, ((person, seat) for person in people[:MOST_PEOPLE_ASKED])))
        for person in people[:MOST_PEOPLE_ASKED]:
            duty, bars = prospect(judge, person, seat)
            for release in releases(self._chains.openings, person, duty, bars):
                if any(donors.intersection(case.duty(person, move.day)) for move in release):
                    ways = releasing(self._chains, Partial(holes=(seat,)), person, duty, release)
                    yield from (way.edit for way in ways)

    def _donors(self, seat: Seat, day: date) -> set[Seat]:
        """The roles of a day that would miss a person less than this one does."""
        case = self._case
        if day not in self._losses:
            roles = ((shift.id, skill) for shift in case.problem.days[day] for skill in shift.needs)
            self._losses[day] = {role: on_seats(case, {role: -1}) for role in roles if case.team(role)}
        gain = on_seats(case, {seat: 1}).undone
        return {role for role, loss in self._losses[day].items() if role != seat and loss < gain}
