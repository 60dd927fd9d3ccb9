"""Breaks two gateways, their workers, Redis and PostgreSQL over and over, in mid-job and while offices work.

Every job must end once, with its own result. No accepted change, flag or notice may be lost, and nobody
booked twice.

python -m benchmarks.soak --faults 200 --seed 1
"""

import re
import sys
import tempfile
import time
from collections import Counter, defaultdict
from pathlib import Path
from random import Random
from statistics import median

import click
import requests

from benchmarks.client import ENDED, PATIENCE_SECONDS, Client
from benchmarks.faults import FAULTS, Fault, child_running, frozen
from benchmarks.offices import PEOPLE
from benchmarks.pair import Pair
from benchmarks.postgres import PostgresServer
from benchmarks.receiver import Receiver
from benchmarks.stack import is_alive
from benchmarks.workday import OUTCOMES, Workday
from shared.demo import make_terminal
from shared.documents import Document

RESUME_WITHIN_SECONDS = 20
# As a share of the job. The explainer has the last tenth.
LATEST_STRIKE = 0.9
# The receiver of notices fails at every so many, so that some always wait to be tried again.
REFUSE_EVERY = 10


class Soak:
    def __init__(self, stack: Pair, random: Random, days: int) -> None:
        self.stack, self.random, self.client = stack, random, stack.client()
        # One job for each lane. Time enough that no search is cut short, so that results can be compared.
        self.problems = [
            make_terminal(days=length, load=1.0, seed=random.randrange(1_000))
            | {"options": {"time_limit_seconds": 3_600}}
            for length in (days, 1)
        ]
        self.expected = [self.client.run("solve", problem) for problem in self.problems]
        self.standstills: defaultdict[str, list[float]] = defaultdict(list)
        self.endings: dict[str, str] = {}
        self.failures: list[str] = []

    def strike(self, fault: Fault) -> str:
        long_job, quick_job = self._jobs_under_way(self.random.uniform(0, LATEST_STRIKE))
        fault(self.stack, long_job)
        jobs, standstill = _watch_to_the_end(self.client, [long_job, quick_job])
        self.stack.wait_until_ready()
        self.standstills[fault.__name__].append(standstill)
        if standstill > RESUME_WITHIN_SECONDS:
            self.failures.append(f"{fault.__name__}: work stood still for {standstill:.1f} s")
        for job, expected in zip(jobs, self.expected, strict=True):
            self.endings[job["id"]] = job["finished_at"]
            if job["state"] != "succeeded" or job["result"] != expected:
                what = job["error"] or "with another result"
                self.failures.append(f"{fault.__name__}: job {job['id']} is {job['state']}, {what}")
        return f"{fault.__name__}: {standstill:.1f} s"

    def _jobs_under_way(self, progress: float) -> tuple[str, str]:
        """A long job that has come this far, and a quick one that has just been accepted."""
        while True:
            long_job = self.client.submit("solve", self.problems[0])
            self.client.job_when(long_job, lambda job: job["started_at"] and job["progress"] >= progress)
            with frozen(child_running(self.stack, long_job)):
                if self.client.job(long_job)["state"] not in ENDED:
                    return long_job, self.client.submit("solve", self.problems[1])

    def check_ended_once(self) -> None:
        ends = Counter(re.findall(r"job=(\S+) succeeded", self.stack.log()))
        for job_id, finished_at in self.endings.items():
            if self.client.job(job_id)["finished_at"] != finished_at or ends[job_id] > 1:
                self.failures.append(f"job {job_id} ended twice")


def _watch_to_the_end(client: Client, job_ids: list[str]) -> tuple[list[Document], float]:
    """The jobs, and the longest time for which one of them made no progress."""
    started = time.monotonic()
    jobs: dict[str, Document] = {job_id: {} for job_id in job_ids}
    moved_at, longest = dict.fromkeys(job_ids, started), 0.0
    while unfinished := [job_id for job_id, job in jobs.items() if job.get("state") not in ENDED]:
        if time.monotonic() > started + PATIENCE_SECONDS:
            raise TimeoutError(f"these jobs never ended: {[jobs[job_id] for job_id in unfinished]}")
        for job_id in unfinished:
            try:
                job = client.job(job_id)
            except requests.RequestException as error:
                if error.response is not None and error.response.status_code != 503:
                    raise
                continue
            longest = max(longest, time.monotonic() - moved_at[job_id])
            if job["progress"] > jobs[job_id].get("progress", job["progress"]):
                moved_at[job_id] = time.monotonic()
            jobs[job_id] = job
        time.sleep(0.2)
    return list(jobs.values()), longest


def _print_tables(soak: Soak, workday: Workday) -> None:
    click.echo("| fault | times | median standstill | longest |\n|---|---|---|---|")
    for name, times in sorted(soak.standstills.items()):
        click.echo(
            f"| {name.replace('_', ' ')} | {len(times)} | {median(times):.1f} s | {max(times):.1f} s |"
        )
    click.echo(f"\n| offices' requests | {' | '.join(OUTCOMES)} |\n|---|---|---|---|")
    for deed, counts in workday.outcomes().items():
        click.echo(f"| {deed} | {' | '.join(map(str, counts))} |")


@click.command(help=__doc__)
@click.option("--faults", default=200, show_default=True)
@click.option(
    "--only", type=click.Choice([fault.__name__ for fault in FAULTS]), multiple=True, help="May be repeated."
)
@click.option("--seed", default=1, show_default=True)
@click.option("--days", default=14, show_default=True, help="The length of the job that is struck.")
@click.option("--solvers", default=2, show_default=True)
@click.option("--offices", type=click.IntRange(1, len(PEOPLE)), default=4, show_default=True)
def main(faults: int, only: tuple[str, ...], seed: int, days: int, solvers: int, offices: int) -> None:
    random, kinds = Random(seed), [fault for fault in FAULTS if not only or fault.__name__ in only]
    order = [kinds[number % len(kinds)] for number in range(faults)]
    random.shuffle(order)
    with (
        tempfile.TemporaryDirectory() as folder,
        PostgresServer() as postgres,
        Receiver(refuse_every=REFUSE_EVERY) as receiver,
        Pair(Path(folder), postgres, "--solvers", str(solvers), **receiver.settings(delay=1)) as pair,
    ):
        soak, told = Soak(pair, random, days), set[str]()
        with Workday(pair, offices, random) as workday:
            for number, fault in enumerate(order, 1):
                outcome = soak.strike(fault)
                workday.inspect()
                fresh = [failure for failure in soak.failures + workday.failures if failure not in told]
                told.update(fresh)
                click.echo("\n  failure: ".join([f"{number}/{faults} {outcome}", *fresh]), err=True)
        workday.inspect()
        workday.check_audit_trail()
        workday.check_notices(receiver)
        soak.check_ended_once()
        services = pair.launcher.children(recursive=True)
        pair.stop()
        soak.failures += [f"process {left.pid} outlived the launcher" for left in filter(is_alive, services)]
    _print_tables(soak, workday)
    failures = soak.failures + workday.failures
    notices = len(receiver.notices())
    click.echo(
        f"\n{len(soak.endings)} struck jobs, {workday.flags_checked} flags due, {notices} notices "
        f"({len(receiver.received) - notices} repeated), {len(failures)} failures"
    )
    click.echo("\n".join(failures), nl=bool(failures))
    sys.exit(bool(failures))


if __name__ == "__main__":
    main()
