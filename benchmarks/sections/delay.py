"""Previewing a ship's delay on approved plans, against solving a day, through the running service."""

import time
from collections import defaultdict
from datetime import date
from statistics import median

from benchmarks import tables
from benchmarks.checker import Score
from benchmarks.client import Client, checked
from benchmarks.contenders import WrongResultError, verified
from benchmarks.sections.service import running, timed
from shared.demo import make_terminal
from shared.documents import Document

# Only shifts that are yet to be worked can be delayed.
FIRST_DAY = date(2100, 5, 3)
DAYS, DAYS_TRIED = 21, range(8, 13)
DELAY_HOURS = (5, 10)
LOADS = {"calm": 0.85, "busy": 1.05}


def report(staff: int) -> None:
    tables.heading(
        f"Previewing a delay: {staff} people",
        f"Three made-up weeks are approved. Each of {len(DAYS_TRIED)} days in the middle is solved "
        "afresh from the records, and its largest ship is delayed. Times are through `quaycrew up`.",
    )
    tables.columns("terminal", "request", "median", "slowest", "seats changed", "median over a day's solve")
    with running(solvers=1) as client:
        for name, load in LOADS.items():
            _measure(client, name, make_terminal(staff, DAYS, load, first=FIRST_DAY))


def _measure(client: Client, name: str, problem: Document) -> None:
    _, result = timed(client, "solve", problem | {"options": {"look_ahead": False}})
    verified(problem, result)
    plan, path = result["assignments"], f"terminals/{name}"
    checked(client.post(f"{path}/records", json=problem | {"previous": plan}))
    shifts = _named(checked(client.get(f"{path}/shifts", params={"page_size": 10_000}))["items"])
    shifts = checked(client.post(f"{path}/plans/approve", json={"shifts": shifts}))["items"]
    solves, previews, changes = [], defaultdict(list), defaultdict[int, int](int)
    for offset in DAYS_TRIED:
        day = date.fromordinal(FIRST_DAY.toordinal() + offset).isoformat()
        solves.append(_solve_seconds(client, name, day))
        today = [shift for shift in shifts if shift["day"] == day]
        vessel = max(today, key=lambda shift: sum(shift["needs"].values()))["vessel"]
        for hours in DELAY_HOURS:
            body: Document = {"shifts": _named([shift for shift in today if shift["vessel"] == vessel])}
            body |= dict.fromkeys(("start_minutes", "end_minutes"), 60 * hours)
            started = time.perf_counter()
            outcome = checked(client.post(f"{path}/shifts/move", params={"dry_run": True}, json=body))
            previews[hours].append(time.perf_counter() - started)
            changes[hours] += len(outcome["changes"])
            _require_legal(problem, plan, outcome["items"])
    tables.row(name, "solve the day", tables.seconds(median(solves)), tables.seconds(max(solves)), "", "")
    for hours, seconds in previews.items():
        figures = tables.seconds(median(seconds)), tables.seconds(max(seconds)), changes[hours]
        tables.row(name, f"preview {hours} h late", *figures, f"{median(seconds) / median(solves):.1f}")


def _named(shifts: list[Document]) -> list[Document]:
    return [{"id": shift["id"], "version": shift["version"]} for shift in shifts]


def _solve_seconds(client: Client, terminal: str, day: str) -> float:
    job = {"kind": "solve", "terminal": terminal, "from": day, "to": day, "keep": "nothing"}
    started = time.perf_counter()
    ended = checked(client.post("jobs", params={"wait": 60}, json=job))
    if ended["state"] != "succeeded":
        raise WrongResultError(f"the solve of {day} is {ended['state']}")
    return time.perf_counter() - started


def _require_legal(problem: Document, plan: list[Document], items: list[Document]) -> None:
    """The whole plan as the preview would leave it, by the checker that shares no logic with the rules."""
    changed = {item["id"]: item for item in items}
    shifts = [
        shift | {key: changed.get(shift["id"], shift)[key] for key in ("start", "end")}
        for shift in problem["shifts"]
    ]
    mended = [row for row in plan if row["shift"] not in changed]
    mended += [{"shift": key} | seat for key, item in changed.items() for seat in item["plan"]["team"]]
    if broken := Score(problem | {"shifts": shifts}, mended).broken_rules:
        raise WrongResultError(f"a delay's mend breaks {sorted(broken)}")
