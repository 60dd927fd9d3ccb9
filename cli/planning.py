"""What `solve` and `simulate` have in common: their options, the run, and the way out."""

import json
import sys
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from typing import Any, NoReturn

import click

from cli.language import language_option, read_problem_document
from cli.progress import terminal_watch
from shared import limits
from shared.documents import Document
from shared.domain.problem import Problem
from shared.garbage import loading
from shared.pieces import Spread
from shared.schemas.request import read_request
from shared.watch import Stretch

SOLVING_SHARE = 0.85
MOST_PROCESSES = 64


def planning_options(command: Callable[..., None]) -> Callable[..., None]:
    for option in (
        click.option(
            "--time-limit",
            "time_limit_seconds",
            type=click.FloatRange(0, limits.TIME_LIMIT_SECONDS),
            metavar="SECONDS",
            help="Stop searching then, and give the best plan so far.",
        ),
        click.option(
            "--look-ahead/--day-by-day", default=None, help="Override the problem's options.look_ahead."
        ),
        click.option(
            "--anticipate/--no-anticipate",
            default=None,
            help="Keep hours and rest ready for the days after the last shift, going by the history.",
        ),
        click.option(
            "--processes",
            type=click.IntRange(1, MOST_PROCESSES),
            metavar="N",
            help="How many cores to use, on Linux. The plan is the same.",
        ),
        language_option,
        click.option("--json", "as_json", is_flag=True, help="Print the result document alone."),
        click.argument("path", metavar="PROBLEM"),
    ):
        command = option(command)
    return command


def plan_and_explain(
    kind: str, path: str, processes: int | None = None, **options: Any
) -> tuple[Problem, Document]:
    document = read_problem_document(path)
    if isinstance(own := document.get("options", {}), dict):
        document["options"] = own | {name: value for name, value in options.items() if value is not None}
    request = read_request({"kind": kind, "problem": document})

    # Imported late, so that --help and bad input need no solver.
    with loading():
        from explainer_worker.jobs import run_explainer
        from solver_worker.jobs import run_solver

    has_pieces = len(request.problem.days) > 1 or (kind == "simulate" and "uncertainty" in document)
    with _children(processes if has_pieces else 1) as spread, terminal_watch() as watch:
        draft = run_solver(request, Stretch(watch, 0, SOLVING_SHARE), spread)
        return request.problem, run_explainer(request, Stretch(watch, SOLVING_SHARE, 1), draft, spread)


def _children(count: int | None) -> AbstractContextManager[Spread | None]:
    if count == 1:
        return nullcontext()
    # Loading `multiprocessing` takes as long as planning a day.
    from cli.processes import children

    return children(count)


def print_json(result: Document) -> None:
    click.echo(json.dumps(result))


def exit_with_status(result: Document) -> NoReturn:
    sys.exit(0 if result["status"] == "complete" else 1)
