from typing import Any

import click

from cli.planning import exit_with_status, plan_and_explain, planning_options, print_json
from shared import limits


@click.command()
@planning_options
@click.option(
    "--notice-days",
    type=click.IntRange(1, limits.DAYS),
    metavar="N",
    help="Plan each day knowing the shifts of only N days, itself included.",
)
@click.option("--advise/--no-advise", default=None, help="Say whom to train, and what a hire would save.")
def command(path: str, as_json: bool, **options: Any) -> None:
    """Forecast overtime and shortages, compare scenarios, and weigh leave requests.

    With `uncertainty` in the problem it gives ranges too; Ctrl-C keeps the runs so far.

    Exits with 0 if the baseline plan is complete, 1 if it is not, and 2 for bad input.
    """
    problem, result = plan_and_explain("simulate", path, **options)
    if as_json:
        print_json(result)
    else:
        from rich.console import Console

        from cli.simulation import print_simulation

        print_simulation(Console(), problem, result)
    exit_with_status(result)
