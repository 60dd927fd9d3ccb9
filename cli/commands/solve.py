from typing import Any

import click

from cli.planning import exit_with_status, plan_and_explain, planning_options, print_json


@click.command()
@planning_options
def command(path: str, as_json: bool, **options: Any) -> None:
    """Build the teams for a problem document, with no server.

    Exits with 0 for a complete plan, 1 for an incomplete one and 2 for bad input.
    """
    problem, result = plan_and_explain("solve", path, **options)
    if as_json:
        print_json(result)
    else:
        from rich.console import Console

        from cli.findings import print_findings
        from cli.roster import print_changes, print_roster

        console = Console()
        print_roster(console, problem, result)
        print_changes(console, problem, result)
        print_findings(console, result)
    exit_with_status(result)
