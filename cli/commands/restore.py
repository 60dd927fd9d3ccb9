"""`quaycrew restore`"""

from pathlib import Path

import click

from cli.database import data_option, opened_database
from gateway.backup import restore


@click.command("restore")
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@data_option
@click.option("--replace", is_flag=True, help="Go ahead even if the database holds records. They are lost.")
def command(file: Path, data: Path, replace: bool) -> None:
    """Load a backup, in one step. Safe while the service runs."""
    with opened_database(data, must_exist=False) as database:
        restore(database, file, replace)
    click.echo(f"Restored {file}.")
