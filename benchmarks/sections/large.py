"""What the workbench's questions cost at a terminal, and at one ten times its size."""

import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from datetime import date, timedelta
from pathlib import Path
from statistics import median, mode
from tempfile import TemporaryDirectory

from benchmarks import tables
from benchmarks.client import Client, checked
from benchmarks.contenders import WrongResultError
from benchmarks.sections.records import fill
from benchmarks.stack import Stack
from gateway.database import Database
from shared.demo import make_terminal
from shared.documents import Document
from shared.domain.clock import monday_of

DAYS = 14
ROUNDS = 5
# Past this, the workbench asks about the shift in view and not about its day (`plan/questions.js`).
LARGE_DAY_SEATS = 200
# Past this, it asks for the barred only when the planner turns to them.
LARGE_STAFF = 300


def report(staff: int, rounds: int = ROUNDS) -> None:
    sizes = staff, 10 * staff
    tables.heading(
        "The workbench at ten times the size",
        f"Two made-up terminals have a week of history and {DAYS} days approved. On each of {rounds} days of "
        "the second week, the largest shift is opened, a seat in its largest role is chosen, and someone "
        "else gets that. Times are medians through `quaycrew up`, and CPU is that of all the services.",
    )
    times: dict[str, dict[int, list[tuple[float, float]]]] = defaultdict(lambda: defaultdict(list))
    with TemporaryDirectory() as folder, Stack(Path(folder), "--solvers", "1") as stack:
        asked = [
            questions(stack.client(), f"of{size}", *stored(stack, f"of{size}", size), rounds)
            for size in sizes
        ]
        # The terminals take turns, so that a machine whose speed drifts favours neither.
        for pair in zip(*asked, strict=True):
            for size, (name, job) in zip(sizes, pair, strict=True):
                times[name][size].append(timed(stack, job))
    headings = [f"{size:,} people" for size in sizes] + ["ratio"]
    tables.columns("question", *headings, *(f"CPU, {heading}" for heading in headings))
    for name, by_size in times.items():
        cells = []
        for clock in range(2):
            small, large = (median(run[clock] for run in by_size[size]) for size in sizes)
            cells += [tables.seconds(small), tables.seconds(large), f"{large / small:.1f}"]
        tables.row(name, *cells)


def stored(stack: Stack, terminal: str, staff: int) -> tuple[Document, list[Document]]:
    """A made-up terminal and its plan, which are then on record."""
    client = stack.client()
    problem = make_terminal(staff, days=DAYS, first=monday_of(date.today()) + timedelta(weeks=1))
    plan = client.run("solve", problem | {"options": {"look_ahead": False}})["assignments"]
    checked(client.post(f"terminals/{terminal}/records", json=problem | {"shifts": []}))
    with closing(Database(stack.settings)) as database:
        fill(database, terminal, problem, plan, months=1)
    return problem, plan


def questions(
    client: Client, terminal: str, problem: Document, plan: list[Document], rounds: int
) -> Iterator[tuple[str, Document]]:
    days, teams = defaultdict(list), defaultdict(list)
    for shift in problem["shifts"]:
        if not shift.get("continues"):
            days[shift["start"][:10]].append(_stored_id(shift["id"]))
    for row in plan:
        teams[_stored_id(row["shift"])].append({"employee": row["employee"], "skill": row["skill"]})
    for day in sorted(days)[DAYS // 2 :][:rounds]:
        shift = max(days[day], key=lambda key: len(teams[key]))
        is_large = sum(len(teams[key]) for key in days[day]) > LARGE_DAY_SEATS
        job = {"terminal": terminal, "shifts": [shift] if is_large else days[day], "count_drafts": True}
        role = mode(row["skill"] for row in teams[shift])
        leaver = next(row for row in teams[shift] if row["skill"] == role)
        at_work = {row["employee"] for key in days[day] for row in teams[key]}
        others = (row for row in problem["employees"] if row["id"] not in at_work)
        newcomer = next((row["id"] for row in others if role in row["skills"]), leaver["employee"])
        check, seat = job | {"kind": "check", "days": [day]}, leaver | {"shift": shift}
        free_only = len(problem["employees"]) > LARGE_STAFF
        yield "the check on opening", check
        yield "a seat's candidates", job | {"kind": "candidates", "seat": seat | {"free_only": free_only}}
        yield "the barred too", job | {"kind": "candidates", "seat": seat}
        edited = [row | {"employee": newcomer} if row is leaver else row for row in teams[shift]]
        _save_draft(client, terminal, shift, edited)
        yield "an edit's check", check


def _save_draft(client: Client, terminal: str, shift: str, team: list[Document]) -> None:
    [record] = checked(client.get(f"terminals/{terminal}/shifts", params={"id": shift}))["items"]
    draft = {"id": shift, "version": record["version"], "team": team}
    checked(client.post(f"terminals/{terminal}/plans/draft", json={"shifts": [draft]}))


def timed(stack: Stack, job: Document) -> tuple[float, float]:
    """The seconds until the result is held, by the clock and of CPU."""
    cpu, started = _cpu_seconds(stack), time.perf_counter()
    ended = checked(stack.client().post("jobs?wait=60&keep=false", json=job))
    seconds = time.perf_counter() - started
    if ended["state"] != "succeeded":
        raise WrongResultError(f"a {job['kind']} job is {ended['state']}: {ended['error']}")
    return seconds, _cpu_seconds(stack) - cpu


def _stored_id(shift: str) -> str:
    return f"0 {shift}"


def _cpu_seconds(stack: Stack) -> float:
    return sum(sum(child.cpu_times()[:2]) for child in stack.launcher.children(recursive=True))
