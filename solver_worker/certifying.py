"""clingo's check of the whole plan, so that only an answer set is handed out."""

from shared.asp.review import violations_on
from shared.asp.roster import OFF
from solver_worker.day.proposals import Day
from solver_worker.day.team_rules import breaches_to_mend
from solver_worker.deadline import Deadline
from solver_worker.scoring import Scorer
from solver_worker.settling import plan_day


def certify(scorer: Scorer, deadline: Deadline) -> None:
    """Mend what the check finds. A site's rule may see further than the day that was being planned."""
    roster, facts = scorer.roster, scorer.roster.facts
    replanned: set[int] = set()
    while True:
        worked = [
            table.day
            for table, duties in zip(roster.tables, roster.duty, strict=True)
            if (duties != OFF).any()
        ]
        faulty: dict[int, list[int]] = {}
        for breach in breaches_to_mend(violations_on(facts, worked, roster.plan())):
            index = roster.index_of[roster.problem.shifts[breach.shift].span.day]
            faulty.setdefault(index, []).append(facts.people[breach.employee])
        if not faulty:
            return
        for index, people in faulty.items():
            if index in replanned or deadline.is_long_past():
                duties = roster.duty[index].copy()
                duties[people] = OFF
                roster.set_day(index, duties)
            else:
                replanned.add(index)
                plan_day(Day(scorer, index), deadline, keep_sound=True, with_search=True)
