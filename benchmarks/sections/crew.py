"""A planner's polls while the whole crew opens its personal pages, through the running service."""

import re
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta
from random import Random
from statistics import median, quantiles

import requests

from benchmarks import tables
from benchmarks.client import PATIENCE_SECONDS, Client, checked, eventually
from benchmarks.contenders import WrongResultError
from benchmarks.sections.service import running, timed
from shared.demo import make_terminal
from shared.documents import Document

TERMINAL = "terminals/quay"
DAYS, RUSH_SECONDS, POLL_EVERY_SECONDS, PHONES_AT_ONCE = 3, 60, 0.1, 64


def report(staff: int) -> None:
    tables.heading(
        f"Personal pages: {staff:,} people",
        f"{DAYS} made-up days are approved. At random moments within {RUSH_SECONDS} s everyone opens "
        "their page on a new connection, loads its files and reports it seen. Meanwhile a planner polls the "
        "terminal, as the workbench does.",
    )
    with running(solvers=1) as client:
        links = _approved_with_links(
            client, make_terminal(staff, DAYS, first=date.today() + timedelta(days=2))
        )
        quiet = _polls(client, RUSH_SECONDS / 2)
        random, began = Random(1), time.monotonic()
        moments = sorted(began + random.uniform(0, RUSH_SECONDS) for _ in links)
        with ThreadPoolExecutor(PHONES_AT_ONCE) as phones:
            visits = phones.map(_visit, links, moments)
            crowded = _polls(client, RUSH_SECONDS)
            pages = list(visits)
        if any(row["state"] == "ring" for row in checked(client.get(f"{TERMINAL}/who-knows"))["items"]):
            raise WrongResultError("someone who opened their page is still to be rung")
    tables.columns("request", "median", "95th percentile")
    for name, seconds in {
        "poll, alone": quiet,
        "poll, in the rush": crowded,
        "page, in the rush": pages,
    }.items():
        tables.row(name, *(f"{1000 * each:.1f} ms" for each in _figures(seconds)))
    ratios = (rush / alone for rush, alone in zip(_figures(crowded), _figures(quiet), strict=True))
    tables.row("poll in the rush over alone", *(f"{ratio:.2f}" for ratio in ratios))


def _approved_with_links(client: Client, problem: Document) -> list[str]:
    _, result = timed(client, "solve", problem | {"options": {"look_ahead": False}})
    checked(client.post(f"{TERMINAL}/records", json=problem | {"previous": result["assignments"]}))
    shifts = checked(client.get(f"{TERMINAL}/shifts", params={"page_size": 10_000}))["items"]
    named = [{"id": shift["id"], "version": shift["version"]} for shift in shifts]
    checked(client.post(f"{TERMINAL}/plans/approve", json={"shifts": named}))
    eventually(lambda: not checked(client.get(f"{TERMINAL}/shifts?checked=false"))["total"], "the rechecks")
    people = [person["id"] for person in problem["employees"]]
    batches = (people[first : first + 1_000] for first in range(0, len(people), 1_000))
    answers = (checked(client.post(f"{TERMINAL}/links", json={"employees": batch})) for batch in batches)
    return [link["url"] for answer in answers for link in answer["items"]]


def _visit(url: str, moment: float) -> float:
    """The seconds from when they meant to look until the page was there."""
    time.sleep(max(0, moment - time.monotonic()))
    with requests.Session() as phone:
        phone.trust_env = False
        page = phone.get(url, timeout=PATIENCE_SECONDS)
        took, answers = time.monotonic() - moment, [page]
        for path in re.findall(r'"(/static/[^"]+)"', page.text):
            answers.append(phone.get(url.partition("/crew/")[0] + path, timeout=PATIENCE_SECONDS))
        if marks := set(re.findall(r'name="shift" value="([^"]+)"', page.text)):
            seen = {"do": "see", "quietly": "yes", "shift": list(marks)}
            answers.append(phone.post(url, seen, timeout=PATIENCE_SECONDS))
    if not all(answers):
        raise WrongResultError(f"a phone got {[answer.status_code for answer in answers]}")
    return took


def _polls(client: Client, seconds: float) -> list[float]:
    took, deadline = [], time.monotonic() + seconds
    while time.monotonic() < deadline:
        started = time.perf_counter()
        checked(client.get(TERMINAL))
        took.append(time.perf_counter() - started)
        time.sleep(POLL_EVERY_SECONDS)
    return took


def _figures(seconds: list[float]) -> tuple[float, float]:
    return median(seconds), quantiles(seconds, n=20)[-1]
