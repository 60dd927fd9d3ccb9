"""The paper's program on clingo, shift by shift: strict, and then prioritised if that has no answer.

    python -m benchmarks.baselines.pairwise PROBLEM.json

As in the paper, the caller keeps the hours and says who is absent, resting or excluded. The paper leaves a
shift with no answer to the planner; here it is filled greedily, which takes next to no time. Pins and
`previous` are not among the printed rules, and are ignored.
"""

import json
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

import clingo

from benchmarks.baselines.roster import Roster
from benchmarks.checker import Row, Terminal
from benchmarks.checker.policy import Document
from benchmarks.checker.working_time import due

RULES = Path(__file__).with_suffix(".lp")
# Proving that a shift is short of people is the pigeonhole problem, which clingo would never finish.
MOST_CONFLICTS = 20_000


def solve(problem: Document) -> Document:
    """The plan, and under `answers` how many runs ended strict, prioritised and unanswered."""
    roster = Roster(Terminal(problem))
    answers: Counter[str] = Counter()
    for day in roster.terminal.days:
        for crew in roster.crews(day):
            answers[_staff(roster, crew)] += 1
    return {"assignments": [row._asdict() for row in roster.rows], "answers": answers}


def _staff(roster: Roster, crew: Sequence[str]) -> str:
    people = list(roster.terminal.people)
    skills = sorted({skill for shift in crew for skill in roster.terminal.needs[shift]})
    facts = "".join(
        f"{name}({','.join(str(int(term)) for term in terms)})."
        for name, *terms in _facts(roster, crew, people, skills)
    )
    for level in ("strict", "prioritised"):
        answer = _answer(facts, level)
        if answer is not None:
            roster.add(Row(crew[shift], people[person], skills[skill]) for person, shift, skill in answer)
            return level
    roster.fill_greedily(crew)
    return "unanswered"


def _answer(facts: str, level: str) -> list[list[int]] | None:
    control = clingo.Control([f"--solve-limit={MOST_CONFLICTS}"])
    control.load(str(RULES))
    control.add(facts)
    control.ground([("base", []), (level, [])])
    with control.solve(yield_=True) as models:
        for model in models:
            return [[term.number for term in atom.arguments] for atom in model.symbols(shown=True)]
    return None


def _facts(roster: Roster, crew: Sequence[str], people: list[str], skills: list[str]) -> Iterator[tuple]:
    terminal, first = roster.terminal, roster.terminal.shifts[crew[0]]
    policy = terminal.policy_on(first.day)
    longest_week = max((due(terminal, employee, first.week) for employee in people), default=0)
    yield "week_limit", longest_week + policy.most_overtime
    yield "day_limit", policy.longest_day
    yield "overtime_limit", policy.most_overtime
    yield "fair_gap", policy.fair_gap
    yield from (("heavy", number) for number, skill in enumerate(skills) if skill in terminal.heavy)
    for number, shift in enumerate(crew):
        yield "shift", number, terminal.shifts[shift].length
        needs = terminal.needs[shift]
        yield from (("needs", number, skills.index(skill), count) for skill, count in needs.items())
    if len(crew) == 2:
        yield "double", 1, 0
    for number, employee in enumerate(people):
        for name, *terms in _personal_facts(roster, crew, employee, skills):
            yield name, number, *terms


def _personal_facts(roster: Roster, crew: Sequence[str], employee: str, skills: list[str]) -> Iterator[tuple]:
    person, shifts = roster.terminal.people[employee], roster.terminal.shifts
    week, last_days = roster.week_so_far(employee, crew[0]), roster.last_days(employee, crew[0])
    yield "week_so_far", week
    yield (
        "day_so_far",
        sum(stint.length for stint in roster.work[employee] if stint.day == shifts[crew[0]].day),
    )
    yield "overtime_so_far", max(0, week - due(roster.terminal, employee, shifts[crew[0]].week))
    yield "crucial_skills", person.crucial_skills
    for number, skill in enumerate(skills):
        if person.licensed_until.get(skill, 0) >= max(shifts[shift].end for shift in crew):
            yield "holds", number
        if skill in last_days:
            yield "last_day", number, last_days[skill]
    yield from (
        ("absent", number) for number, shift in enumerate(crew) if not roster.is_free(employee, [shift])
    )
    if len(crew) == 2 and roster.is_free(employee, crew):
        yield ("can_stay",)


if __name__ == "__main__":
    json.dump(solve(json.loads(Path(sys.argv[1]).read_bytes())), sys.stdout)
