"""`quaycrew candidates`: who can take a seat, and why the others cannot."""

import sys

import click
from rich.console import Console

from cli.files import read_document
from cli.findings import NOTE, WHY, label, print_line, print_suggestion
from cli.language import language_option, read_problem_document
from cli.planning import print_json
from shared.documents import Document
from shared.errors import InputError, unknown
from shared.language import tr, trc
from shared.schemas.request import read_request
from shared.watch import Watch

MOST_SHOWN = 10


@click.command()
@click.argument("problem_path", metavar="PROBLEM")
@click.argument("plan_path", metavar="[PLAN]", required=False)
@click.option("--shift", required=True, metavar="ID", help="The seat's shift.")
@click.option("--skill", metavar="ID", help="The seat's role. Without it, any role of the shift.")
@click.option("--instead-of", "leaver", metavar="ID", help="Who has the seat now, and would give it up.")
@click.option("--employee", metavar="ID", help="Answer for this person alone.")
@click.option("--all", "everyone", is_flag=True, help="Print everyone, also those without the skill.")
@language_option
@click.option("--json", "as_json", is_flag=True, help="Print the result document alone.")
def command(
    problem_path: str,
    plan_path: str | None,
    shift: str,
    skill: str | None,
    leaver: str | None,
    employee: str | None,
    everyone: bool,
    as_json: bool,
) -> None:
    """Rank everyone for one seat, with each one's cost or the rule that bars them.

    Without PLAN, nobody is planned yet. Exits with 0 if someone is free (with --employee: that person),
    1 if not and 2 for bad input.
    """
    request = read_request(
        {
            "kind": "candidates",
            "problem": read_problem_document(problem_path),
            "plan": None if plan_path is None else read_document(plan_path),
            "seat": {"shift": shift, "skill": skill, "employee": leaver},
        }
    )
    if employee is not None and employee not in request.problem.employees:
        raise InputError(f"--employee: {unknown('employee', employee)}")

    # Imported late, so that --help and bad input need no clingo.
    from explainer_worker.jobs import run_explainer

    result = run_explainer(request, Watch())
    result["candidates"] = [row for row in result["candidates"] if employee in (None, row["employee"])]
    if as_json:
        print_json(result)
    else:
        _print(Console(), result, everyone or employee is not None)
    sys.exit(not any(row["available"] and row["employee"] != leaver for row in result["candidates"]))


def _print(console: Console, result: Document, everyone: bool) -> None:
    free = [row for row in result["candidates"] if row["available"]]
    barred = [row for row in result["candidates"] if not row["available"]]
    print_line(console, 0, result["message"], "", "bold")
    for row in free if everyone else free[:MOST_SHOWN]:
        who = _name(row) if result["skill"] else tr("{name} as {skill}", name=_name(row), skill=row["skill"])
        print_line(console, 2, f"{row['rank']:>2}. {who}: ", row["message"], "green")
    for row in barred if everyone else [row for row in barred if not _lacks_skill(row)][:MOST_SHOWN]:
        print_line(console, 2, f" {trc('candidate', 'no')} ", _name(row), "red")
        for bar in row["bars"]:
            print_line(console, 6, label(WHY), bar["message"], "dim")
        if row["suggestion"]:
            print_suggestion(console, row["suggestion"])
    if not everyone and (
        len(free) > MOST_SHOWN or len(barred) > MOST_SHOWN or any(map(_lacks_skill, barred))
    ):
        print_line(
            console, 0, label(NOTE), tr("--all lists everyone, and --employee ID answers for one person.")
        )


def _name(row: Document) -> str:
    return row["name"] if row["name"] == row["employee"] else f"{row['name']} ({row['employee']})"


def _lacks_skill(row: Document) -> bool:
    return any(bar["parts"]["phrase"] == "skill" for bar in row["bars"])
