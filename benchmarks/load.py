"""Many offices submit one-day jobs and poll, while a simulation runs and event streams stay open.

python -m benchmarks.load --offices 20 --jobs 500 --streams 50
"""

import sys
import tempfile
import threading
import time
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor, wait
from datetime import datetime
from pathlib import Path
from statistics import quantiles
from typing import Any

import click
import requests

from benchmarks.checker import Score
from benchmarks.client import ENDED, Client, checked
from benchmarks.memory import Memory
from benchmarks.stack import Stack
from shared.demo import make_terminal
from shared.documents import Document

POLL_EVERY_SECONDS = 0.25
GIVE_UP_AFTER_SECONDS = 3_600
DIFFERENT_DAYS = 10


def marked(problem: Document, mark: str) -> Document:
    """The problem with shift ids of its own, so that a result that went astray would show."""
    shifts = [
        shift | {key: f"{mark} {shift[key]}" for key in ("id", "continues") if shift.get(key)}
        for shift in problem["shifts"]
    ]
    return problem | {"shifts": shifts}


class Load:
    def __init__(self, stack: Stack) -> None:
        self.stack = stack
        self.days = [make_terminal(days=1, seed=seed) for seed in range(DIFFERENT_DAYS)]
        self.seconds: defaultdict[str, list[float]] = defaultdict(list)
        self.statuses: list[int] = []
        self.answers: list[tuple[Document, Document]] = []
        self.simulations: list[str] = []
        self.failures: list[str] = []
        self.offices_done = threading.Event()

    def office(self, name: str) -> Client:
        client = self.stack.office(name)
        client.hooks["response"].append(self._note)
        return client

    def work_as_office(self, client: Client, name: str, jobs: int) -> None:
        """Submit everything at once, then poll for each job in turn."""
        problems = [marked(self.days[n % DIFFERENT_DAYS], f"{name}/{n}") for n in range(jobs)]
        deadline = time.monotonic() + GIVE_UP_AFTER_SECONDS
        for job_id, problem in [(client.submit("solve", problem), problem) for problem in problems]:
            while (job := client.job(job_id))["state"] not in ENDED and time.monotonic() < deadline:
                time.sleep(POLL_EVERY_SECONDS)
            self.answers.append((problem, job))

    def keep_simulating(self, days: int) -> None:
        client, quarter = self.office("Simulation"), make_terminal(days=days, load=1.0, seed=2)
        quarter["scenarios"] = [{"name": "More ships", "demand_factor": 1.1}]
        while not self.offices_done.is_set():
            self.simulations.append(client.submit("simulate", quarter))
            job = client.finish(self.simulations[-1], GIVE_UP_AFTER_SECONDS)
            if job["state"] != "succeeded":
                self.failures.append(f"a simulation is {job['state']}: {job['error']}")
                return

    def keep_listening(self, client: Client) -> None:
        """Stay on the simulation that is running, and go on to the next when it ends."""
        heard: list[str] = []
        while not self.offices_done.is_set():
            if self.simulations[-1:] in ([], heard):
                time.sleep(0.05)
                continue
            heard = self.simulations[-1:]
            events = [(name, job["id"]) for name, job in client.events(heard[0])]
            if events[-1:] != [("end", heard[0])] or {job_id for _, job_id in events} != set(heard):
                self.failures.append(f"the stream of {heard[0]} had no end, or another job's events")

    def jump_the_flood(self, size: int) -> tuple[int, int]:
        """How many of one office's jobs were ahead of another's, and how many of those started first."""
        flooder, other = self.office("Flood"), self.office("Quiet")
        flood = [flooder.submit("solve", self.days[n % DIFFERENT_DAYS]) for n in range(size)]
        single = other.finish(other.submit("solve", self.days[0]))
        for job_id in flood:
            checked(flooder.post(f"jobs/{job_id}/cancel"))
        starts = [flooder.finish(job_id)["started_at"] or "never" for job_id in flood]
        ahead = [start for start in starts if start > single["created_at"]]
        return len(ahead), sum(start < single["started_at"] for start in ahead)

    def check_answers(self) -> None:
        for problem, job in self.answers:
            rows = job["result"]["assignments"] if job["state"] == "succeeded" else []
            own = rows and {row["shift"] for row in rows} <= {shift["id"] for shift in problem["shifts"]}
            if not (own and Score(problem, rows).legal):
                self.failures.append(f"job {job['id']} is {job['state']}, with no legal plan of its own")
        if errors := [status for status in self.statuses if status >= 400]:
            self.failures.append(f"requests were refused or failed: {Counter(errors)}")

    def _note(self, response: requests.Response, **_: Any) -> None:
        self.statuses.append(response.status_code)
        if "?" not in response.url and not response.url.endswith(("/events", "/cancel")):
            kind = "poll" if response.request.method == "GET" else "submit"
            self.seconds[kind].append(response.elapsed.total_seconds())


def _percentiles(seconds: list[float]) -> str:
    cuts = quantiles(seconds, n=100, method="inclusive")
    return f"p50 {cuts[49] * 1e3:.0f} ms, p95 {cuts[94] * 1e3:.0f} ms, longest {max(seconds) * 1e3:.0f} ms"


def _seconds_between(answers: list[tuple[Document, Document]]) -> float:
    first = min(job["created_at"] for _, job in answers)
    last = max(job["finished_at"] or first for _, job in answers)
    return (datetime.fromisoformat(last) - datetime.fromisoformat(first)).total_seconds()


@click.command(help=__doc__)
@click.option("--offices", default=20, show_default=True)
@click.option("--jobs", default=500, show_default=True, help="In all, shared among the offices.")
@click.option("--streams", default=50, show_default=True)
@click.option("--simulation-days", default=91, show_default=True)
@click.option("--flood", default=200, show_default=True, help="One office's jobs, sent afterwards.")
@click.option("--solvers", default=1, show_default=True)
def main(offices: int, jobs: int, streams: int, simulation_days: int, flood: int, solvers: int) -> None:
    with tempfile.TemporaryDirectory() as folder, Stack(Path(folder), "--solvers", str(solvers)) as stack:
        load, memory = Load(stack), Memory()
        clients = {f"Office {n}": load.office(f"Office {n}") for n in range(offices)}
        listeners = [load.office("Listeners") for _ in range(streams)]
        with ThreadPoolExecutor(offices + streams + 2) as pool:
            others = [pool.submit(load.keep_simulating, simulation_days)]
            others += [pool.submit(load.keep_listening, client) for client in listeners]
            working = [
                pool.submit(load.work_as_office, client, name, len(range(n, jobs, offices)))
                for n, (name, client) in enumerate(clients.items())
            ]
            try:
                while wait(working, timeout=POLL_EVERY_SECONDS).not_done:
                    memory.read(stack)
                for future in working:
                    future.result()
            finally:
                load.offices_done.set()
            for future in others:
                future.result()
        figures = {
            "jobs ended": f"{len(load.answers)} in {_seconds_between(load.answers):.0f} s",
            "simulations beside them": len(load.simulations),
            "polls": f"{len(load.seconds['poll']):,}: {_percentiles(load.seconds['poll'])}",
            "submissions": _percentiles(load.seconds["submit"]),
        }
        ahead, served_first = load.jump_the_flood(flood)
    figures["behind a flood"] = f"a job let {served_first} of the {ahead} ahead of it go first"
    if served_first > 2 * solvers + 1:
        load.failures.append("one office's flood held up another office")
    for service in memory.readings:
        figures[f"{service} memory"] = "{:.0f} MB in the second fifth, {:.0f} MB in the last".format(
            *memory.megabytes(service)
        )
    load.failures += [f"the {service}'s memory grew" for service in memory.growing()]
    load.check_answers()
    figures["5xx answers"] = f"{sum(status >= 500 for status in load.statuses)} of {len(load.statuses):,}"
    click.echo("| what | figure |\n|---|---|")
    click.echo("\n".join([*(f"| {name} | {figure} |" for name, figure in figures.items()), *load.failures]))
    sys.exit(bool(load.failures))


if __name__ == "__main__":
    main()
