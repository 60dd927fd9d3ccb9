"""Checking one edited day, against solving that day, through the running service."""

from collections import defaultdict
from datetime import date
from random import Random
from statistics import median

from benchmarks import cuts, tables
from benchmarks.checker import Score, Terminal
from benchmarks.client import Client
from benchmarks.contenders import WrongResultError, verified
from benchmarks.sections.service import running, timed
from shared.documents import Document

DAYS_TRIED = 7


def report(name: str, problem: Document) -> None:
    terminal = Terminal(problem)
    days = list(terminal.days)[max(0, (len(terminal.days) - DAYS_TRIED) // 2) :][:DAYS_TRIED]
    tables.heading(
        f"Checking an edited day: {name}",
        f"On each of {len(days)} days in the middle of a plan, one seat goes to someone who works elsewhere "
        "that day or is off. Times are through `quaycrew up`, from sending the job to holding its result.",
    )
    dice, times = Random(1), defaultdict(list)
    with running(solvers=1) as client:
        _, whole = timed(client, "solve", problem | {"options": {"look_ahead": False}})
        verified(problem, whole)
        for day in days:
            shifts = terminal.days[day]
            alone = cuts.only(problem, shifts, whole["assignments"])
            seconds, solved = timed(client, "solve", alone)
            verified(alone, solved)
            times["solve the day, the other days as history"].append(seconds)

            edited = _edited(dice, terminal, shifts, whole["assignments"])
            today = [row for row in edited if row["shift"] in shifts]
            broken = Score(alone, today).broken_rules
            times["check the day, the other days as history"].append(_check(client, alone, today, broken))
            times["check the day, sent with the whole plan"].append(
                _check(client, problem, edited, broken, days=[str(date.fromordinal(day))])
            )
    tables.columns("job", "median", "slowest")
    for job, seconds_taken in times.items():
        tables.row(job, tables.seconds(median(seconds_taken)), tables.seconds(max(seconds_taken)))


def _edited(dice: Random, terminal: Terminal, shifts: list[str], plan: list[Document]) -> list[Document]:
    """The plan with one of these shifts' seats given to another holder of its skill, if there is one."""
    teams = {(row["shift"], row["employee"]) for row in plan}
    edits = [
        (seat, seat | {"employee": employee})
        for seat in plan
        if seat["shift"] in shifts
        for employee, person in terminal.people.items()
        if seat["skill"] in person.licensed_until and (seat["shift"], employee) not in teams
    ]
    old, new = dice.choice(edits) if edits else ({}, {})
    return [new if row == old else row for row in plan]


def _check(
    client: Client, problem: Document, plan: list[Document], broken: set[str], **more: object
) -> float:
    seconds, result = timed(client, "check", problem, plan={"assignments": plan}, **more)
    found = {violation["rule"] for violation in result["violations"] if violation["severity"] == "hard"}
    if found != broken:
        raise WrongResultError(f"the check finds {sorted(found)}, and the edit breaks {sorted(broken)}")
    return seconds
