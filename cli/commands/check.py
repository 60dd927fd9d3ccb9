"""`quaycrew check`: check and explain a plan."""

from datetime import datetime

import click

from cli.files import read_document
from cli.language import language_option, read_problem_document
from cli.planning import exit_with_status, print_json
from cli.progress import terminal_watch
from shared.documents import Document
from shared.errors import InputError
from shared.language import tr
from shared.schemas.request import read_request


@click.command()
@click.argument("problem_path", metavar="PROBLEM")
@click.argument("plan_path", metavar="PLAN")
@click.option(
    "--day",
    "days",
    type=click.DateTime(["%Y-%m-%d"]),
    multiple=True,
    metavar="YYYY-MM-DD",
    help="Explain this day alone; the rest of the plan counts as work. May be repeated.",
)
@click.option("--all", "everything", is_flag=True, help="Print every finding, cause and suggestion.")
@language_option
@click.option("--json", "as_json", is_flag=True, help="Print the result document alone.")
def command(
    problem_path: str, plan_path: str, days: tuple[datetime, ...], everything: bool, as_json: bool
) -> None:
    """Say what a plan breaks, why its seats are open, and how to mend it.

    PLAN is any document with `assignments`, such as the output of `solve --json`.
    Exits with 0 for a complete plan, 1 for an incomplete one and 2 for bad input.
    """
    document: Document = {
        "kind": "check",
        "problem": read_problem_document(problem_path),
        "plan": read_document(plan_path),
    }
    if days:
        document["days"] = [day.date().isoformat() for day in days]
    request = read_request(document)
    if empty := [
        tr("--day: no shift counts for {day}", day=day.date())
        for day in days
        if day.date() not in request.problem.days
    ]:
        raise InputError(empty)

    # Imported late, so that --help and bad input need no clingo.
    from explainer_worker.jobs import run_explainer

    with terminal_watch() as watch:
        result = run_explainer(request, watch)
    if as_json:
        print_json(result)
    else:
        from rich.console import Console

        from cli.findings import print_findings

        print_findings(Console(), result, everything)
    exit_with_status(result)
